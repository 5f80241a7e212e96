package io.github.avgkernel.method.selfpreserving;

import io.github.avgkernel.numeric.Chebyshev;
import io.github.avgkernel.numeric.quadrature.GaussGrid;
import java.util.function.DoubleUnaryOperator;

/**
 * A self-preserving distribution: a Chebyshev series for ln ψ in x = ln η, and beyond its ends the
 * asymptotic forms −c·η^(−a) and −b·η − q·ln η, matched in value and slope.
 */
public final class SelfPreserving {
  /** The relative error to which every result is verified. */
  public static final double ACCURACY = 1e-8;

  private final double[] series;
  private final double low;
  private final double high;
  private final double prefactor;
  private final double growth;
  private final double degree;
  private final double lowSlope;
  private final double highSlope;
  private final double margin;

  /** The growth is the a of a kernel that behaves as η^(−a); 0 stands for the constant kernel. */
  SelfPreserving(
      double[] series, double low, double high, double prefactor, double growth, double degree) {
    this(series, low, high, prefactor, growth, degree, 0);
  }

  private SelfPreserving(
      double[] series,
      double low,
      double high,
      double prefactor,
      double growth,
      double degree,
      double margin) {
    this.series = series;
    this.low = low;
    this.high = high;
    this.prefactor = prefactor;
    this.growth = growth;
    this.degree = degree;
    this.margin = margin;
    double[] derivative = Chebyshev.derivative(series);
    lowSlope = Chebyshev.evaluate(derivative, -1) * 2 / (high - low);
    highSlope = Chebyshev.evaluate(derivative, 1) * 2 / (high - low);
  }

  /** Returns this distribution, verified up to a margin in ln η from both ends of the series. */
  SelfPreserving verifiedWithin(double logMargin) {
    return new SelfPreserving(series, low, high, prefactor, growth, degree, logMargin);
  }

  /** Returns p. */
  public double prefactor() {
    return prefactor;
  }

  /** Returns the Chebyshev coefficients. */
  public double[] series() {
    return series.clone();
  }

  /** Returns ln η at the lower end of the series. */
  public double low() {
    return low;
  }

  /** Returns ln η at the upper end of the series. */
  public double high() {
    return high;
  }

  /** Returns the least η at which ψ is verified to {@link #ACCURACY}. */
  public double etaMin() {
    return growth == 0 ? 0 : StrictMath.exp(low + margin);
  }

  /** Returns the greatest η at which ψ is verified to {@link #ACCURACY}. */
  public double etaMax() {
    return StrictMath.exp(high - margin);
  }

  /** Returns a, or 0 for the constant kernel. */
  public double growth() {
    return growth;
  }

  /** Returns the c of the lower tail, ln ψ(low) − c·expm1(a·(low − x)). */
  public double lowTail() {
    return growth == 0 ? 0 : lowSlope / growth;
  }

  /** Returns the b of the upper tail, ln ψ(high) − b·expm1(x − high) − q·(x − high). */
  public double highTail() {
    return -highSlope - degree;
  }

  /** Returns ln ψ at x = ln η. */
  public double logPsi(double x) {
    if (x < low) {
      return logPsi(low) - lowTail() * StrictMath.expm1(growth * (low - x));
    }
    if (x > high) {
      return logPsi(high) - highTail() * StrictMath.expm1(x - high) - degree * (x - high);
    }
    return Chebyshev.evaluate(series, (2 * x - low - high) / (high - low));
  }

  /** Returns ∫η^k·ψ dη. */
  public double moment(double k) {
    double belowSeries = growth == 0 ? StrictMath.exp(logPsi(low) + (k + 1) * low) / (k + 1) : 0;
    return integrate(k, x -> 1) + belowSeries;
  }

  /** Returns the geometric standard deviation of the volume-equivalent diameters. */
  public double sigmaG() {
    double mean = integrate(0, x -> x);
    return StrictMath.exp(Math.sqrt(integrate(0, x -> (x - mean) * (x - mean))) / 3);
  }

  private double integrate(double k, DoubleUnaryOperator factor) {
    GaussGrid grid = GaussGrid.over(new double[] {low, high}, 0.5, 16);
    double sum = 0;
    for (int j = 0; j < grid.size(); j++) {
      double x = grid.node(j);
      sum += grid.weight(j) * factor.applyAsDouble(x) * StrictMath.exp(logPsi(x) + (k + 1) * x);
    }
    return sum;
  }
}
