package io.github.avgkernel.partition;

import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.expression.BallEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.FormulaBuilder;
import io.github.avgkernel.expression.Node;
import io.github.avgkernel.expression.Op;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.tape.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.math3.fraction.BigFraction;

/** Finds the exact doubles at which a formula switches on one axis alone. */
public final class AxisSwitches {
  private static final int MAX_BOXES = 20_000;

  private final Axis axis;
  private final int input;
  private final Op op;
  private final Tape tape;
  private final BallEvaluator evaluator;
  private final Set<Double> edges;
  private int boxes;

  private AxisSwitches(Axis axis, int input, Op op, Formula switchingFunction, Set<Double> edges) {
    this.axis = axis;
    this.input = input;
    this.op = op;
    this.edges = edges;
    tape = Tape.of(switchingFunction);
    evaluator = new BallEvaluator(switchingFunction);
  }

  /** Returns the least value of each stretch of an axis on which no switch flips. */
  public static NavigableSet<Double> edges(Integral integral, Axis axis, int input) {
    // A size that is fixed can switch with the axis that moves it.
    List<Formula> sizes = new ArrayList<>();
    List<Formula> formulas = new ArrayList<>();
    for (int size = 0; size < Integral.SIZES; size++) {
      Population population = integral.population(size);
      formulas.addAll(population.settings().values());
      sizes.add(population.isMonodisperse() ? population.centre() : Formula.input(size, true));
    }
    for (Formula integrand : integral.cutIntegrands()) {
      formulas.add(integrand.of(sizes));
    }
    FormulaBuilder builder = new FormulaBuilder();
    for (Formula formula : formulas) {
      formula.copyTo(builder);
    }
    Formula all = Formula.ofAll(builder);
    NavigableSet<Double> edges = new TreeSet<>(List.of(axis.min()));
    for (int i = 0; i < all.size(); i++) {
      Node node = all.node(i);
      List<Integer> switchingFunctions = new ArrayList<>();
      if (node.op() == Op.ABS) {
        switchingFunctions.add(node.operand(0));
      } else if (node.op() == Op.MIN || node.op() == Op.MAX || node.op().isConditional()) {
        switchingFunctions.add(builder.apply(Op.SUBTRACT, node.operand(0), node.operand(1)));
      }
      for (int argument = 0; node.op() == Op.DATA && argument < 2; argument++) {
        for (BigFraction knot :
            builder.node(node.operand(argument)).inputs() == 1 << input
                ? node.grid().knotsIn(argument, Interval.ALL)
                : List.<BigFraction>of()) {
          switchingFunctions.add(
              builder.apply(Op.SUBTRACT, node.operand(argument), builder.constant(knot)));
        }
      }
      for (int switchingFunction : switchingFunctions) {
        if (builder.node(switchingFunction).inputs() == 1 << input) {
          AxisSwitches search =
              new AxisSwitches(
                  axis, input, node.op(), Formula.of(builder, switchingFunction), edges);
          search.bisect(axis.min(), search.holds(axis.min()), axis.max(), search.holds(axis.max()));
        }
      }
    }
    return edges;
  }

  /** Returns which way the switch goes. A tie can have a piece that is one double wide. */
  private boolean holds(double value) {
    Real[] inputs = new Real[input + 1];
    inputs[input] = Real.of(Fractions.meantBy(value));
    int sign = evaluator.value(inputs).sign();
    return op.isConditional() ? op.holds(sign) : sign >= 0;
  }

  private void bisect(double low, boolean atLow, double high, boolean atHigh) {
    double middle = low < 0 && high > 0 ? 0 : low / 2 + high / 2;
    if (!(middle > low && middle < high)) {
      // At a kink, either side's piece will do for the end of the axis.
      if (atLow != atHigh && (op.isConditional() || (low > axis.min() && high < axis.max()))) {
        edges.add(high + 0.0);
      }
    } else if (atLow != atHigh || mayFlip(low, high)) {
      boolean atMiddle = holds(middle);
      bisect(low, atLow, middle, atMiddle);
      bisect(middle, atMiddle, high, atHigh);
    }
  }

  private boolean mayFlip(double low, double high) {
    if (++boxes > MAX_BOXES
        || (!axis.isLogarithmic() && high - low < 1e-40 * (axis.max() - axis.min()))) {
      return false;
    }
    double margin = 4 * Math.ulp(Math.max(-low, high));
    Interval range =
        new Enclosure(
                tape,
                new Box(input + 1, 1)
                    .set(input, low / 2 + high / 2, false)
                    .move(input, 0, high / 2 - low / 2 + margin))
            .range(0);
    return range.holdsZero() && !range.isZero();
  }
}
