package io.github.avgkernel.routine;

/** Keeps values in range: an argument, an index, and the factors of a product. */
public final class Ranges {
  /** A power whose logarithm is smaller than this is a normal double. */
  private static final double LOG_RANGE = 708;

  private Ranges() {}

  /** Returns the nearest number in a range. */
  public static double clamp(double value, double low, double high) {
    if (value < low) {
      return low;
    }
    return value > high ? high : value;
  }

  /**
   * Returns the nearest index from 0 to the last, even for that of a NaN. A compiler that assumes
   * no NaN drops the checks of an argument, but cannot drop this.
   */
  public static int within(int i, int last) {
    if (i < 0) {
      return 0;
    }
    return i > last ? last : i;
  }

  /** Returns the factor times a power of u that a double may not hold. */
  public static double timesPower(double factor, double u, double exponent) {
    // The usual case needs no logarithm to show that its power fits.
    if (u > 1e-60 && u < 1e60 && Math.abs(exponent) <= 5) {
      return factor * StrictMath.pow(u, exponent);
    }
    if (u <= 0 && exponent < 0) {
      return factor == 0 ? factor : factor * Double.POSITIVE_INFINITY;
    }
    if (Math.abs(u > 0 ? exponent * StrictMath.log(u) : 0) < LOG_RANGE) {
      return factor * StrictMath.pow(u, exponent);
    }
    double root = StrictMath.pow(u, exponent / 4);
    return factor * root * root * root * root;
  }

  /** Returns the factor times an exponential that a double may not hold. */
  public static double timesExp(double factor, double exponent) {
    if (Math.abs(exponent) < LOG_RANGE) {
      return factor * StrictMath.exp(exponent);
    }
    double root = StrictMath.exp(exponent / 4);
    return factor * root * root * root * root;
  }
}
