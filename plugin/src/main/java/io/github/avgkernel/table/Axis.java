package io.github.avgkernel.table;

/**
 * One argument of a table.
 *
 * @param name what messages call it
 * @param min the least value
 * @param max the greatest value
 */
public record Axis(String name, double min, double max) {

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
