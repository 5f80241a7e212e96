package io.github.avgkernel.average;

/**
 * One argument of a table.
 *
 * @param name u, shape, sigmaG or a parameter
 * @param min the least value
 * @param max the greatest value
 */
public record Axis(String name, double min, double max) {
  /** The name of the mean volume's axis. */
  public static final String MEAN_VOLUME = "u";

  /** Tells whether this is a parameter of the kernel, and not of the distribution. */
  public boolean isParameter() {
    return !name.equals(MEAN_VOLUME) && !name.equals("shape") && !name.equals("sigmaG");
  }

  /** Tells whether the table works in the logarithm of this argument. */
  public boolean isLogarithmic() {
    return min > 0;
  }

  /** Returns the value at a share of the range, from 0 to 1. */
  public double at(double share) {
    if (share == 0 || share == 1) {
      return share == 0 ? min : max;
    }
    double value =
        isLogarithmic()
            ? StrictMath.pow(min, 1 - share) * StrictMath.pow(max, share)
            : min * (1 - share) + max * share;
    return Math.max(min, Math.min(max, value));
  }
}
