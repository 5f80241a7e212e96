/** Where the axes of a table must be cut. */
package io.github.avgkernel.method.partition;
