/** From the text of an expression to a formula. */
package io.github.avgkernel.formula.parse;
