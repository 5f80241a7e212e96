package io.github.avgkernel.quadrature;

import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.numeric.Rounding;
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
  private static final int MAX_TERMS = 100;

  /** A step's share of the relative error. The tests find the true error well below the total. */
  private static final double STEP_ERROR = 0x1p-99;

  /** The recurrence's factors −1/((k+1)(k+2)). Dividing would be slower. */
  private static final double[] DIVISORS = new double[MAX_TERMS];

  static {
    for (int k = 0; k < MAX_TERMS; k++) {
      DIVISORS[k] = -1 / ((k + 1.0) * (k + 2));
    }
  }

  private final int order;
  private final Real alphaPlusOne;
  private final DD kappa;
  private final DD centrifugal;
  private final Real weightScale;
  private final Real marchScale;
  private final boolean firstZeroIsApart;
  private final double[] trial = new double[MAX_TERMS + 2];

  private DD x;
  private DD u;
  private DD slope;
  private int sign;
  private boolean atZero;
  private int found;
  private int steps;

  /** Starts below the first zero. Needs an order of at least 1, and α above −1. */
  public LaguerreZeros(int order, BigFraction alpha) {
    this.order = order;
    alphaPlusOne = Real.of(alpha.add(1));
    DD shifted = alphaPlusOne.toDoubleDouble();
    kappa = shifted.scalb(-1).add(order);
    centrifugal = shifted.multiply(shifted.negate().add(2)).scalb(-2);
    weightScale = weightScale(alpha);

    // Near α = −1 the first zero runs to the origin, and the series there finds it directly.
    firstZeroIsApart = shifted.hi() < 1.0 / 16;
    Real start = Real.of((firstZeroIsApart ? 1 : shifted.hi() / 2) / order);
    Real[] series = originSeries(start);
    Real logSlope = series[1].divide(series[0]).add(alphaPlusOne.divide(start).add(-1).scalb(-1));
    marchScale = weightScale.divide(squaredEnvelope(start).multiply(series[0].pow(2)));
    x = start.toDoubleDouble();
    u = DD.ONE;
    slope = logSlope.toDoubleDouble();
    sign = 1;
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
    double shift = u.hi() / slope.hi();
    DD node = x.subtract(u.divide(slope));
    DD derivative = slope.add(slope.hi() * potential(x.hi()) * shift * shift / 2);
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

  private double potential(double at) {
    return (kappa.hi() + centrifugal.hi() / at) / at - 0.25;
  }

  /** Steps to the next zero, or towards it if it is out of a series' reach. */
  private void advance() {
    if (++steps > 2 * order + 10_000) {
      throw new IllegalStateException(
          "lost the zeros of the Laguerre polynomial of order " + order);
    }
    double from = x.hi();
    double peak = Math.max(from, Math.min(1.25 * from, -2 * centrifugal.hi() / kappa.hi()));
    double rate = Math.sqrt(Math.max(Math.abs(potential(from)), Math.abs(potential(peak))));
    // Zeros are at least π/rate apart (Sturm), so a step of this reach passes at most one.
    double reach = Math.min(from / 4, (atZero ? 4.2 : 2.8) / rate);
    int terms = expand(reach);
    double end = 0;
    for (int k = terms - 1; k >= 0; k--) {
      end += trial[k];
    }
    atZero = end * sign < 0;
    double fraction = atZero ? locate(terms, Math.min(0.9, Math.PI / (rate * reach))) : 0.75;
    step(fraction * reach / from);
    sign = atZero ? -sign : sign;
  }

  /** Fills {@link #trial} with the Taylor coefficients of u(x + reach·t), and counts them. */
  private int expand(double reach) {
    double from = x.hi();
    double ratio = reach / from;
    double p0 = reach * reach * potential(from);
    double p1 = ratio * ratio * reach * (kappa.hi() - from / 2);
    double p2 = -ratio * ratio * reach * reach / 4;
    trial[0] = u.hi();
    trial[1] = slope.hi() * reach;
    return extend(0, ratio, p0, p1, p2, 0x1p-46 * (Math.abs(trial[0]) + Math.abs(trial[1])));
  }

  /** Continues {@link #trial} past the term k + 1 until two are negligible, and counts them all. */
  private int extend(int from, double ratio, double p0, double p1, double p2, double negligible) {
    double b0 = from > 1 ? trial[from - 2] : 0;
    double b1 = from > 0 ? trial[from - 1] : 0;
    double b2 = trial[from];
    double b3 = trial[from + 1];
    int k = from;
    while (k < 4 || Math.abs(b2) + Math.abs(b3) > negligible) {
      double sum =
          p1 * b1
              + p2 * b0
              + (ratio * ratio * k * (k - 1) + p0) * b2
              + 2 * ratio * k * (k + 1) * b3;
      b0 = b1;
      b1 = b2;
      b2 = b3;
      b3 = sum * DIVISORS[k];
      trial[k + 2] = b3;
      k++;
    }
    return k + 2;
  }

  /** Finds the trial series' zero in (0, 1), by Newton's method inside a bracket. */
  private double locate(int terms, double guess) {
    double low = 0;
    double high = 1;
    double t = guess;
    for (int i = 0; i < 100; i++) {
      double value = 0;
      double derivative = 0;
      for (int k = terms - 1; k >= 0; k--) {
        derivative = derivative * t + value;
        value = value * t + trial[k];
      }
      double next = t - value / derivative;
      if (Math.abs(next - t) < 1e-7 * t) {
        return next;
      }
      if (value * sign > 0) {
        low = t;
      } else {
        high = t;
      }
      t = next > low && next < high ? next : (low + high) / 2;
    }
    throw new IllegalStateException("no zero in the bracket at x = " + x.hi());
  }

  /**
   * Moves x, u and u′ forward by ratio·x. The recurrence runs in double precision, and a second one
   * carries its exact rounding errors along. That is as accurate as double-double, and its steps
   * overlap in the processor.
   */
  private void step(double ratio) {
    DD h = x.multiply(ratio);
    DD ratioSquared = DD.ofSquare(ratio);
    DD p0 = kappa.subtract(x.multiply(0.25)).multiply(x).add(centrifugal).multiply(ratioSquared);
    DD p1 = kappa.subtract(x.multiply(0.5)).multiply(h).multiply(ratioSquared);
    DD p2 = h.square().multiply(ratioSquared).multiply(-0.25);
    DD first = slope.multiply(h);
    // a0 to a3 are the coefficients of t^(k−2) to t^(k+1), and e0 to e3 what they lack.
    double a0 = 0;
    double a1 = 0;
    double a2 = u.hi();
    double a3 = first.hi();
    double e0 = 0;
    double e1 = 0;
    double e2 = u.lo();
    double e3 = first.lo();
    double value = a2 + a3;
    double valueTail = Rounding.ofSum(a2, a3, value) + e2 + e3;
    double derivative = a3;
    double derivativeTail = e3;
    double size = Math.abs(a2) + Math.abs(a3);
    int k = 0;
    while (k < 4 || Math.abs(a2) + Math.abs(a3) > 0x1p-56 * size) {
      double count = k * (k - 1.0);
      double bend = ratioSquared.hi() * count;
      double factor = p0.hi() + bend;
      double factorError =
          Rounding.ofSum(p0.hi(), bend, factor)
              + p0.lo()
              + Rounding.ofMultiple(ratioSquared.hi(), count, bend)
              + ratioSquared.lo() * count;
      double carry = ratio * (2.0 * k * (k + 1));
      double t0 = p2.hi() * a0;
      double t1 = p1.hi() * a1;
      double t2 = factor * a2;
      double t3 = carry * a3;
      double s1 = t0 + t1;
      double s2 = s1 + t2;
      double sum = s2 + t3;
      double rounding =
          Rounding.ofProduct(p2.hi(), a0, t0)
              + Rounding.ofProduct(p1.hi(), a1, t1)
              + (Rounding.ofProduct(factor, a2, t2) + Rounding.ofProduct(carry, a3, t3))
              + (Rounding.ofSum(t0, t1, s1)
                  + Rounding.ofSum(s1, t2, s2)
                  + Rounding.ofSum(s2, t3, sum));
      double lacking =
          p2.lo() * a0
              + p1.lo() * a1
              + (factorError * a2 + Rounding.ofMultiple(ratio, 2.0 * k * (k + 1), carry) * a3)
              + (p2.hi() * e0 + p1.hi() * e1 + factor * e2);
      double next = sum * DIVISORS[k];
      double back = next * ((k + 1.0) * (k + 2));
      double remainder = sum + back + Rounding.ofMultiple(next, (k + 1.0) * (k + 2), back);
      double error = (remainder + (rounding + lacking) + carry * e3) * DIVISORS[k];
      a0 = a1;
      a1 = a2;
      a2 = a3;
      a3 = next;
      e0 = e1;
      e1 = e2;
      e2 = e3;
      e3 = error;
      valueTail += Rounding.ofSum(value, next, value + next) + error;
      value += next;
      double term = next * (k + 2);
      derivativeTail +=
          Rounding.ofSum(derivative, term, derivative + term)
              + Rounding.ofMultiple(next, k + 2.0, term)
              + error * (k + 2);
      derivative += term;
      k++;
    }
    // The remaining terms only reach the low word.
    trial[k - 2] = a0 + e0;
    trial[k - 1] = a1 + e1;
    trial[k] = a2 + e2;
    trial[k + 1] = a3 + e3;
    int terms = extend(k, ratio, p0.hi(), p1.hi(), p2.hi(), 0x1p-108 * size);
    for (int i = k + 2; i < terms; i++) {
      valueTail += trial[i];
      derivativeTail += i * trial[i];
    }
    x = x.add(h);
    u = DD.ofSum(value, valueTail);
    slope = DD.ofSum(derivative, derivativeTail).divide(h);
  }
}
