package io.github.avgkernel.cubature;

import io.github.avgkernel.distribution.Density;
import io.github.avgkernel.numeric.ComputationException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.Sum;

/**
 * One integral over two densities. It covers the plane with cells, starts from a bound on each, and
 * looks closer at those whose error is largest until the sum of the errors is small enough. What it
 * looks at does not depend on what other integrals have computed before.
 */
final class AdaptiveCubature {
  private static final int MAX_CELLS = 40_000;

  /** A result that is no larger counts as zero. */
  private static final double FLOOR = 1e-303;

  private final Integrand integrand;
  private final TailBound tails;
  private final double[] values;
  private final double[] scales;
  private final double[] errors;
  private final double[] thresholds;
  private List<CellEstimate> estimates = new ArrayList<>();
  private int visits;

  /** Halving does not reduce rounding, so that may take a fifth of the tolerance. */
  private final double roundingWeight;

  /** Integrates to the integrand's target, or to an absolute error. */
  AdaptiveCubature(
      Integrand integrand, Cell root, TailBound tails, double tolerance, double absolute) {
    this.integrand = integrand;
    this.tails = tails;
    roundingWeight = Math.min(1, 5 * integrand.target / tolerance);
    values = new double[integrand.outputs()];
    scales = new double[values.length];
    errors = new double[values.length];
    thresholds = new double[values.length];
    estimates.add(tails.bounded(root, 1));
    double previous = Double.POSITIVE_INFINITY;
    int limit = 2000;
    for (double excess = total(absolute); excess > 1; excess = total(absolute)) {
      if (estimates.size() > limit) {
        // What is left is rounding, which halving does not reduce.
        if (excess * integrand.target < tolerance / 4 && excess > previous / 2) {
          break;
        }
        previous = excess;
        limit *= 2;
      }
      List<CellEstimate> coarse = estimates;
      estimates = new ArrayList<>();
      for (CellEstimate estimate : coarse) {
        refine(estimate);
      }
    }
    integrand.budget.spend(40L * visits * values.length);
  }

  double value(int output) {
    return values[output];
  }

  /** Returns at most the mean of an output's absolute value, and nearly that. */
  double scale(int output) {
    return scales[output];
  }

  /** Sums the shares, sets the thresholds, and returns the largest error over what it may be. */
  private double total(double absolute) {
    double excess = 0;
    for (int j = 0; j < values.length; j++) {
      Sum sum = Sum.create();
      scales[j] = 0;
      errors[j] = 0;
      CellEstimate worst = estimates.get(0);
      for (CellEstimate estimate : estimates) {
        sum.add(estimate.values[j]);
        scales[j] += Math.abs(estimate.values[j]);
        errors[j] += estimate.errors[j];
        worst = estimate.errors[j] > worst.errors[j] ? estimate : worst;
      }
      values[j] = sum.getAsDouble();
      double allowed = Math.max(integrand.target * scales[j], absolute) + FLOOR;
      thresholds[j] = Math.max(allowed / estimates.size(), Math.min(worst.errors[j], 1e300) / 1000);
      thresholds[j] = errors[j] <= allowed ? Math.max(thresholds[j], allowed) : thresholds[j];
      excess = Math.max(excess, errors[j] / allowed);
      if (errors[j] > allowed && estimates.size() > MAX_CELLS) {
        throw unresolved(worst, j);
      }
    }
    return excess;
  }

  private int offender(CellEstimate estimate) {
    for (int j = 0; j < values.length; j++) {
      if (estimate.errors[j] >= thresholds[j]) {
        return j;
      }
    }
    return -1;
  }

  private void refine(CellEstimate estimate) {
    visits++;
    if (estimate.stage == CellEstimate.Stage.BOUNDED
        && offender(estimate) >= 0
        && estimate.splitAxis < 0) {
      analysis(estimate);
    }
    while (estimate.stage != CellEstimate.Stage.BOUNDED
        && estimate.stage != CellEstimate.Stage.FINE
        && offender(estimate) >= 0
        && estimate.splitAxis < 0) {
      solve(estimate, offender(estimate));
    }
    int output = offender(estimate);
    if (output < 0) {
      estimates.add(estimate);
      return;
    }
    Cell cell = estimate.cell;
    int size =
        estimate.splitAxis >= 0 && !integrand.isFixed(estimate.splitAxis)
            ? estimate.splitAxis
            : wider(cell);
    size = cell.span(size).canSplit() || integrand.isFixed(1 - size) ? size : 1 - size;
    if (cell.span(size).isEndless() && cell.span(size).distance() > 0x1p32) {
      throw tails.diverges(estimate, output, size, cell.span(1 - size).distance() > 0x1p30);
    }
    if (!cell.span(size).canSplit() || estimates.size() > 2 * MAX_CELLS) {
      throw unresolved(estimate, output);
    }
    refine(tails.bounded(cell.half(size, 0), estimate.copies));
    if (cell.isOnDiagonal()) {
      refine(tails.bounded(cell.beside(), 2));
    }
    refine(tails.bounded(cell.half(size, 1), estimate.copies));
  }

