package io.github.avgkernel.numeric;

import java.util.List;

/**
 * ln Γ(x) of a positive x in double precision, by Stirling's series, to some ulps of the larger of
 * itself and {@link #ERROR_SCALE}. Generated code does the same arithmetic.
 */
public final class LogGamma {
  /** A smaller argument is raised by this, where the first term left out is 3e-17. */
  public static final int SHIFT = 10;

  /** About ln Γ there, which the shift takes off again. */
  public static final double ERROR_SCALE = 25;

  public static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  /** B_2k / (2k·(2k − 1)), from k = 7 down. */
  public static final List<Double> TERMS =
      List.of(
          1.0 / 156, -691.0 / 360_360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12);

  private LogGamma() {}

  /** Returns it, or NaN for a negative argument. */
  public static double logGamma(double x) {
    if (!(x >= 0 && x < Double.POSITIVE_INFINITY)) {
      return x < 0 ? Double.NaN : x;
    }
    double product = 1;
    for (int k = SHIFT - 1; x < SHIFT && k >= 0; k--) {
      product *= x + k;
    }
    double z = x < SHIFT ? x + SHIFT : x;
    double sum = 0;
    for (double term : TERMS) {
      sum = sum / (z * z) + term;
    }
    return (z - 0.5) * StrictMath.log(z) - z + LOG_ROOT_TWO_PI + sum / z - StrictMath.log(product);
  }
}
