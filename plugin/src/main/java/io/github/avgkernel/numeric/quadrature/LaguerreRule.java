package io.github.avgkernel.numeric.quadrature;

import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.DecimalMath;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.apache.commons.math3.fraction.BigFraction;

/** A Gauss-Laguerre rule for the weight x^α·e^(−x), each value the double nearest the true one. */
public final class LaguerreRule {
  public static final int MAX_ORDER = 100_000;
  public static final int MAX_ALPHA = 170;

  private final BigFraction alpha;
  private final double[] nodes;
  private final double[] weights;
  private final double[] scaledWeights;

  /** Computes the rule in O(order), for an order and an α in range. */
  public LaguerreRule(int order, BigFraction alpha) {
    this.alpha = alpha;
    nodes = new double[order];
    weights = new double[order];
    scaledWeights = new double[order];
    Real power = Real.of(alpha);
    Real nodeSum = Real.ZERO;
    Real weightSum = Real.ZERO;
    // Past this node x^α·e^(−x) is far below the least double, as ln x stays under 13.
    double vanishing = 800 + 13 * Math.max(0, power.toDouble());
    LaguerreZeros zeros = new LaguerreZeros(order, alpha);
    for (int i = 0; i < order; i++) {
      LaguerrePoint point = zeros.next();
      Real weight = point.node().toDouble() > vanishing ? Real.ZERO : point.weight(power);
      store(i, point, weight);
      nodeSum = nodeSum.add(point.node());
      weightSum = weightSum.add(weight);
    }
    if (Double.isInfinite(weights[0])) {
      throw new ComputationException(
          "alpha is so near -1 that the first weight, about 1/(alpha + 1), is too large for a"
              + " double. Keep alpha + 1 above 1e-308.");
    }
    verify(nodeSum, Real.of(alpha.add(order).multiply(order)));
    verify(
        weightSum,
        power.isZero() ? Real.ONE : RealMath.exp(RealMath.logGamma(Real.of(alpha.add(1)))));
  }

  private LaguerreRule(BigFraction alpha, double[][] columns) {
    this.alpha = alpha;
    nodes = columns[0];
    weights = columns[1];
    scaledWeights = columns[2];
  }

  /**
   * Computes the rule that is exact for polynomials in ln x, up to {@link CumulantRule#MAX_ORDER}.
   */
  public static LaguerreRule logarithmic(int order, BigFraction alpha) {
    double[][] columns = logarithmicColumns(order, alpha, 40);
    for (int digits = 60; ; digits *= 2) {
      double[][] finer = logarithmicColumns(order, alpha, digits);
      if (Arrays.deepEquals(columns, finer)) {
        return new LaguerreRule(alpha, columns);
      }
      if (digits > 500) {
        throw new ComputationException(
            "a value of the rule lies too near the middle of two doubles to round. Change alpha or"
                + " the order.");
      }
      columns = finer;
    }
  }

  private static double[][] logarithmicColumns(int order, BigFraction alpha, int digits) {
    MathContext work = new MathContext(digits);
    CumulantRule rule = CumulantRule.logGamma(order, alpha.add(1), digits);
    if (rule.nodes().get(0).doubleValue() < StrictMath.log(Double.MIN_NORMAL)) {
      throw new ComputationException(
          "the first node is exp("
              + Decimals.rounded(rule.nodes().get(0).doubleValue(), 5)
              + "), below the range of a double. Lower the order, or raise alpha.");
    }
    BigDecimal mass = DecimalMath.gamma(Fractions.toDecimal(alpha.add(1), work), work);
    double[][] columns = new double[3][order];
    for (int i = 0; i < order; i++) {
      BigDecimal log = rule.nodes().get(i);
      BigDecimal node = DecimalMath.exp(log, work);
      BigDecimal weight = rule.weights().get(i).multiply(mass, work);
      BigDecimal scale =
          DecimalMath.exp(
              node.subtract(Fractions.toDecimal(alpha, work).multiply(log), work), work);
      columns[0][i] = Double.parseDouble(node.toString());
      columns[1][i] = Double.parseDouble(weight.toString());
      columns[2][i] = Double.parseDouble(weight.multiply(scale, work).toString());
    }
    return columns;
  }

  private void store(int i, LaguerrePoint point, Real weight) {
    if (point.node().roundsUniquely()
        && point.scaledWeight().roundsUniquely()
        && weight.roundsUniquely()) {
      nodes[i] = point.node().toDouble();
      weights[i] = weight.toDouble();
      scaledWeights[i] = point.scaledWeight().toDouble();
    } else {
      DecimalLaguerre exact = DecimalLaguerre.refine(order(), alpha, point.node());
      nodes[i] = Double.parseDouble(exact.node().toString());
      weights[i] = Double.parseDouble(exact.weight().toString());
      scaledWeights[i] = Double.parseDouble(exact.scaledWeight().toString());
    }
  }

  /** The nodes sum to n(n+α) and the weights to Γ(α+1), so a missed or false zero shows. */
  private static void verify(Real sum, Real expected) {
    if (!sum.isFinite() || sum.subtract(expected).sign() != 0) {
      throw new ComputationException(
          ("the rule failed its own check: a sum is %s in place of %s. This is a fault in"
                  + " avgkernel; please report the order and alpha.")
              .formatted(sum, expected));
    }
  }

  /** Returns the number of points. */
  public int order() {
    return nodes.length;
  }

  /** Returns α. */
  public BigFraction alpha() {
    return alpha;
  }

  /** Returns a copy of the nodes, ascending. */
  public double[] nodes() {
    return nodes.clone();
  }

  /** Returns a copy of the weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns a copy of the values w·e^x·x^(−α). */
  public double[] scaledWeights() {
    return scaledWeights.clone();
  }
}
