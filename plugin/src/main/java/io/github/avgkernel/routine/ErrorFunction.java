package io.github.avgkernel.routine;

import java.util.stream.IntStream;

/**
 * erf and erfc in double precision, to a few ulps: a series of positive terms near 0, and a
 * trapezoid sum from there.
 *
 * <p>The sum is erfc(x) = (2xh/π)·e^(−x²)·[1/(2x²) + Σ e^(−k²h²)/(k²h² + x²)] − 2/(e^(2πx/h) − 1),
 * after Matta and Reichel. With h = 1/2 its error is e^(−4π²), and the last term ends at x = 2π.
 */
public final class ErrorFunction {
  /** Below this, erfc is near 1, so that the sum would lose the digits of erf. */
  private static final double SWITCH = 0.5;

  /** From here on, erfc is below the least double. */
  private static final double UNDERFLOW = 28;

  /** The next term of either sum is below a rounding. */
  private static final int TERMS = 13;

  /** The terms exp(-k^2 / 4), with the first halved. */
  private static final double[] WEIGHTS =
      IntStream.rangeClosed(0, TERMS)
          .mapToDouble(k -> k == 0 ? 0.5 : StrictMath.exp(-k * k / 4.0))
          .toArray();

  private ErrorFunction() {}

  /** Returns erf(x). */
  public static double erf(double x) {
    if (x >= SWITCH) {
      return 1 - tail(x);
    }
    return x <= -SWITCH ? tail(-x) - 1 : series(x);
  }

  /** Returns erfc(x). */
  public static double erfc(double x) {
    if (x >= SWITCH) {
      return tail(x);
    }
    return x <= -SWITCH ? 2 - tail(-x) : 1 - series(x);
  }

  /** Returns erf(x) near 0, by a series of positive terms. */
  static double series(double x) {
    double sum = 1;
    for (int k = TERMS; k >= 1; k--) {
      sum = 1 + sum * x * x / (k + 0.5);
    }
    return 2 / Math.sqrt(Math.PI) * x * StrictMath.exp(-x * x) * sum;
  }

  /** Returns erfc(x) away from 0, by Matta and Reichel's trapezoid sum. */
  static double tail(double x) {
    if (x > UNDERFLOW) {
      return 0;
    }
    double sum = 0;
    for (int k = TERMS; k >= 0; k--) {
      sum += WEIGHTS[k] / (0.25 * k * k + x * x);
    }
    // The square of the leading part is exact, so that the exponential keeps every digit.
    double lead = Math.floor(x * 4096) / 4096;
    double value =
        x / Math.PI * sum * StrictMath.exp((lead - x) * (lead + x)) * StrictMath.exp(-lead * lead);
    return x < 2 * Math.PI ? value - 2 / StrictMath.expm1(4 * Math.PI * x) : value;
  }
}
