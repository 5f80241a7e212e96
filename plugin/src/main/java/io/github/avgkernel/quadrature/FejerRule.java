package io.github.avgkernel.quadrature;

import io.github.avgkernel.numeric.Chebyshev;

/**
 * Fejér's first rule with 32 nodes on [−1, 1], and an estimate of its error. Four more points lie
 * very near the ends, where the nodes would miss a thin layer next to a kink or a peak.
 */
public final class FejerRule {
  /** The number of nodes. */
  public static final int NODES = 32;

  /** The number of points, nodes first. */
  public static final int POINTS = NODES + 4;

  private static final Chebyshev CHEBYSHEV = new Chebyshev(NODES);
  private static final double[] PROBES = {-1 + 2e-6, 1 - 2e-6, -1 + 2e-11, 1 - 2e-11};

  /** The width of the thickest layer that each probe is the first to see. */
  private static final double[] LAYERS = {1e-3, 1e-3, 2e-6, 2e-6};

  /** The weights that interpolate from the nodes to each probe. */
  private static final double[][] TO_PROBES = new double[PROBES.length][NODES];

  static {
    for (int j = 0; j < NODES; j++) {
      double[] unit = new double[NODES];
      unit[j] = 1;
      double[] series = CHEBYSHEV.coefficients(unit);
      for (int i = 0; i < PROBES.length; i++) {
        TO_PROBES[i][j] = Chebyshev.evaluate(series, PROBES[i]);
      }
    }
  }

  private FejerRule() {}

  /** Returns a point of the interval from low to high. */
  public static double point(int j, double low, double high) {
    return (low + high) / 2
        + (high - low) / 2 * (j < NODES ? CHEBYSHEV.node(j) : PROBES[j - NODES]);
  }

  /** Returns the integral over [−1, 1]. */
  public static double integral(double[] values) {
    double sum = 0;
    for (int j = 0; j < NODES; j++) {
      sum += CHEBYSHEV.weight(j) * values[j];
    }
    return sum;
  }

  /** Estimates the error of the polynomial through the nodes, and so of its integral. */
  public static double error(double[] values) {
    double error = 0;
    for (int k = NODES - 4; k < NODES; k++) {
      error = Math.max(error, Math.abs(CHEBYSHEV.coefficient(values, k)));
    }
    for (int i = 0; i < PROBES.length; i++) {
      double expected = 0;
      for (int j = 0; j < NODES; j++) {
        expected += TO_PROBES[i][j] * values[j];
      }
      error += LAYERS[i] * Math.abs(values[NODES + i] - expected);
    }
    return error;
  }

  /** Returns the Chebyshev series of the polynomial through the nodes. */
  public static double[] series(double[] values) {
    return CHEBYSHEV.coefficients(values);
  }
}
