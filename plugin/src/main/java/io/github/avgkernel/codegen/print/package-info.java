/** Prints a described class as source: ASCII with line feeds, whatever the platform. */
package io.github.avgkernel.codegen.print;
