package io.github.avgkernel.numeric;

/** What a double can hold. */
public final class Limits {
  /** The largest relative error of one rounding. */
  public static final double ROUNDING = 0x1p-53;

  /** Between these, a number leaves room for sums of many terms and for its own error. */
  public static final double TINY = 1e-290;

  public static final double HUGE = 1e300;

  /** Stands for an underflow, in a bound on an error. */
  public static final double LOST = 0x1p-1000;

  private Limits() {}

  /** Returns the power of two above e^log, which is far cheaper than the exponential itself. */
  public static double expUpperBound(double log) {
    // The factor is just above 1/ln 2, and 1024 is one more than the bias of a double's exponent.
    return Double.longBitsToDouble((long) Math.max(1, 1024 + log * 1.4427) << 52);
  }
}
