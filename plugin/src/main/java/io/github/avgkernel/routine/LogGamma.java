package io.github.avgkernel.routine;

/**
 * ln Γ(x) of a positive x in double precision, by Stirling's series, to some ulps of the larger of
 * itself and {@link #ERROR_SCALE}.
 */
public final class LogGamma {
  /** A smaller argument is raised by this, where the first term left out is 3e-17. */
  private static final int SHIFT = 10;

  /** About ln Γ there, which the shift takes off again. */
  public static final double ERROR_SCALE = 25;

  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  private LogGamma() {}

  /** Returns it, or NaN for a negative argument. */
  public static double logGamma(double x) {
    return x == Double.POSITIVE_INFINITY ? x : stirling(x);
  }

  /** Returns the logarithm of the gamma function, by Stirling's series above a shift. */
  static double stirling(double x) {
    if (x <= 0) {
      return -StrictMath.log(x);
    }
    double z = x;
    double shifted = 1;
    if (x < SHIFT) {
      for (int k = SHIFT - 1; k >= 0; k--) {
        shifted *= k + x;
      }
      z += SHIFT;
    }
    // The coefficients are B_2k / (2k (2k - 1)), from k = 7 down.
    double square = z * z;
    double high =
        ((1.0 / 156 / square - 691.0 / 360_360) / square + 1.0 / 1188) / square - 1.0 / 1680;
    double series = ((high / square + 1.0 / 1260) / square - 1.0 / 360) / square + 1.0 / 12;
    return (z - 0.5) * StrictMath.log(z)
        - z
        + LOG_ROOT_TWO_PI
        + series / z
        - StrictMath.log(shifted);
  }
}
