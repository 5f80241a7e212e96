/** Writes finished results as Java classes. */
package io.github.avgkernel.codegen;
