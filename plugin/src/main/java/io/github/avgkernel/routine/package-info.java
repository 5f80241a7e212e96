/**
 * The algorithms that run in users' programs, each written once. The build calls some of them as
 * they stand, and the generator lowers their text for every language. So they keep to the subset of
 * Java that {@code codegen.lower.Routine} describes, and their Javadoc to ASCII.
 */
package io.github.avgkernel.routine;
