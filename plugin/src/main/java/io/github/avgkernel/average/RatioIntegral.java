package io.github.avgkernel.average;

import io.github.avgkernel.distribution.PairDensity;
import io.github.avgkernel.expression.DoubleEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.kernel.BreakScan;
import io.github.avgkernel.kernel.CheckedKernel;
import io.github.avgkernel.kernel.Watch;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.quadrature.AdaptiveSum;
import io.github.avgkernel.quadrature.AdaptiveSum.Panel;
import io.github.avgkernel.quadrature.FejerRule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The average of any kernel over the ratio of the volumes, for pairs of one size. It works in
 * double precision, and in extended precision at points where that cancels or overflows. Not for
 * use by two threads.
 */
final class RatioIntegral {
  private static final double MAX_DEPTH = 1e6;

  /** The panels that are evaluated at once. Shorter loops would not be vectorised. */
  private static final int BATCH = 8;

  /** The points of a panel, which are the same for every size. */
  private static final class Points {
    final double[] z = new double[FejerRule.POINTS];
    final double[] smaller = new double[FejerRule.POINTS];
    final double[] larger = new double[FejerRule.POINTS];
    final double[] weight = new double[FejerRule.POINTS];

    Points(PairDensity density, double low, double high) {
      for (int j = 0; j < z.length; j++) {
        z[j] = FejerRule.point(j, low, high);
        larger[j] = StrictMath.exp(density.logLarger(z[j]));
        smaller[j] = larger[j] * StrictMath.exp(z[j]);
        weight[j] = StrictMath.exp(density.logRatioWeight(z[j]));
      }
    }
  }

  private final CheckedKernel kernel;
  private final PairDensity density;
  private final double reference;
  private final double target;
  private final boolean plainlySymmetric;
  private final List<Watch> watches;
  private final DoubleEvaluator evaluator;
  private final int result;
  private final double[] scanGrid;
  private final double[] firsts = new double[2 * BATCH * FejerRule.POINTS];
  private final double[] seconds = new double[firsts.length];
  private final Map<List<Double>, Points> knownPoints = new HashMap<>();

  /** Takes the volume from which sizes w = ln(m/reference) count, and a relative error. */
  RatioIntegral(Formula formula, PairDensity density, double reference, double target) {
    this.density = density;
    this.reference = reference;
    this.target = target;
    kernel = new CheckedKernel(formula);
    plainlySymmetric = formula.isPlainlySymmetric();
    watches = Watch.of(formula);
    evaluator = new DoubleEvaluator(formula, firsts.length);
    result = formula.size() - 1;
    Deque<Double> grid = new ArrayDeque<>(List.of(0.0));
    for (double z = 1e-12;
        z < density.depth();
        z = z < 1e-2 ? z * 30 : Math.max(z + 0.25, z * 1.25)) {
      grid.addFirst(-z);
    }
    grid.addFirst(-density.depth());
    scanGrid = grid.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Tells whether the kernel's form shows that the integral is smooth in w. */
  boolean isPlainlySmooth() {
    return watches.isEmpty();
  }

  /** Finds the kinks, jumps and peaks along the ratio, at one size. */
  BreakScan scan(double w) {
    double size = reference * StrictMath.exp(w);
    return new BreakScan(
        z -> {
          double larger = size * StrictMath.exp(density.logLarger(z.hi()));
          double smaller = larger * StrictMath.exp(z.hi());
          int count = plainlySymmetric ? 1 : 2;
          evaluator.run(new double[] {smaller, larger}, new double[] {larger, smaller}, count);
          double[] readings = new double[count * watches.size()];
          for (int i = 0; i < readings.length; i++) {
            readings[i] = watches.get(i / count).reading(evaluator, i % count);
          }
          return readings;
        },
        scanGrid,
        1e-15);
  }

  /** Integrates at one size. */
  AdaptiveSum at(double w) {
    NavigableSet<Double> edges = new TreeSet<>(List.of(0.0));
    if (!watches.isEmpty()) {
      for (BreakScan.Break found : scan(w).breaks()) {
        edges.add(Math.min(0, found.position().hi()) + 0.0);
      }
    }
    double first = Math.min(2, 4 * density.spread());
    double reach = Math.min(edges.first(), -density.leastDepth());
    double end = 0;
    while (end >= reach) {
      end = 3 * end - first;
      edges.add(end);
    }
    AdaptiveSum sum = new AdaptiveSum();
    List<Double> all = List.copyOf(edges);
    for (int i = 0; i + 1 < all.size(); i += BATCH) {
      panels(w, all.subList(i, Math.min(all.size(), i + BATCH + 1))).forEach(sum::add);
    }
    sum.refine(target);
    while (sample(w, List.of(points(end, end)), 1)[0][0] * -end
        > 0.03 * target * sum.value() + Double.MIN_NORMAL) {
      if (end < -MAX_DEPTH) {
        throw diverges("one volume tends to 0", w, -200);
      }
      panels(w, List.of(3 * end - first, end)).forEach(sum::add);
      end = 3 * end - first;
      sum.refine(target);
    }
    return sum;
  }

  private Points points(double low, double high) {
    if (knownPoints.size() > 256) {
      knownPoints.clear();
    }
    return knownPoints.computeIfAbsent(List.of(low, high), key -> new Points(density, low, high));
  }

  /** Returns the panels between ascending edges. */
  private List<Panel> panels(double w, List<Double> edges) {
    List<Points> batch = new ArrayList<>();
    for (int i = 1; i < edges.size(); i++) {
      batch.add(points(edges.get(i - 1), edges.get(i)));
    }
    double[][] values = sample(w, batch, FejerRule.POINTS);
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double low = edges.get(i);
      double high = edges.get(i + 1);
      double half = (high - low) / 2;
      double value = half * FejerRule.integral(values[i]);
      double error = half * FejerRule.error(values[i]);
      panels.add(
          half < 1e-14 * Math.max(1, -low)
              ? new Panel(value, 0, error, List::of)
              : new Panel(value, error, 0, () -> panels(w, List.of(low, low + half, high))));
    }
    return panels;
  }

