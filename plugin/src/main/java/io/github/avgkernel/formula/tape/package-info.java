/** Formulas compiled for fast evaluation and for analysis. */
package io.github.avgkernel.formula.tape;
