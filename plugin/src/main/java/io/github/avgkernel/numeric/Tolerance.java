package io.github.avgkernel.numeric;

/**
 * The error that a value may have. Either bound is enough.
 *
 * @param relative a share of the value's scale
 * @param absolute an error, which may be 0
 */
public record Tolerance(double relative, double absolute) {
  /** Returns the error that a value of this scale may have. */
  public double allowed(double scale) {
    return Math.max(relative * scale, absolute);
  }

  /**
   * Returns an error relative to the scale, or to the scale below which the absolute bound holds.
   */
  public double relativeError(double found, double truth, double scale) {
    return found == truth ? 0 : Math.abs(found - truth) / Math.max(scale, absolute / relative);
  }
}
