/** From text to a formula, and the formula's evaluators. It knows nothing of particles. */
package io.github.avgkernel.expression;
