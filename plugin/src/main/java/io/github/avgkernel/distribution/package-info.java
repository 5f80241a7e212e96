/** Size distributions. */
package io.github.avgkernel.distribution;
