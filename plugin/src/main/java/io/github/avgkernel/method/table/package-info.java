/** Fits a function of some axes. It does not know what the function stands for. */
package io.github.avgkernel.method.table;
