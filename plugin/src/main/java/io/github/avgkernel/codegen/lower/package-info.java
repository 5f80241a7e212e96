/** From formulas, and from the text of routines, to the statements of a method. */
package io.github.avgkernel.codegen.lower;
