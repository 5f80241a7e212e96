package io.github.avgkernel.engine;

import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.table.Table;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A kernel's averages as tables over axes.
 *
 * @param request what was asked for
 * @param degree q in the parameter axes, if u is no axis; the tables then hold prefactors
 * @param average the average kernel
 * @param moments the rate of each moment but 0 and 1, which are minus the average and zero
 * @param error the largest relative error found at points that the fits did not use
 */
public record TabulatedAverage(
    KernelRequest request,
    Optional<Formula> degree,
    Table average,
    Map<BigFraction, Table> moments,
    double error)
    implements Result {}
