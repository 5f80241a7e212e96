/** What makes a formula a kernel: the catalogue, symmetry, degree and switches. */
package io.github.avgkernel.problem.kernel;
