package io.github.avgkernel.quadrature;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/** The Gauss-Legendre rule of 16 points on [−1, 1], and series of Legendre polynomials. */
public final class Legendre {
  public static final int SIZE = 16;

  /** The rounding error of a series' coefficient, over the largest of its values: 18 ulps. */
  public static final double ROUNDING = 4e-15;

  private static final double[] NODES = new double[SIZE];
  private static final double[] WEIGHTS = new double[SIZE];
  private static final double[][] TRANSFORM = new double[SIZE][SIZE];
  private static final double[] RATIOS = new double[SIZE];

  static {
    for (int j = 0; j < SIZE; j++) {
      RATIOS[j] = j / (j + 1.0);
      DD x = DD.of(-StrictMath.cos(Math.PI * (j + 0.75) / (SIZE + 0.5)));
      DD[] values = new DD[SIZE + 1];
      DD slope = DD.ONE;
      for (int i = 0; i < 5; i++) {
        values[0] = DD.ONE;
        values[1] = x;
        for (int k = 1; k < SIZE; k++) {
          values[k + 1] =
              x.multiply(values[k])
                  .multiply(2 * k + 1.0)
                  .subtract(values[k - 1].multiply((double) k))
                  .divide(k + 1.0);
        }
        slope =
            x.multiply(values[SIZE])
                .subtract(values[SIZE - 1])
                .multiply((double) SIZE)
                .divide(x.square().subtract(1));
        x = x.subtract(values[SIZE].divide(slope));
      }
      DD weight = DD.of(2).divide(DD.ONE.subtract(x.square()).multiply(slope.square()));
      NODES[j] = x.hi();
      WEIGHTS[j] = weight.hi();
      for (int k = 0; k < SIZE; k++) {
        TRANSFORM[k][j] = weight.multiply(values[k]).multiply(k + 0.5).hi();
      }
    }
  }

  private Legendre() {}

  /** Returns a node; they ascend. */
  public static double node(int j) {
    return NODES[j];
  }

  /** Returns a node's weight. */
  public static double weight(int j) {
    return WEIGHTS[j];
  }

  /** Writes each polynomial's values at some points into a row of an array. */
  public static void polynomials(double[] points, double[][] values) {
    Arrays.fill(values[0], 1);
    System.arraycopy(points, 0, values[1], 0, SIZE);
    for (int k = 1; k < SIZE - 1; k++) {
      double[] older = values[k - 1];
      double[] old = values[k];
      double[] next = values[k + 1];
      for (int j = 0; j < SIZE; j++) {
        double product = points[j] * old[j];
        next[j] = product + RATIOS[k] * (product - older[j]);
      }
    }
  }

  /** Adds to each moment the sum of some terms times a polynomial's values. */
  public static void addMoments(double[] terms, double[][] polynomials, double[] moments) {
    for (int k = 0; k < SIZE; k++) {
      double[] row = polynomials[k];
      double even = 0;
      double odd = 0;
      for (int j = 0; j < SIZE; j += 2) {
        even += terms[j] * row[j];
        odd += terms[j + 1] * row[j + 1];
      }
      moments[k] += even + odd;
    }
  }

  /** Returns the series through values at the nodes, which lie a stride apart in an array. */
  public static double[] series(double[] values, int start, int stride) {
    // Taking a constant out first keeps the rounding in proportion to the values' spread.
    double offset = values[start + SIZE / 2 * stride];
    double[] even = new double[SIZE / 2];
    double[] odd = new double[SIZE / 2];
    for (int j = 0; j < SIZE / 2; j++) {
      double left = values[start + j * stride] - offset;
      double right = values[start + (SIZE - 1 - j) * stride] - offset;
      even[j] = left + right;
      odd[j] = left - right;
    }
    double[] series = new double[SIZE];
    for (int k = 0; k < SIZE; k++) {
      double[] folded = k % 2 == 0 ? even : odd;
      double[] row = TRANSFORM[k];
      double sum = 0;
      for (int j = 0; j < SIZE / 2; j++) {
        sum += row[j] * folded[j];
      }
      series[k] = sum;
    }
    series[0] += offset;
    return series;
  }

  /** Returns the larger of the coefficients k and k + 1, since symmetry can make one vanish. */
  public static double pair(double[] series, int k) {
    return Math.max(Math.abs(series[k]), Math.abs(series[k + 1]));
  }

  /** Returns a series' value at −1 or 1. */
  public static double atEnd(double[] series, int end) {
    double sum = 0;
    for (int k = SIZE - 1; k >= 0; k--) {
      sum = sum * end + series[k];
    }
    return sum;
  }

  /**
   * Estimates the error of the rule's mean of a series times a smooth function. The rule is exact
   * up to degree 31, and the estimate continues the series' decay only up to 22.
   */
  public static double error(double[] series, double noise) {
    double tail = pair(series, SIZE - 2);
    return tail <= noise ? 0 : tail * Math.min(1, tail / pair(series, SIZE / 2 - 2));
  }
}