  private int wider(Cell cell) {
    return integrand.isFixed(0) || (!integrand.isFixed(1) && cell.y.radius > cell.x.radius) ? 1 : 0;
  }

  /** Bounds a share by the enclosure, and blames a size if the cell's series would be of no use. */
  private void analysis(CellEstimate estimate) {
    Cell.Analysis analysis = estimate.cell.analysis();
    Density.Moments f = estimate.f.moments();
    Density.Moments g = estimate.g.moments();
    estimate.stage = CellEstimate.Stage.ANALYSED;
    double roughX = f.tail / f.values[0];
    double roughY = g.tail / g.values[0];
    for (int j = 0; j < values.length; j++) {
      double bound = estimate.weighed(analysis.ranges().get(j).magnitude());
      estimate.errors[j] = Math.min(estimate.errors[j], bound);
      if (estimate.errors[j] >= thresholds[j]) {
        if (estimate.weighed(analysis.nonsmoothBounds().get(j)) >= thresholds[j]) {
          // Where nothing bounds the doubt, a cell must not become a needle.
          double aspect =
              Math.abs(Math.getExponent(estimate.cell.x.radius / estimate.cell.y.radius));
          boolean isSure =
              analysis.nonsmoothBounds().get(j) < Double.POSITIVE_INFINITY
                  || (analysis.cuts().isEmpty() && aspect < 10);
          estimate.splitAxis =
              analysis.splitAxis() >= 0 && isSure ? analysis.splitAxis() : wider(estimate.cell);
        } else if (analysis.cuts().isPresent()
            && (Math.max(roughX, roughY) > 1e-3
                || (bound < Double.POSITIVE_INFINITY
                    && 1e-4 * Math.max(roughX, roughY) * estimate.errors[j] >= thresholds[j]))) {
          estimate.splitAxis = roughX >= roughY ? 0 : 1;
        }
      }
    }
  }

  private void solve(CellEstimate estimate, int offender) {
    visits += 4;
    boolean mayBeRough =
        estimate.stage == CellEstimate.Stage.ANALYSED
            && estimate.cell.isSingular()
            && !(Cell.ROUGH / 100 * estimate.errors[offender] > thresholds[offender]
                && estimate.errors[offender] < Double.POSITIVE_INFINITY);
    estimate.stage = mayBeRough ? CellEstimate.Stage.ROUGH : CellEstimate.Stage.FINE;
    List<CellSeries> series = estimate.cell.series(mayBeRough);
    double[] result = new double[4];
    for (int j = 0; j < values.length; j++) {
      series.get(j).mean(estimate.f.moments(), estimate.g.moments(), result);
      double error =
          estimate.copies * (result[1] + result[2] + roundingWeight * result[3])
              + estimate.weighed(estimate.cell.analysis().nonsmoothBounds().get(j));
      if (Double.isInfinite(result[0]) && result[1] + result[2] < result[0]) {
        throw integrand.diverges(
            j, "at finite sizes", estimate.cell.x.exactAt(0.3), estimate.cell.y.exactAt(-0.2));
      }
      if (error <= estimate.errors[j] && Double.isFinite(result[0])) {
        estimate.values[j] = estimate.copies * result[0];
        estimate.errors[j] = error;
      }
      if (j == offender && result[1] + result[2] > roundingWeight * result[3]) {
        estimate.splitAxis = result[1] >= result[2] ? 0 : 1;
      }
    }
  }

  private ComputationException unresolved(CellEstimate estimate, int output) {
    return new ComputationException(
        integrand.subject(output)
            + " diverges or cannot be resolved to its tolerance near "
            + integrand.describe(estimate.cell.x.exactAt(0.3), estimate.cell.y.exactAt(-0.2))
            + ". Raise the tolerance, or remove the pole, the narrow feature or the difference of"
            + " nearly equal terms there.");
  }
}
