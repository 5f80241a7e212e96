/** A small compiler from a result to source text. Its stages are the packages in it. */
package io.github.avgkernel.codegen;
