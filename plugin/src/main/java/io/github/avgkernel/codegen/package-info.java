/** Describes each result as a class, in terms that say nothing of a language. */
package io.github.avgkernel.codegen;
