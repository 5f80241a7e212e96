package io.github.avgkernel.distribution;

import io.github.avgkernel.numeric.Fractions;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The distribution of a pair of particles, in a size m and z = ln(v/v1) ≤ 0, which are independent.
 * The size is the pair's arithmetic mean for a gamma distribution, and its geometric mean for a
 * lognormal. Both densities carry their share of the factor |(v+v1)^k − v^k − v1^k|/u^k.
 */
public final class PairDensity {
  private static final double LN2 = StrictMath.log(2);

  private final boolean lognormal;

  /** The shape a, or the standard deviation s of ln v. */
  private final double width;

  private final double moment;
  private final double momentLessOne;
  private final double logConstant;

  public PairDensity(Distribution distribution, BigFraction moment) {
    this.moment = Fractions.toDouble(moment);
    momentLessOne = Fractions.toDouble(moment.subtract(1));
    lognormal = distribution.family() == Distribution.Family.LOGNORMAL;
    width =
        lognormal
            ? distribution.logDeviation().toDouble()
            : Fractions.toDouble(distribution.width());
    logConstant =
        lognormal
            ? -StrictMath.log(2 * Math.PI * width * width)
            : 2 * distribution.logDensityAtMean().toDouble();
  }

  /** Returns k. */
  public double moment() {
    return moment;
  }

  /** Returns roughly the standard deviation of ln v near its mode. */
  public double spread() {
    return lognormal ? width : 1 / Math.sqrt(width);
  }

  /** Returns the mode of x = ln(m/u). */
  public double mode() {
    return lognormal ? -width * width / 2 : 0;
  }

  /** Returns the logarithm of the density of x, relative to its peak. */
  public double logFall(double x) {
    double deviation = (x - mode()) / width;
    return lognormal ? -deviation * deviation : 2 * width * (x - StrictMath.expm1(x));
  }

  /** Returns an x so large that the density outweighs every power of the size there. */
  public double remote() {
    return lognormal ? 1e4 : 25;
  }

  /** Returns the logarithm of the weight of x. */
  public double logSizeWeight(double x) {
    return logFall(x) + moment * x + logConstant;
  }

  /** Returns ln(v1/m). */
  public double logLarger(double z) {
    return lognormal ? -z / 2 : LN2 - StrictMath.log1p(StrictMath.exp(z));
  }

  /** Returns the logarithm of the weight of z. */
  public double logRatioWeight(double z) {
    double density;
    if (lognormal) {
      density = -z * z / (4 * width * width);
    } else {
      double sinh = StrictMath.sinh(z / 4);
      density =
          z < -4 ? width * (z + 2 * logLarger(z)) : -2 * width * StrictMath.log1p(2 * sinh * sinh);
    }
    return density + moment * logLarger(z) + logBracket(z);
  }

  /** Returns ln|(1+r)^k − r^k − 1| at r = e^z, from two terms of one sign. */
  private double logBracket(double z) {
    if (moment == 0 || momentLessOne * z > 600) {
      return moment * z;
    }
    double r = StrictMath.exp(z);
    double merged =
        r < 1e-30
            ? momentLessOne
            : (1 + r) * StrictMath.expm1(momentLessOne * StrictMath.log1p(r)) / r;
    return z + StrictMath.log(Math.abs(merged - StrictMath.expm1(momentLessOne * z)));
  }

  /** Returns the depth in z beyond which the density is below about e^−240 of its peak. */
  public double depth() {
    return Math.min(400, 31 * spread() + (lognormal ? 0 : 240 / width));
  }

  /** Returns the depth in z within which a term of the kernel could still rise to matter. */
  public double leastDepth() {
    return lognormal ? depth() : Math.min(30, 31 * spread());
  }
}
