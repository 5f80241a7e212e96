package io.github.avgkernel.expression;

import io.github.avgkernel.numeric.Real;
import java.util.Arrays;

/**
 * Evaluates a formula in double precision at a batch of points, with a first-order bound on each
 * step's rounding error. Not for use by two threads.
 */
public final class DoubleEvaluator {
  private static final double ROUNDING = 0x1p-53;

  private final Node[] nodes;
  private final double[][] values;
  private final double[][] errors;

  /** Prepares for batches of up to {@code capacity} points. The formula has two inputs. */
  public DoubleEvaluator(Formula formula, int capacity) {
    nodes = formula.nodes;
    values = new double[nodes.length][capacity];
    errors = new double[nodes.length][capacity];
    Real[] constants = new BallEvaluator(formula).steps(Real.ONE, Real.ONE);
    for (int i = 0; i < nodes.length; i++) {
      Arrays.fill(values[i], constants[i].toDouble());
      Arrays.fill(
          errors[i],
          constants[i].subtract(Real.of(values[i][0])).abs().add(constants[i].error()).toDouble());
    }
  }

  /**
   * Evaluates at the first {@code count} pairs of positive inputs, which were rounded a few times.
   */
  public void run(double[] x, double[] y, int count) {
    for (int i = 0; i < nodes.length; i++) {
      Node node = nodes[i];
      if (node.op == Op.INPUT) {
        for (int k = 0; k < count; k++) {
          values[i][k] = node.input() == 0 ? x[k] : y[k];
          errors[i][k] = 3 * ROUNDING * values[i][k];
        }
      } else if (node.inputs != 0) {
        step(node, values[i], errors[i], count);
      }
    }
  }

  /** Returns a step's value at one point of the last batch. */
  public double value(int step, int point) {
    return values[step][point];
  }

  /** Returns the bound on that value's error. It may be NaN after an overflow. */
  public double error(int step, int point) {
    return errors[step][point];
  }

  private void step(Node node, double[] out, double[] error, int count) {
    int first = node.operands[0];
    int second = node.operands[Math.min(1, node.operands.length - 1)];
    double[] a = values[first];
    double[] b = values[second];
    double[] da = errors[first];
    double[] db = errors[second];
    boolean isSquare = node.op == Op.POW && b[0] == 2 && nodes[second].inputs == 0;
    switch (isSquare ? Op.MULTIPLY : node.op) {
      case ADD, SUBTRACT -> {
        double sign = node.op == Op.ADD ? 1 : -1;
        for (int k = 0; k < count; k++) {
          out[k] = a[k] + sign * b[k];
          error[k] = da[k] + db[k] + ROUNDING * Math.abs(out[k]);
        }
      }
      case MULTIPLY -> multiply(a, da, isSquare ? a : b, isSquare ? da : db, out, error, count);
      case DIVIDE -> {
        for (int k = 0; k < count; k++) {
          out[k] = a[k] / b[k];
          error[k] = (da[k] + Math.abs(out[k]) * db[k]) / Math.abs(b[k]) + rounding(out[k]);
        }
      }
      case SQRT -> {
        for (int k = 0; k < count; k++) {
          out[k] = Math.sqrt(a[k]);
          error[k] = da[k] / (2 * out[k] + Double.MIN_NORMAL) + ROUNDING * out[k];
        }
      }
      default -> {
        for (int k = 0; k < count; k++) {
          out[k] =
              node.op.isConditional()
                  ? values[branch(node, a[k] - b[k])][k]
                  : function(node.op, a[k], b[k]);
          error[k] =
              node.op.isConditional()
                  ? errors[branch(node, a[k] - b[k])][k]
                  : spread(node.op, a[k], da[k], b[k], db[k], out[k]);
        }
      }
    }
  }

  private static void multiply(
      double[] a, double[] da, double[] b, double[] db, double[] out, double[] error, int count) {
    for (int k = 0; k < count; k++) {
      out[k] = a[k] * b[k];
      error[k] = (Math.abs(a[k]) + da[k]) * db[k] + Math.abs(b[k]) * da[k] + rounding(out[k]);
    }
  }

  /** The second term stands for an underflow. */
  private static double rounding(double result) {
    return ROUNDING * Math.abs(result) + 0x1p-1000;
  }

  private static int branch(Node node, double gap) {
    return node.operands[node.op.holds(gap) ? 2 : 3];
  }

  private static double function(Op op, double a, double b) {
    return switch (op) {
      case NEGATE -> -a;
      case POW -> StrictMath.pow(a, b);

      case CBRT -> StrictMath.cbrt(a);
      case ABS -> Math.abs(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      default -> throw new IllegalStateException(op + " is no function");
    };
  }

  private static double spread(Op op, double a, double da, double b, double db, double result) {
    double size = Math.abs(result);
    double relative = da == 0 ? 0 : da / Math.abs(a);
    return switch (op) {
      case POW ->
          size * (Math.abs(b) * relative + db * (1 + Math.abs(Math.getExponent(a))))
              + rounding(result);
      case CBRT -> size * (relative / 2 + ROUNDING);
      case EXP -> size * da + rounding(result);
      case LOG -> relative + ROUNDING * size;
      case MIN, MAX -> Math.abs(a - b) <= da + db ? Math.max(da, db) : result == a ? da : db;
      default -> da;
    };
  }
}
