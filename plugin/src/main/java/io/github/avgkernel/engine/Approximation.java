package io.github.avgkernel.engine;

import io.github.avgkernel.gauss.GaussSum;
import io.github.avgkernel.reduction.Reduction;
import io.github.avgkernel.table.Check;
import io.github.avgkernel.table.Table;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Some means as functions of axes. They are reduced to simpler ones, of which each is a table, or
 * else a Gauss sum.
 *
 * @param order the points of the sums' rules, or 0
 * @param checks the errors that were measured, at points of the reduction's coordinates
 */
public record Approximation(
    Reduction reduction, List<Table> tables, List<GaussSum> sums, int order, List<Check> checks) {

  /** Returns the largest relative error that was found. */
  public double error() {
    return Check.largest(checks);
  }

  /** Returns one mean as a function of the axes. Not for use by two threads. */
  public ToDoubleFunction<double[]> mean(int index) {
    return reduction.mean(
        index,
        j ->
            sums.isEmpty()
                ? tables.get(j)::at
                : sums.get(j).evaluator().andThen(GaussSum.Value::sum)::apply);
  }
}
