/** Extended-precision arithmetic and Chebyshev series. Every result is the same on every JVM. */
package io.github.avgkernel.numeric;
