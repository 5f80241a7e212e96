package io.github.avgkernel.engine;

import io.github.avgkernel.expression.BallEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.kernel.Watch;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Pieces;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the exact doubles at which a kernel switches on one of its parameters. */
final class ParameterSwitches {
  private static final int GRID = 512;

  private final BallEvaluator evaluator;
  private final List<Watch> watches;
  private final Real[] inputs;
  private final int parameter;
  private final Set<Double> edges = new TreeSet<>();

  private ParameterSwitches(Formula formula, List<Axis> parameters, int parameter) {
    this.parameter = parameter;
    evaluator = new BallEvaluator(formula);
    watches = Watch.ofParameter(formula, parameter);
    inputs = new Real[2 + parameters.size()];
    Arrays.fill(inputs, Real.ONE);
  }

  /** Returns an axis in pieces on which no switch flips. A tie gets a piece one double wide. */
  static Pieces pieces(KernelRequest request, Axis axis) {
    if (!KernelRequest.isParameter(axis.name())) {
      return new Pieces(axis, List.of(axis.min()));
    }
    ParameterSwitches search =
        new ParameterSwitches(
            request.expression().formula(),
            request.parameterAxes(),
            request.parameterAxes().indexOf(axis));
    search.edges.add(axis.min());
    for (int i = 0; i < GRID && !search.watches.isEmpty(); i++) {
      double low = axis.at((double) i / GRID);
      double high = axis.at((i + 1.0) / GRID);
      search.bisect(low, search.signs(low), high, search.signs(high));
    }
    return new Pieces(axis, search.edges);
  }

  private List<Integer> signs(double value) {
    inputs[2 + parameter] = Real.of(Fractions.meantBy(value));
    Real[] steps = evaluator.steps(inputs);
    return watches.stream().map(watch -> watch.value(steps).sign()).toList();
  }

  private void bisect(double low, List<Integer> atLow, double high, List<Integer> atHigh) {
    if (atLow.equals(atHigh)) {
      return;
    }
    double middle = low < 0 && high > 0 ? 0 : low / 2 + high / 2;
    if (middle > low && middle < high) {
      List<Integer> atMiddle = signs(middle);
      bisect(low, atLow, middle, atMiddle);
      bisect(middle, atMiddle, high, atHigh);
    } else {
      edges.add(high + 0.0);
    }
  }
}
