/** The mean of a kernel over distributions, and the paper's estimate of it. */
package io.github.avgkernel.average;
