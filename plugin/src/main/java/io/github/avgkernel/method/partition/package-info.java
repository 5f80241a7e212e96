/**
 * Cuts the axes of a table, so that its samples cannot miss a feature of the integral.
 *
 * <p>The claim: on each piece, the integral is within {@code ErrorBudget.TABLE_NONSMOOTH} of the
 * tolerance from a function that changes slowly along every axis, and each jump in one axis alone
 * lies on an edge, to the double. Where that cannot be shown, the build fails and names the cause.
 *
 * <p>It rests on enclosures, but for four things that are left to samples: a single step in a
 * piece, which shows at its ends; a zero set whose slopes have no useful bound ({@code Sweep}); a
 * piece that is too narrow to cut; and the last 1e-16 of an axis beside a condition at 0.
 */
package io.github.avgkernel.method.partition;
