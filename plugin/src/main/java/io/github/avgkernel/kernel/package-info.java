/** Kernel expressions: their syntax, their values, their shape, and the built-in catalogue. */
package io.github.avgkernel.kernel;
