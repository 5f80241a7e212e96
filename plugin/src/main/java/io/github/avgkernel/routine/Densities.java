package io.github.avgkernel.routine;

/** The size distributions psi(eta) with a formula, whose integral and mean are 1. */
public final class Densities {
  /** Beyond this, every distribution is 0 in a double, and its terms would overflow. */
  static final double FAR = 1e200;

  private Densities() {}

  /** Returns the lognormal one, given -ln of its mode, twice its variance and ln of its peak. */
  public static double lognormal(double eta, double shift, double spread, double logPeak) {
    if (eta <= 0) {
      return 0;
    }
    double fromMode = StrictMath.log(eta) + shift;
    return StrictMath.exp(logPeak - fromMode * fromMode / spread);
  }

  /** Returns the gamma one, given its shape, that less 1, and ln of its value at 1. */
  public static double gamma(double eta, double shape, double exponent, double logAtMean) {
    if (eta <= 0) {
      return exponent < 0 ? Double.POSITIVE_INFINITY : 0;
    }
    if (eta > FAR) {
      return 0;
    }
    double power = exponent * StrictMath.log(eta);
    double decay = shape * (eta - 1);
    return StrictMath.exp(power - decay + logAtMean);
  }
}
