/** What is to be integrated, with no word on how. */
package io.github.avgkernel.problem;
