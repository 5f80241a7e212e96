package io.github.avgkernel.engine;

import io.github.avgkernel.cubature.Integrator;
import io.github.avgkernel.gauss.NoRuleException;
import io.github.avgkernel.gauss.OrderSearch;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.partition.AxisPartition;
import io.github.avgkernel.reduction.Reduction;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Samples;
import io.github.avgkernel.table.TableFit;
import io.github.avgkernel.table.Tolerance;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses how to approximate an integral over its axes, does so, and has the result checked. */
final class Approximator {
  /** A way to compute an integral at points of its axes. */
  interface Method {
    Samples.Source of(Integral integral, List<Axis> axes, ErrorBudget allowance);
  }

  private final Method method;
  private final Budget budget;

  private Approximator(Method method, Budget budget) {
    this.method = method;
    this.budget = budget;
  }

  /** Approximates an integral whose values come from the adaptive integrator. */
  static Approximation byCubature(Integral integral, AxisSettings settings, Budget budget) {
    return of(
        integral,
        integral.withoutCancellation(),
        settings,
        (part, axes, allowance) -> new Integrator(part, axes, allowance, budget),
        budget);
  }

  /** Takes the integral as it was written, and in the form to compute. */
  static Approximation of(
      Integral written, Integral integral, AxisSettings settings, Method method, Budget budget) {
    Approximator approximator = new Approximator(method, budget);
    Reduction reduction =
        Reduction.byFactors(integral, settings.axes(), settings.tolerance(), budget);
    Approximation result;
    try {
      result =
          settings.isQuadrature() ? approximator.sums(reduction) : approximator.tables(reduction);
    } catch (NoRuleException noRule) {
      if (!settings.mayTabulate()
          || reduction.byCoordinates(budget).axes().size() > TableFit.MAX_AXES) {
        throw noRule.advised(reduction.axes().size() <= TableFit.MAX_AXES);
      }
      result = approximator.tables(reduction);
    }
    SecondOpinion.check(
        written,
        settings,
        IntStream.range(0, written.weights().size()).mapToObj(result::mean).toList());
    return result;
  }

  private Samples samples(Reduction reduction, ErrorBudget allowance) {
    return new Samples(
        reduction.integral().weights().stream().map(Integral.Weight::name).toList(),
        method.of(reduction.integral(), reduction.axes(), allowance),
        budget);
  }

  private Approximation sums(Reduction reduction) {
    Tolerance tolerance = reduction.tolerance();
    OrderSearch.Outcome outcome =
        OrderSearch.search(
            reduction.integral(),
            reduction.axes(),
            tolerance,
            samples(reduction, ErrorBudget.ofSum(tolerance.relative(), tolerance.absolute())),
            budget);
    return new Approximation(
        reduction, List.of(), outcome.sums(), outcome.order(), outcome.checks());
  }

  private Approximation tables(Reduction plain) {
    Reduction reduction = plain.byCoordinates(budget);
    try {
      return fit(reduction);
    } catch (ComputationException inCoordinates) {
      // A coordinate's range can hold values that the axes never give it.
      if (reduction == plain || plain.axes().size() > TableFit.MAX_AXES) {
        throw inCoordinates;
      }
      return fit(plain);
    }
  }

  private Approximation fit(Reduction whole) {
    Samples pilot =
        samples(
            whole, ErrorBudget.ofTable(whole.tolerance().relative(), whole.tolerance().absolute()));
    BitSet signed = signed(whole, pilot);
    Reduction reduction = signed.isEmpty() ? whole : whole.bySigns(signed);
    Tolerance tolerance = reduction.tolerance();
    Samples samples =
        signed.isEmpty()
            ? pilot
            : samples(reduction, ErrorBudget.ofTable(tolerance.relative(), tolerance.absolute()));
    TableFit.Fit fit =
        TableFit.fit(
            samples,
            AxisPartition.pieces(
                reduction.integral(), reduction.axes(), tolerance, samples, budget),
            tolerance,
            budget);
    return new Approximation(reduction, fit.tables(), List.of(), 0, fit.checks());
  }

  /**
   * Returns the means that change sign between the corners of the axes, or nearly cancel at one.
   */
  private static BitSet signed(Reduction reduction, Samples samples) {
    BitSet signed = new BitSet();
    Integral integral = reduction.integral();
    for (int j = 0; j < samples.outputs() && !integral.isSelf(); j++) {
      if (!integral.weights().get(j).formula().isNonNegative()) {
        Interval shares = null;
        for (double[] values : samples.at(Samples.corners(reduction.axes()))) {
          Interval share =
              values[samples.outputs() + j] == 0
                  ? shares
                  : Interval.of(values[j] / values[samples.outputs() + j]);
          shares = shares == null ? share : shares.hull(share);
        }
        signed.set(j, shares != null && shares.least() < 0.5);
      }
    }
    return signed;
  }
}
