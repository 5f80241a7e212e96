/** A formula as a list of steps, and its evaluators. It knows nothing of particles. */
package io.github.avgkernel.formula;
