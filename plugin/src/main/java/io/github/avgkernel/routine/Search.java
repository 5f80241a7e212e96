package io.github.avgkernel.routine;

/**
 * A search by quarters among so many ascending edges, which are at least two. It is much of a
 * lookup's time, so it is written out, and a step's three comparisons can overlap.
 */
public record Search(int length) {
  /** Returns the index of the last edge that is not above x, or 0. */
  public int pieceAmong(double[] edges, double x) {
    return narrow(edges, x, 0, length);
  }

  /** Returns the last edge of a row that is not above x, counted from the row's start, or 0. */
  public int pieceInRowOf(double[] edges, double x, int row) {
    return narrow(edges, x, row, length) - row;
  }

  private static int narrow(double[] edges, double x, int low, int left) {
    if (left == 1) {
      return low;
    }
    int steps = Math.min(4, left) - 1;
    int stride = left / (steps + 1);
    int next = low + stride * Unrolled.count(steps, k -> edges[low + (k + 1) * stride] <= x);
    return narrow(edges, x, next, left - steps * stride);
  }
}
