package io.github.avgkernel.engine;

import io.github.avgkernel.cubature.Integrator;
import io.github.avgkernel.gauss.NoRuleException;
import io.github.avgkernel.gauss.OrderSearch;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.partition.AxisPartition;
import io.github.avgkernel.reduction.MeetingCuts;
import io.github.avgkernel.reduction.Reduction;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Samples;
import io.github.avgkernel.table.TableFit;
import io.github.avgkernel.table.Tolerance;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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
        IntStream.range(0, written.weights().size()).mapToObj(result::mean).toList(),
        budget);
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

  private Approximation tables(Reduction whole) {
    Optional<Reduction> perWidth = MeetingCuts.takenOut(whole, budget);
    return perWidth.isEmpty()
        ? byCoordinates(whole)
        : firstOf(() -> byCoordinates(perWidth.get()), () -> byCoordinates(whole));
  }

  private Approximation byCoordinates(Reduction plain) {
    Reduction reduction = plain.byCoordinates(budget);
    // A coordinate's range can hold values that the axes never give it.
    return reduction.coordinates().equals(plain.coordinates())
            || plain.axes().size() > TableFit.MAX_AXES
        ? fit(reduction)
        : firstOf(() -> fit(reduction), () -> fit(plain));
  }

  /**
   * Fits a smoother form of the means if a few samples suggest one, and else or failing that, the
   * means.
   */
  private Approximation fit(Reduction whole) {
    Samples pilot = tableSamples(whole);
    Optional<Reduction> smoother = Pilot.smoother(whole, pilot);
    return smoother.isEmpty()
        ? fit(whole, pilot)
        : firstOf(() -> fit(smoother.get(), tableSamples(smoother.get())), () -> fit(whole, pilot));
  }

  private static Approximation firstOf(
      Supplier<Approximation> better, Supplier<Approximation> plain) {
    try {
      return better.get();
    } catch (ComputationException inTheBetterForm) {
      return plain.get();
    }
  }

  private Samples tableSamples(Reduction reduction) {
    return samples(
        reduction,
        ErrorBudget.ofTable(reduction.tolerance().relative(), reduction.tolerance().absolute()));
  }

  private Approximation fit(Reduction reduction, Samples samples) {
    Tolerance tolerance = reduction.tolerance();
    TableFit.Fit fit =
        TableFit.fit(
            samples,
            AxisPartition.pieces(
                reduction.integral(), reduction.axes(), tolerance, samples, budget),
            tolerance,
            budget);
    return new Approximation(reduction, fit.tables(), List.of(), 0, fit.checks());
  }
}
