package io.github.avgkernel.kernel;

import io.github.avgkernel.expression.DoubleEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.Node;
import io.github.avgkernel.expression.Op;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A step, or the difference of two, whose zeros and extremes are where a kernel may kink, jump,
 * blow up or peak sharply. Between them it is smooth.
 *
 * @param left a step
 * @param right the step to take away, or −1
 */
public record Watch(int left, int right) {
  /** A step whose logarithmic slope stays below this has no peak narrower than about 10%. */
  private static final double STEEP = 100;

  /** A value this near its own error shows neither a sign nor a trend. */
  private static final double NOISE = 32;

  /** Returns what to watch as the volumes vary, inner steps first. */
  public static List<Watch> of(Formula formula) {
    Map<String, Watch> watches = new LinkedHashMap<>();
    double[] slope = new double[formula.size()];
    boolean[] monomial = new boolean[formula.size()];
    for (int i = 0; i < slope.length; i++) {
      Node node = formula.node(i);
      monomial[i] =
          !Volumes.affect(node)
              || (node.op() != Op.ADD
                  && node.op() != Op.SUBTRACT
                  && node.op() != Op.LOG
                  && node.op() != Op.EXP);
      for (int operand : node.operands()) {
        monomial[i] &= monomial[operand];
      }
      if (Volumes.affect(node)) {
        slope[i] = slope(formula, node, slope, monomial);
        if (node.op() == Op.MIN || node.op() == Op.MAX || node.op().isConditional()) {
          add(watches, node.operand(0), node.operand(1));
        } else if (node.op() == Op.EXP && slope[i] > STEEP) {
          add(watches, node.operand(0), -1);
        }
        boolean mayCrossZero =
            !node.isNonNegative()
                && (node.op() == Op.ADD || node.op() == Op.SUBTRACT || node.op() == Op.LOG);
        if (mayCrossZero || slope[i] > STEEP) {
          add(watches, i, -1);
        }
      }
    }
    return List.copyOf(watches.values());
  }

  /** Returns the switches that depend on one free parameter and nothing else. */
  public static List<Watch> ofParameter(Formula formula, int parameter) {
    Map<String, Watch> watches = new LinkedHashMap<>();
    for (int i = 0; i < formula.size(); i++) {
      Node node = formula.node(i);
      if (node.op() == Op.ABS && node.inputs() == 4 << parameter) {
        add(watches, node.operand(0), -1);
      } else if ((node.op() == Op.MIN || node.op() == Op.MAX || node.op().isConditional())
          && (formula.node(node.operand(0)).inputs() | formula.node(node.operand(1)).inputs())
              == 4 << parameter) {
        add(watches, node.operand(0), node.operand(1));
      }
    }
    return List.copyOf(watches.values());
  }

  private static void add(Map<String, Watch> watches, int left, int right) {
    watches.putIfAbsent(left + "-" + right, new Watch(left, right));
  }

  /** Estimates the largest |d ln f / d ln v| away from the step's zeros. */
  private static double slope(Formula formula, Node node, double[] slope, boolean[] monomial) {
    double largest = 0;
    for (int operand : node.operands()) {
      largest = Math.max(largest, slope[operand]);
    }
    return switch (node.op()) {
      case INPUT -> 1;
      case MULTIPLY, DIVIDE -> slope[node.operand(0)] + slope[node.operand(1)];
      case SQRT, CBRT -> largest / 2;
      case EXP -> monomial[node.operand(0)] ? largest : Double.MAX_VALUE;
      case POW -> {
        BigFraction power = formula.node(node.operand(1)).value();
        yield power == null ? Double.MAX_VALUE : largest * Math.abs(Fractions.toDouble(power));
      }
      default -> largest;
    };
  }

  /** Returns the watched quantity, given every step's value. */
  public Real value(Real[] steps) {
    return right < 0 ? steps[left] : steps[left].subtract(steps[right]);
  }

  /** Returns the watched quantity, given every step's value, or null if it is undefined. */
  public BigDecimal value(BigDecimal[] steps, MathContext context) {
    if (right < 0 || steps[left] == null) {
      return steps[left];
    }
    return steps[right] == null ? null : steps[left].subtract(steps[right], context);
  }

  /** Returns readings for {@link BreakScan}: in the order of the values, and 0 if in the noise. */
  public static double[] readings(List<Watch> watches, Real[] steps) {
    double[] readings = new double[watches.size()];
    for (int i = 0; i < readings.length; i++) {
      readings[i] = watches.get(i).reading(steps);
    }
    return readings;
  }

  private double reading(Real[] steps) {
    Real value = value(steps);
    if (!(value.relativeError() * NOISE < 1) || value.isZero()) {
      return 0;
    }
    double plain = value.toDouble();
    if (Math.abs(plain) > 1e100) {
      return Math.copySign(1e100 * (value.logMagnitude() - StrictMath.log(1e100) + 1), plain);
    }
    if (Math.abs(plain) < 1e-100) {
      return value.sign() * 1e-100 / (StrictMath.log(1e-100) - value.logMagnitude() + 1);
    }
    return plain;
  }

  /** Returns the reading at one point of the evaluator's last batch. */
  public double reading(DoubleEvaluator evaluator, int point) {
    double value = evaluator.value(left, point) - (right < 0 ? 0 : evaluator.value(right, point));
    double error = evaluator.error(left, point) + (right < 0 ? 0 : evaluator.error(right, point));
    return Math.abs(value) > NOISE * error ? value : 0;
  }
}
