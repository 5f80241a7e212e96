package io.github.avgkernel.table;

import java.util.List;

/**
 * An error that was measured.
 *
 * @param point where on the axes
 * @param error the largest relative error of any function there
 */
public record Check(List<Double> point, double error) {
  /** Returns the largest error of some checks. */
  public static double largest(List<Check> checks) {
    return checks.stream().mapToDouble(Check::error).max().orElse(0);
  }
}
