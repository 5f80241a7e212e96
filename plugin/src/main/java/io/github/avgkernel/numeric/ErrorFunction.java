package io.github.avgkernel.numeric;

/**
 * erf and erfc in double precision, to a few ulps. Generated code does the same arithmetic: a
 * series of positive terms below {@link #SWITCH}, and a trapezoid sum from there.
 *
 * <p>The sum is erfc(x) = (2xh/π)·e^(−x²)·[1/(2x²) + Σ e^(−k²h²)/(k²h² + x²)] − 2/(e^(2πx/h) − 1),
 * after Matta and Reichel. With h = 1/2 its error is e^(−4π²), and the last term ends at x = 2π.
 */
public final class ErrorFunction {
  public static final double SWITCH = 0.5;

  /** From here on, erfc is below the least double. */
  public static final double UNDERFLOW = 28;

  public static final int TERMS = 13;

  private static final double[] WEIGHTS = weights();

  private ErrorFunction() {}

  /** Returns e^(−k²/4) for k from 0 to {@link #TERMS}, with the first halved. */
  public static double[] weights() {
    double[] weights = new double[TERMS + 1];
    for (int k = 0; k <= TERMS; k++) {
      weights[k] = k == 0 ? 0.5 : StrictMath.exp(-k * k / 4.0);
    }
    return weights;
  }

  /** Returns erf(x). */
  public static double erf(double x) {
    if (Math.abs(x) >= SWITCH) {
      return x < 0 ? erfc(-x) - 1 : 1 - erfc(x);
    }
    double sum = 1;
    for (int k = TERMS; k > 0; k--) {
      sum = 1 + sum * x * x / (k + 0.5);
    }
    return 2 / Math.sqrt(Math.PI) * x * StrictMath.exp(-x * x) * sum;
  }

  /** Returns 1 − erf(x). */
  public static double erfc(double x) {
    if (!(x >= SWITCH)) {
      return 1 - erf(x);
    }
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
