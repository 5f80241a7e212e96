package io.github.avgkernel.engine;

import io.github.avgkernel.gauss.GaussSum;
import io.github.avgkernel.gauss.OrderSearch;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.partition.AxisPartition;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Check;
import io.github.avgkernel.table.Samples;
import io.github.avgkernel.table.Table;
import io.github.avgkernel.table.TableFit;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Some means as functions of axes: a table for each, or else a Gauss sum.
 *
 * @param order the points of the sums' rules, or 0
 * @param checks the errors that were measured
 */
public record Approximation(
    List<Table> tables, List<GaussSum> sums, int order, List<Check> checks) {
  /** Approximates an integral's means by the method of the settings, and has that checked. */
  static Approximation of(
      Integral integral, AxisSettings settings, Samples.Source source, Budget budget) {
    Approximation result = fit(integral, settings, source, budget);
    SecondOpinion.check(
        integral,
        settings,
        IntStream.range(0, integral.weights().size()).mapToObj(result::mean).toList());
    return result;
  }

  private static Approximation fit(
      Integral integral, AxisSettings settings, Samples.Source source, Budget budget) {
    List<Axis> axes = settings.axes();
    Samples samples =
        new Samples(
            integral.weights().stream().map(Integral.Weight::name).toList(), source, budget);
    if (settings.isQuadrature()) {
      OrderSearch.Outcome outcome =
          OrderSearch.search(integral, axes, settings.tolerance(), samples, budget);
      return new Approximation(List.of(), outcome.sums(), outcome.order(), outcome.checks());
    }
    TableFit.Fit fit =
        TableFit.fit(
            samples,
            AxisPartition.pieces(integral, axes, settings.tolerance(), samples, budget),
            settings.tolerance(),
            budget);
    return new Approximation(fit.tables(), List.of(), 0, fit.checks());
  }

  /** Returns the largest relative error that was found. */
  public double error() {
    return Check.largest(checks);
  }

  /** Returns one mean as a function of the axes. Not for use by two threads. */
  public ToDoubleFunction<double[]> mean(int index) {
    if (sums.isEmpty()) {
      return tables.get(index)::at;
    }
    return sums.get(index).evaluator().andThen(GaussSum.Value::sum)::apply;
  }
}
