/** Size distributions. */
package io.github.avgkernel.problem.distribution;
