/** Averages of kernels over size distributions: prefactors, the paper's estimate and tables. */
package io.github.avgkernel.average;
