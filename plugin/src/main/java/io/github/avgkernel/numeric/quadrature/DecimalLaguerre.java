package io.github.avgkernel.numeric.quadrature;

import io.github.avgkernel.numeric.DecimalMath;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * One point of a rule by Newton's method on the three-term recurrence, in decimal arithmetic. It
 * costs O(n), and settles a value that lies too near the middle of two doubles for double-double.
 *
 * @param node the zero x of the Laguerre polynomial
 * @param weight w
 * @param scaledWeight w·e^x·x^(−α)
 */
record DecimalLaguerre(BigDecimal node, BigDecimal weight, BigDecimal scaledWeight) {
  private static final int GUARD_DIGITS = 30;

  /** Refines a node that is right to 20 digits or more. */
  static DecimalLaguerre refine(int order, BigFraction alpha, Real guess) {
    int digits = 80 + Fractions.bits(alpha);
    MathContext work = new MathContext(digits + GUARD_DIGITS);
    BigDecimal a = Fractions.toDecimal(alpha, work);
    BigDecimal x = guess.toDecimal(work);
    BigDecimal derivative = BigDecimal.ONE;
    for (int correct = 10; correct < 2 * work.getPrecision(); correct *= 2) {
      BigDecimal previous = BigDecimal.ZERO;
      BigDecimal value = BigDecimal.ONE;
      BigDecimal offset = a.subtract(x, work);
      for (long k = 0; k < order; k++) {
        BigDecimal ahead = offset.add(BigDecimal.valueOf(2 * k + 1)).multiply(value);
        BigDecimal behind = a.add(BigDecimal.valueOf(k)).multiply(previous);
        BigDecimal next = ahead.subtract(behind).divide(BigDecimal.valueOf(k + 1), work);
        previous = value;
        value = next;
      }
      BigDecimal n = BigDecimal.valueOf(order);
      derivative = n.multiply(value).subtract(n.add(a).multiply(previous)).divide(x, work);
      x = x.subtract(value.divide(derivative, work), work);
    }
    BigDecimal norm = DecimalMath.gamma(a.add(BigDecimal.ONE), work);
    for (int k = 1; k <= order; k++) {
      norm = norm.multiply(a.add(BigDecimal.valueOf(k))).divide(BigDecimal.valueOf(k), work);
    }
    BigDecimal weight = norm.divide(x.multiply(derivative.pow(2)), work);
    BigDecimal scale = DecimalMath.exp(x.subtract(a.multiply(DecimalMath.log(x, work))), work);
    // Dropping the guard digits restores an exact tie, which then rounds to even.
    MathContext kept = new MathContext(digits);
    return new DecimalLaguerre(x.round(kept), weight.round(kept), weight.multiply(scale, kept));
  }
}
