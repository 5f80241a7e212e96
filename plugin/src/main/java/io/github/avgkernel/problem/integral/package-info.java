/** What is to be integrated, the ranges of its settings, and how its tolerance is shared out. */
package io.github.avgkernel.problem.integral;
