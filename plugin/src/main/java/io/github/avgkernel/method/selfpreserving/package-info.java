/** The scaling equation of a self-preserving distribution, and its solver. */
package io.github.avgkernel.method.selfpreserving;
