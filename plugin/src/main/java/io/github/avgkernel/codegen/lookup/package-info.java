/** The code of means over axes: their arguments, their tables and their sums. */
package io.github.avgkernel.codegen.lookup;
