package io.github.avgkernel.numeric.quadrature;

import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.numbers.core.DD;

/**
 * The points of a Gauss-Laguerre rule in ascending order, at constant cost each.
 *
 * <p>With M = L(x)/L(0), the function u = e^(−x/2)·x^((α+1)/2)·M solves u″ + Q·u = 0, where Q =
 * −1/4 + κ/x + c/x², κ = n + (α+1)/2 and c = (1−α²)/4. It has the zeros of L and an almost level
 * amplitude, so its Taylor series do not cancel. We march along it from zero to zero, after Glaser,
 * Liu and Rokhlin: double precision finds how far to step, and double-double takes the step. At a
 * zero, the scaled weight is a constant over u′².
 */
public final class LaguerreZeros {
  /** A step's share of the relative error. The tests find the true error well below the total. */
  private static final double STEP_ERROR = 0x1p-99;

  private final int order;
  private final Real alphaPlusOne;
  private final Real weightScale;
  private final Real marchScale;
  private final boolean firstZeroIsApart;
  private final LaguerreWave wave;

  private int sign = 1;
  private boolean atZero;
  private int found;
  private int steps;

  /** Starts below the first zero. Needs an order of at least 1, and α above −1. */
  public LaguerreZeros(int order, BigFraction alpha) {
    this.order = order;
    alphaPlusOne = Real.of(alpha.add(1));
    DD shifted = alphaPlusOne.toDoubleDouble();
    DD kappa = shifted.scalb(-1).add(order);
    DD centrifugal = shifted.multiply(shifted.negate().add(2)).scalb(-2);
    weightScale = weightScale(alpha);

    // Near α = −1 the first zero runs to the origin, and the series there finds it directly.
    firstZeroIsApart = shifted.hi() < 1.0 / 16;
    Real start = Real.of((firstZeroIsApart ? 1 : shifted.hi() / 2) / order);
    Real[] series = originSeries(start);
    Real logSlope = series[1].divide(series[0]).add(alphaPlusOne.divide(start).add(-1).scalb(-1));
    marchScale = weightScale.divide(squaredEnvelope(start).multiply(series[0].pow(2)));
    wave = new LaguerreWave(kappa, centrifugal, start.toDoubleDouble(), logSlope.toDoubleDouble());
  }

  /** Returns Γ(α+1)/L(0). The product keeps digits that a difference of ln Γ would lose. */
  private Real weightScale(BigFraction alpha) {
    Real scale = Real.ONE;
    if (Fractions.sign(alpha) != 0) {
      scale = RealMath.exp(RealMath.logGamma(alphaPlusOne));
      for (int k = 0; k < order; k++) {
        scale = scale.multiply(k + 1.0).divide(alphaPlusOne.add(k));
      }
    }
    return scale;
  }

  private Real squaredEnvelope(Real at) {
    return RealMath.exp(RealMath.log(at).multiply(alphaPlusOne).subtract(at));
  }

  /** Returns M and M′ from the power series, for n·x up to about max(1, α/2). */
  private Real[] originSeries(Real at) {
    Real term = Real.ONE;
    Real value = Real.ONE;
    Real derivative = Real.ZERO;
    for (int k = 0; k < Math.min(order, 32); k++) {
      Real factor = term.multiply((double) k - order).divide(alphaPlusOne.add(k));
      derivative = derivative.add(factor);
      term = factor.multiply(at).divide(Real.of(k + 1.0));
      value = value.add(term);
    }
    return new Real[] {value, derivative};
  }

  /** Tells whether a point remains. */
  public boolean hasNext() {
    return found < order;
  }

  /** Returns the next point. */
  public LaguerrePoint next() {
    if (found++ == 0 && firstZeroIsApart) {
      return firstZero();
    }
    do {
      advance();
    } while (!atZero);
    // u″ vanishes at a zero, so this one Newton step is of third order.
    DD slope = wave.slope();
    double shift = wave.u().hi() / slope.hi();
    DD node = wave.x().subtract(shift);
    DD derivative = slope.add(slope.hi() * wave.potential(node.hi()) * shift * shift / 2);
    return point(Real.of(node), marchScale.divide(Real.of(derivative.square())));
  }

  private LaguerrePoint firstZero() {
    Real node = alphaPlusOne.divide(Real.of(order));
    for (int i = 0; i < 7; i++) {
      Real[] series = originSeries(node);
      node = node.subtract(series[0].divide(series[1])).midpoint();
    }
    Real squaredSlope = squaredEnvelope(node).multiply(originSeries(node)[1].pow(2));
    return point(node, weightScale.divide(squaredSlope));
  }

  private LaguerrePoint point(Real node, Real scaledWeight) {
    double error = STEP_ERROR * (steps + 64);
    return new LaguerrePoint(node.widenBy(error), scaledWeight.widenBy(4 * error));
  }

  /** Steps to the next zero, or towards it if it is out of a series' reach. */
  private void advance() {
    if (++steps > 2 * order + 10_000) {
      throw new IllegalStateException(
          "lost the zeros of the Laguerre polynomial of order " + order);
    }
    double from = wave.x().hi();
    double peak = Math.max(from, Math.min(1.25 * from, wave.crest()));
    double rate =
        Math.sqrt(Math.max(Math.abs(wave.potential(from)), Math.abs(wave.potential(peak))));
    // Zeros are at least π/rate apart (Sturm), so a step of this reach passes at most one.
    double reach = Math.min(from / 4, (atZero ? 4.2 : 2.8) / rate);
    atZero = wave.preview(reach) * sign < 0;
    double fraction = atZero ? wave.zero(Math.min(0.9, Math.PI / (rate * reach)), sign) : 0.75;
    wave.step(fraction * reach / from);
    sign = atZero ? -sign : sign;
  }
}