  /** Returns the integrand at the first {@code count} points of each panel. */
  private double[][] sample(double w, List<Points> batch, int count) {
    int total = count * batch.size();
    double size = reference * StrictMath.exp(w);
    for (int i = 0; i < batch.size(); i++) {
      Points points = batch.get(i);
      for (int j = 0; j < count; j++) {
        firsts[i * count + j] = size * points.smaller[j];
        seconds[i * count + j] = size * points.larger[j];
      }
    }
    System.arraycopy(firsts, 0, seconds, total, total);
    System.arraycopy(seconds, 0, firsts, total, total);
    evaluator.run(firsts, seconds, plainlySymmetric ? total : 2 * total);
    double[][] values = new double[batch.size()][count];
    for (int i = 0; i < values.length; i++) {
      read(w, batch.get(i), i * count, total, values[i]);
    }
    return values;
  }

  /** Takes a panel's values from the evaluator, which has their transposes further on. */
  private void read(double w, Points points, int start, int toTranspose, double[] values) {
    double largest = 0;
    for (int j = 0; j < values.length; j++) {
      double value = evaluator.value(result, start + j);
      values[j] = value * points.weight[j];
      largest =
          evaluator.error(result, start + j) < value && values[j] > largest ? values[j] : largest;
    }
    for (int j = 0; j < values.length; j++) {
      int at = start + j;
      double value = evaluator.value(result, at);
      double error = evaluator.error(result, at);
      boolean accurate = error * points.weight[j] <= 8 * target * largest || error < 1e-299;
      boolean inRange =
          firsts[at] > 1e-290
              && values[j] < Double.POSITIVE_INFINITY
              && (points.weight[j] > 1e-290 || value < 1e100 * Math.max(largest, 1e-100));
      boolean symmetric =
          plainlySymmetric
              || Math.abs(value - evaluator.value(result, at + toTranspose))
                  <= 2 * (error + evaluator.error(result, at + toTranspose));
      if (!(accurate && inRange && symmetric && value >= 0)) {
        values[j] = carefully(w, points.z[j]).toDouble();
        if (!Double.isFinite(values[j])) {
          throw diverges("the kernel grows without bound", w, points.z[j]);
        }
      }
    }
  }

  private Real larger(double w, double z) {
    return RealMath.exp(Real.of(w).add(density.logLarger(z))).multiply(reference).midpoint();
  }

  /** Returns the integrand in extended precision, and checks the kernel's value. */
  Real carefully(double w, double z) {
    Real v1 = larger(w, z);
    Real v = v1.multiply(RealMath.exp(Real.of(z))).midpoint();
    Real value = kernel.value(v, v1);
    if (!(value.relativeError() < target) && !(value.error().toDouble() < Double.MIN_NORMAL)) {
      value = kernel.preciseValue(v, v1);
    }
    if (!plainlySymmetric) {
      CheckedKernel.checkSymmetry(v, v1, value, kernel.value(v1, v));
    }
    return value.multiply(RealMath.exp(Real.of(density.logRatioWeight(z))));
  }

  /** Returns the failure for an integral that does not converge, with the kernel at one point. */
  ComputationException diverges(String where, double w, double z) {
    Real v1 = larger(w, z);
    Real v = v1.multiply(RealMath.exp(Real.of(z))).midpoint();
    return new ComputationException(
        "the integral diverges, or has terms beyond the range of a double, as "
            + where
            + ": "
            + CheckedKernel.describe(v, v1, kernel.value(v, v1))
            + ". Weaken the kernel's growth there, or choose another moment or a narrower"
            + " distribution.");
  }
}
