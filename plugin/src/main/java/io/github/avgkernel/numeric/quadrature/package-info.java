/** Gauss-Laguerre rules, and the adaptive integrators behind the averages. */
package io.github.avgkernel.numeric.quadrature;
