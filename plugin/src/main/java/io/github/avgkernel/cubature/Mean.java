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
final class Mean {
  private static final int MAX_CELLS = 40_000;

  /** A result that is no larger counts as zero. */
  private static final double FLOOR = 1e-303;

  private final Integrand integrand;
  private final Tails tails;
  private final double[] values;
  private final double[] scales;
  private final double[] errors;
  private final double[] thresholds;
  private List<Share> shares = new ArrayList<>();
  private int visits;

  /** Halving does not reduce rounding, so that may take a fifth of the tolerance. */
  private final double leniency;

  /** Integrates to the integrand's target, or to an absolute error. */
  Mean(Integrand integrand, Cell root, Tails tails, double tolerance, double absolute) {
    this.integrand = integrand;
    this.tails = tails;
    leniency = Math.min(1, 5 * integrand.target / tolerance);
    values = new double[integrand.outputs()];
    scales = new double[values.length];
    errors = new double[values.length];
    thresholds = new double[values.length];
    shares.add(tails.bounded(root, 1));
    double previous = Double.POSITIVE_INFINITY;
    int limit = 2000;
    for (double excess = total(absolute); excess > 1; excess = total(absolute)) {
      if (shares.size() > limit) {
        // What is left is rounding, which halving does not reduce.
        if (excess * integrand.target < tolerance / 4 && excess > previous / 2) {
          break;
        }
        previous = excess;
        limit *= 2;
      }
      List<Share> coarse = shares;
      shares = new ArrayList<>();
      for (Share share : coarse) {
        refine(share);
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
      Share worst = shares.get(0);
      for (Share share : shares) {
        sum.add(share.values[j]);
        scales[j] += Math.abs(share.values[j]);
        errors[j] += share.errors[j];
        worst = share.errors[j] > worst.errors[j] ? share : worst;
      }
      values[j] = sum.getAsDouble();
      double allowed = Math.max(integrand.target * scales[j], absolute) + FLOOR;
      thresholds[j] = Math.max(allowed / shares.size(), Math.min(worst.errors[j], 1e300) / 1000);
      thresholds[j] = errors[j] <= allowed ? Math.max(thresholds[j], allowed) : thresholds[j];
      excess = Math.max(excess, errors[j] / allowed);
      if (errors[j] > allowed && shares.size() > MAX_CELLS) {
        throw unresolved(worst, j);
      }
    }
    return excess;
  }

  private int offender(Share share) {
    for (int j = 0; j < values.length; j++) {
      if (share.errors[j] >= thresholds[j]) {
        return j;
      }
    }
    return -1;
  }

  private void refine(Share share) {
    visits++;
    if (share.stage == Share.Stage.BOUNDED && offender(share) >= 0 && share.blamed < 0) {
      survey(share);
    }
    while (share.stage != Share.Stage.BOUNDED
        && share.stage != Share.Stage.FINE
        && offender(share) >= 0
        && share.blamed < 0) {
      solve(share, offender(share));
    }
    int output = offender(share);
    if (output < 0) {
      shares.add(share);
      return;
    }
    Cell cell = share.cell;
    int size = share.blamed >= 0 && !integrand.isFixed(share.blamed) ? share.blamed : wider(cell);
    size = cell.span(size).canSplit() || integrand.isFixed(1 - size) ? size : 1 - size;
    if (cell.span(size).isEndless() && cell.span(size).distance() > 0x1p32) {
      throw tails.diverges(share, output, size, cell.span(1 - size).distance() > 0x1p30);
    }
    if (!cell.span(size).canSplit() || shares.size() > 2 * MAX_CELLS) {
      throw unresolved(share, output);
    }
    refine(tails.bounded(cell.half(size, 0), share.copies));
    if (cell.isOnDiagonal()) {
      refine(tails.bounded(cell.beside(), 2));
    }
    refine(tails.bounded(cell.half(size, 1), share.copies));
  }

  private int wider(Cell cell) {
    return integrand.isFixed(0) || (!integrand.isFixed(1) && cell.y.radius > cell.x.radius) ? 1 : 0;
  }

  /** Bounds a share by the enclosure, and blames a size if the cell's series would be of no use. */
  private void survey(Share share) {
    Cell.Survey survey = share.cell.survey();
    Density.Moments f = share.f.moments();
    Density.Moments g = share.g.moments();
    share.stage = Share.Stage.SURVEYED;
    double roughX = f.tail / f.values[0];
    double roughY = g.tail / g.values[0];
    for (int j = 0; j < values.length; j++) {
      double bound = share.weighed(survey.ranges().get(j).magnitude());
      share.errors[j] = Math.min(share.errors[j], bound);
      if (share.errors[j] >= thresholds[j]) {
        if (share.weighed(survey.doubts().get(j)) >= thresholds[j]) {
          // Where nothing bounds the doubt, a cell must not become a needle.
          double aspect = Math.abs(Math.getExponent(share.cell.x.radius / share.cell.y.radius));
          boolean isSure =
              survey.doubts().get(j) < Double.POSITIVE_INFINITY
                  || (survey.cuts().isEmpty() && aspect < 10);
          share.blamed = survey.blamed() >= 0 && isSure ? survey.blamed() : wider(share.cell);
        } else if (survey.cuts().isPresent()
            && (Math.max(roughX, roughY) > 1e-3
                || (bound < Double.POSITIVE_INFINITY
                    && 1e-4 * Math.max(roughX, roughY) * share.errors[j] >= thresholds[j]))) {
          share.blamed = roughX >= roughY ? 0 : 1;
        }
      }
    }
  }

  private void solve(Share share, int offender) {
    visits += 4;
    boolean mayBeRough =
        share.stage == Share.Stage.SURVEYED
            && share.cell.isSingular()
            && !(Cell.ROUGH / 100 * share.errors[offender] > thresholds[offender]
                && share.errors[offender] < Double.POSITIVE_INFINITY);
    share.stage = mayBeRough ? Share.Stage.ROUGH : Share.Stage.FINE;
    List<Series> series = share.cell.series(mayBeRough);
    double[] result = new double[4];
    for (int j = 0; j < values.length; j++) {
      series.get(j).mean(share.f.moments(), share.g.moments(), result);
      double error =
          share.copies * (result[1] + result[2] + leniency * result[3])
              + share.weighed(share.cell.survey().doubts().get(j));
      if (Double.isInfinite(result[0]) && result[1] + result[2] < result[0]) {
        throw integrand.diverges(
            j, "at finite sizes", share.cell.x.exactAt(0.3), share.cell.y.exactAt(-0.2));
      }
      if (error <= share.errors[j] && Double.isFinite(result[0])) {
        share.values[j] = share.copies * result[0];
        share.errors[j] = error;
      }
      if (j == offender && result[1] + result[2] > leniency * result[3]) {
        share.blamed = result[1] >= result[2] ? 0 : 1;
      }
    }
  }

  private ComputationException unresolved(Share share, int output) {
    return new ComputationException(
        integrand.subject(output)
            + " diverges or cannot be resolved to its tolerance near "
            + integrand.describe(share.cell.x.exactAt(0.3), share.cell.y.exactAt(-0.2))
            + ". Raise the tolerance, or remove the pole, the narrow feature or the difference of"
            + " nearly equal terms there.");
  }
}
