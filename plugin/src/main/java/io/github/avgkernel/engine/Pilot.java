package io.github.avgkernel.engine;

import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.reduction.Reduction;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Interpolator;
import io.github.avgkernel.table.Samples;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Finds, from a few samples, a form of some means whose logarithms are smooth. */
final class Pilot {
  /** The share of an axis over which what is analytic is all but straight. */
  private static final double NEAR = 0x1p-12;

  /**
   * A power p rises 2^p − 1 times as much over its second step as over its first. A jump gives 0,
   * and what is analytic within a sixtieth of the axis gives more than the upper end.
   */
  private static final Interval ROOTS = Interval.of(0.05, 0.985);

  private Pilot() {}

  /** Returns that form, if it differs. */
  static Optional<Reduction> smoother(Reduction reduction, Samples samples) {
    BitSet signed = signed(reduction, samples);
    Optional<Reduction> smoother =
        signed.isEmpty() ? Optional.empty() : Optional.of(reduction.bySigns(signed));
    for (int k = 0; k < reduction.axes().size(); k++) {
      if (reduction.axes().get(k).min() == 0 && risesAsRoot(reduction, k, samples)) {
        smoother = Optional.of(smoother.orElse(reduction).shifted(k));
      }
    }
    return smoother;
  }

  /** Tells whether some mean leaves its value at 0 as a root of an axis does. */
  private static boolean risesAsRoot(Reduction reduction, int axis, Samples samples) {
    List<Axis> axes = reduction.axes();
    for (double share : new double[] {0, 1}) {
      List<double[]> points = new ArrayList<>();
      for (int n = 0; n < 3; n++) {
        points.add(axes.stream().mapToDouble(other -> other.at(share)).toArray());
        points.get(n)[axis] = axes.get(axis).at(n * NEAR);
      }
      List<double[]> values = samples.at(points);
      for (int j = 0; j < samples.outputs(); j++) {
        double rise = values.get(1)[j] - values.get(0)[j];
        double ratio = (values.get(2)[j] - values.get(1)[j]) / rise;
        double scale = values.get(0)[samples.outputs() + j];
        if (Math.abs(rise) * (1 - ratio)
                > ErrorBudget.TABLE_TAIL * reduction.tolerance().allowed(scale)
            && ratio > ROOTS.low
            && ratio < ROOTS.high) {
          new Interpolator(samples, axes, reduction.tolerance())
              .checkRange(points.get(0), j, scale);
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns the means that change sign between the corners of the axes, or nearly cancel at one.
   */
  private static BitSet signed(Reduction reduction, Samples samples) {
    BitSet signed = new BitSet();
    Integral integral = reduction.integral();
    for (int j = 0; j < samples.outputs() && !integral.isSelf(); j++) {
      if (!integral.weights().get(j).formula().isNonNegative()) {
        Interval shares = null;
        for (double[] values : samples.at(Samples.corners(reduction.axes()))) {
          Interval share =
              values[samples.outputs() + j] == 0
                  ? shares
                  : Interval.of(values[j] / values[samples.outputs() + j]);
          shares = shares == null ? share : shares.hull(share);
        }
        signed.set(j, shares != null && shares.least() < 0.5);
      }
    }
    return signed;
  }
}
