package io.github.avgkernel.average;

import io.github.avgkernel.numeric.Chebyshev;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.quadrature.AdaptiveSum;
import io.github.avgkernel.quadrature.FejerRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An interval of the pair's size, with the {@link RatioIntegral} at the points of {@link
 * FejerRule}. Every mean volume shares these values. A cell computes them when first asked, or
 * interpolates them if a wider cell has already resolved the integral.
 */
final class SizeCell {
  /** Patterns this close in w count as one break. */
  private static final double RESOLUTION = 1e-13;

  private static final int MAX_BREAKS = 2000;

  final double low;
  final double high;
  private final RatioIntegral integral;
  private final double target;
  private final Optional<SizeCell> resolvedAncestor;
  private double[] values;
  private double[] errors;
  private double[] series;
  private double relativeError;
  private double rough = Double.NaN;
  private List<SizeCell> halves;

  private SizeCell(
      RatioIntegral integral,
      double low,
      double high,
      double target,
      Optional<SizeCell> resolvedAncestor) {
    this.integral = integral;
    this.low = low;
    this.high = high;
    this.target = target;
    this.resolvedAncestor = resolvedAncestor;
  }

  /**
   * Covers an interval with cells that end wherever the kernel's breaks appear, vanish or cross.
   */
  static List<SizeCell> cover(RatioIntegral integral, double low, double high, double target) {
    List<Double> edges = new ArrayList<>(List.of(low));
    if (!integral.isPlainlySmooth()) {
      String before = integral.scan(low).pattern();
      double step = (high - low) / 8;
      for (double w = low; w < high; w += step) {
        String after = integral.scan(w + step).pattern();
        bisect(integral, w, before, w + step, after, edges);
        before = after;
      }
    }
    edges.add(high);
    List<SizeCell> cells = new ArrayList<>();
    for (int i = 1; i < edges.size(); i++) {
      cells.add(new SizeCell(integral, edges.get(i - 1), edges.get(i), target, Optional.empty()));
    }
    return cells;
  }

  private static void bisect(
      RatioIntegral integral,
      double low,
      String atLow,
      double high,
      String atHigh,
      List<Double> edges) {
    if (atLow.equals(atHigh)) {
      return;
    }
    double middle = (low + high) / 2;
    if (high - low > RESOLUTION / 50 && middle > low && middle < high) {
      String atMiddle = integral.scan(middle).pattern();
      bisect(integral, low, atLow, middle, atMiddle, edges);
      bisect(integral, middle, atMiddle, high, atHigh, edges);
    } else if (middle - edges.get(edges.size() - 1) > RESOLUTION) {
      edges.add(middle);
      if (edges.size() > MAX_BREAKS) {
        throw new ComputationException(
            "the kernel's kinks and jumps cross more than "
                + MAX_BREAKS
                + " times, which is the limit. Split it into a sum of kernels, whose averages"
                + " add.");
      }
    }
  }

  /**
   * Returns the size of the integral in this cell from three points, to tell whether it matters.
   */
  double rough() {
    if (Double.isNaN(rough)) {
      rough = 0;
      for (int j : new int[] {0, FejerRule.NODES / 2, FejerRule.NODES - 1}) {
        double w = FejerRule.point(j, low, high);
        rough =
            Math.max(
                rough,
                resolvedAncestor.isPresent()
                    ? resolvedAncestor.get().interpolate(w)
                    : integral.at(w).value());
      }
    }
    return rough;
  }

  double value(int j) {
    compute();
    return values[j];
  }

  double error(int j) {
    compute();
    return errors[j];
  }

  private void compute() {
    if (values != null) {
      return;
    }
    values = new double[FejerRule.POINTS];
    errors = new double[FejerRule.POINTS];
    for (int j = 0; j < values.length; j++) {
      double w = FejerRule.point(j, low, high);
      if (resolvedAncestor.isPresent()) {
        values[j] = resolvedAncestor.get().interpolate(w);
        errors[j] = values[j] * resolvedAncestor.get().relativeError;
      } else {
        AdaptiveSum sum = integral.at(w);
        values[j] = sum.value();
        errors[j] = sum.error();
      }
    }
  }

  private double interpolate(double w) {
    return Chebyshev.evaluate(series, (2 * w - low - high) / (high - low));
  }

  /** Returns the two halves. */
  List<SizeCell> halves() {
    if (halves == null) {
      Optional<SizeCell> source =
          resolvedAncestor.isPresent() || !resolves() ? resolvedAncestor : Optional.of(this);
      double middle = (low + high) / 2;
      halves =
          List.of(
              new SizeCell(integral, low, middle, target, source),
              new SizeCell(integral, middle, high, target, source));
    }
    return halves;
  }

  private boolean resolves() {
    compute();
    double least = Arrays.stream(values).min().orElseThrow() + Double.MIN_NORMAL;
    double interpolation = FejerRule.error(values) / least;
    for (int j = 0; j < values.length; j++) {
      relativeError =
          Math.max(relativeError, interpolation + errors[j] / (values[j] + Double.MIN_NORMAL));
    }
    series = FejerRule.series(values);
    return relativeError <= 2 * target;
  }
}
