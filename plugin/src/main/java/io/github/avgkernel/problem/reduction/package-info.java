/** Takes out of an integral what generated code can evaluate as it is written. */
package io.github.avgkernel.problem.reduction;
