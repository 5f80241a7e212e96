/** Rewrites and schedules of formulas. Each keeps the value, and adds no overflow or NaN. */
package io.github.avgkernel.codegen.pass;
