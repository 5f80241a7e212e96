package io.github.avgkernel.routine;

/**
 * Solves dN/dt = -K p u^q N^2 with N u constant, with no overflow on the way.
 *
 * @param oneMinusQ 1 - q, rounded once
 */
public record Growth(double p, double q, double oneMinusQ) {
  /** Returns the fourth root of K p u0^q n0, which stays in range. */
  double rootOfRate(double n0, double u0, double coefficient) {
    double rest = fourthRoot(coefficient) * fourthRoot(n0) * fourthRoot(p);
    return rest > 0 ? rest * StrictMath.pow(u0, q / 4) : 0;
  }

  private static double fourthRoot(double x) {
    return Math.sqrt(Math.sqrt(x));
  }

  private static boolean isInRange(double n0, double coefficient, double average) {
    double rate = coefficient * average * n0;
    return Math.min(Math.min(average, coefficient * average), rate) >= Double.MIN_NORMAL
        && rate <= Double.MAX_VALUE;
  }

  /** Returns K p u0^q n0 t, given the average kernel p u0^q. */
  public double progress(double n0, double u0, double coefficient, double t, double average) {
    if (isInRange(n0, coefficient, average)) {
      return coefficient * average * n0 * t;
    }
    return t > 0 ? StrictMath.pow(rootOfRate(n0, u0, coefficient) * fourthRoot(t), 4) : 0;
  }

  /** Returns the time at which a kernel with q above 1 gels. */
  public double blowUp(double n0, double u0, double coefficient, double average) {
    if (isInRange(n0, coefficient, average)) {
      return -1 / oneMinusQ / (coefficient * average * n0);
    }
    return -1
        / oneMinusQ
        / Math.min(StrictMath.pow(rootOfRate(n0, u0, coefficient), 4), Double.MAX_VALUE);
  }

  /** Returns ln(u/u0). */
  public double logGrowth(double n0, double u0, double coefficient, double t, double progress) {
    if (oneMinusQ == 0) {
      return progress;
    }
    if (oneMinusQ < 0) {
      // Within a rounding of the blow-up, the argument can pass -1.
      return StrictMath.log1p(Math.max(-1, oneMinusQ * progress)) / oneMinusQ;
    }
    if (progress > 1e300) {
      return (4 * StrictMath.log(rootOfRate(n0, u0, coefficient))
              + StrictMath.log(t)
              + StrictMath.log(oneMinusQ))
          / oneMinusQ;
    }
    return StrictMath.log1p(oneMinusQ * progress) / oneMinusQ;
  }
}
