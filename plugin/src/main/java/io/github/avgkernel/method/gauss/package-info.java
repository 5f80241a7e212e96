/** Gauss sums that generated code evaluates when it is called. */
package io.github.avgkernel.method.gauss;
