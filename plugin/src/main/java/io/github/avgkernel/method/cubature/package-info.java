/** The adaptive integrator over two sizes. The page docs/integrator.md explains its terms. */
package io.github.avgkernel.method.cubature;
