package io.github.avgkernel.engine;

import io.github.avgkernel.formula.Formula;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A kernel's averages over axes.
 *
 * @param request what was asked for
 * @param degree q in the parameter axes, if u is no axis; the means are then prefactors
 * @param moments the orders whose rates follow the average kernel. Those of 0 and 1 are minus the
 *     average and zero.
 * @param means the average kernel, and those rates
 */
public record TabulatedAverage(
    KernelRequest request, Optional<Formula> degree, List<BigFraction> moments, Approximation means)
    implements Result {}
