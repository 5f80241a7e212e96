package io.github.avgkernel.average;

import io.github.avgkernel.distribution.Density;
import io.github.avgkernel.enclosure.Envelope;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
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

  /** A density this far below its peak, in its logarithm, is remote. */
  private static final double REMOTE = -120;

  /** A result that is no larger counts as zero. */
  private static final double FLOOR = 1e-303;

  /** A density's slices, by span. */
  interface Slices {
    Density.Slice over(Span span);

    /** Returns the density, or null for a size that is fixed. */
    Density density();
  }

  /** A cell's share of the integrals. */
  private final class Share {
    final Cell cell;
    final int copies;
    final Density.Slice f;
    final Density.Slice g;
    final double[] values = new double[integrand.outputs()];
    final double[] errors = new double[values.length];

    /**
     * 0 while it is only bounded, 1 once it is surveyed, 2 with a rough value, and 3 with a fine
     * one.
     */
    int stage;

    /** The size to halve, or −1 if any will do. */
    int blamed = -1;

    Share(Cell cell, int copies) {
      this.cell = cell;
      this.copies = copies;
      f = slices.get(0).over(cell.x);
      g = slices.get(1).over(cell.y);
    }
  }

  private final Integrand integrand;
  private final List<Slices> slices;
  private final double[] values;
  private final double[] scales;
  private final double[] errors;
  private final double[] thresholds;
  private List<Share> shares = new ArrayList<>();
  private int visits;

  /** Halving does not reduce rounding, so that may take a fifth of the tolerance. */
  private final double leniency;

  /** Integrates to the integrand's target, or to an absolute error. */
  Mean(Integrand integrand, Cell root, List<Slices> slices, double tolerance, double absolute) {
    this.integrand = integrand;
    this.slices = slices;
    leniency = Math.min(1, 5 * integrand.target / tolerance);
    values = new double[integrand.outputs()];
    scales = new double[values.length];
    errors = new double[values.length];
    thresholds = new double[values.length];
    shares.add(bounded(root, 1));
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
    integrand.budget.spend(100L * visits * values.length);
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
    if (share.stage == 0 && offender(share) >= 0 && share.blamed < 0) {
      survey(share);
    }
    while (share.stage > 0 && share.stage < 3 && offender(share) >= 0 && share.blamed < 0) {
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
      throw diverges(share, output, size, cell.span(1 - size).distance() > 0x1p30);
    }
    if (!cell.span(size).canSplit() || shares.size() > 2 * MAX_CELLS) {
      throw unresolved(share, output);
    }
    refine(bounded(cell.half(size, 0), share.copies));
    if (cell.isOnDiagonal()) {
      refine(bounded(cell.beside(), 2));
    }
    refine(bounded(cell.half(size, 1), share.copies));
  }

  private int wider(Cell cell) {
    return integrand.isFixed(0) || (!integrand.isFixed(1) && cell.y.radius > cell.x.radius) ? 1 : 0;
  }

  /**
   * Bounds a cell's share by powers of the sizes, and by the tangents to the densities' logarithms.
   */
  private Share bounded(Cell cell, int copies) {
    visits++;
    Share share = new Share(cell, copies);
    Density.Slice f = share.f;
    Density.Slice g = share.g;
    if (f.logHeight + g.logHeight == Double.NEGATIVE_INFINITY) {
      return share;
    }
    Envelope.Plane[] planes = cell.envelope(f.side < 0 ? 1 : -1, g.side < 0 ? 1 : -1);
    boolean isRemote =
        f.logHeight + g.logHeight < REMOTE
            && (f.side != 0 || cell.x.radius < 100)
            && (g.side != 0 || cell.y.radius < 100);
    double highest = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < planes.length; j++) {
      Envelope.Plane plane = planes[j];
      double ofX = logIntegral(cell.x, f, plane.slopeX());
      double ofY = logIntegral(cell.y, g, plane.slopeY());
      double log =
          plane.level() == Double.NEGATIVE_INFINITY ? plane.level() : plane.level() + ofX + ofY;

      log = !(log < 1e5) && isRemote ? sampled(share, j) : log;
      share.errors[j] =
          log < -730
              ? 0
              : log < 700
                  ? copies * Double.longBitsToDouble((long) Math.max(1, 1024 + log * 1.4427) << 52)
                  : Double.POSITIVE_INFINITY;
      // No polynomial follows a high power, or a density that is narrow in a long span.
      double steepX =
          Math.abs(plane.slopeX()) * cell.x.radius + (cell.x.radius > 6 ? cell.x.radius : 0);
      double steepY =
          Math.abs(plane.slopeY()) * cell.y.radius + (cell.y.radius > 6 ? cell.y.radius : 0);
      boolean isLevel =
          plane.slopeX() == 0 && plane.slopeY() == 0 && !cell.x.isEndless() && !cell.y.isEndless();
      if (!(log <= highest)
          && Math.max(steepX, steepY) > 10
          && !isLevel
          && (Math.max(cell.x.radius, cell.y.radius) > 1)) {
        share.blamed = steepX >= steepY ? 0 : 1;
        highest = log;
      }
    }
    // Nothing is known of a cell until the bulk of each distribution has been set apart.
    share.blamed =
        f.side == 0 && cell.x.radius >= 100
            ? 0
            : g.side == 0 && cell.y.radius >= 100 ? 1 : share.blamed;
    return share;
  }

  /** Bounds the logarithm of the integral of a density times e^(slope·distance from the corner). */
  private static double logIntegral(Span span, Density.Slice slice, double slope) {
    double length = 2 * span.radius;
    if (slice.side == 0) {
      return span.isEndless() && slope > 0 ? Double.POSITIVE_INFINITY : Math.max(0, slope * length);
    }
    double rate = slice.decay - slope;
    if (slice.curvature > 0
        && rate * rate < 9 * slice.curvature + (rate < 0 ? -rate * slice.curvature * length : 0)) {
      return slice.logHeight
          + (rate < 0 ? rate * rate / slice.curvature / 2 : 0)
          + 0.35 * (3 - Math.getExponent(slice.curvature));
    }
    if (span.isEndless() && rate < 1e-13) {
      return Double.POSITIVE_INFINITY;
    }
    double extent = rate * length > 1 ? 1 / rate : length;
    return slice.logHeight + Math.max(0, -rate * length) + 0.6932 * (Math.getExponent(extent) + 1);
  }

  /** Estimates the logarithm of a remote share that has no useful bound, from a few points. */
  private double sampled(Share share, int output) {
    Cell cell = share.cell;
    double[][] logs = new double[3][3];
    double[] known = cell.probes(share.f.side, share.g.side)[output];
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < 9; i++) {
      double x = cell.probe(0, share.f.side, i / 3);
      double y = cell.probe(1, share.g.side, i % 3);
      double density = logDensity(0, share.f, x) + logDensity(1, share.g, y);
      double log = density > -1e14 ? known[i] + density : Double.NEGATIVE_INFINITY;
      if (log > 750) {
        throw integrand.diverges(
            output, "in a tail", RealMath.exp(Real.of(x)), RealMath.exp(Real.of(y)));
      }
      logs[i / 3][i % 3] = log;
      highest = Math.max(highest, log);
    }
    for (int way = 1; way < 4; way++) {
      int s = way & 1;
      int t = way >> 1;
      boolean isEndless =
          (s == 0 || (cell.x.isEndless() && share.f.side != 0))
              && (t == 0 || (cell.y.isEndless() && share.g.side != 0));
      if (isEndless && logs[2 * s][2 * t] > logs[s][t] - 1 && logs[s][t] > -800) {
        throw diverges(share, output, 1 - s, way == 3);
      }
    }
    return highest + StrictMath.log(4 * cell.x.radius * cell.y.radius);
  }

  private double logDensity(int size, Density.Slice slice, double log) {
    return slice.side == 0 ? slice.logHeight : slices.get(size).density().logAt(log);
  }

  /** Bounds a share by the enclosure, and blames a size if the cell's series would be of no use. */
  private void survey(Share share) {
    Cell.Survey survey = share.cell.survey();
    Density.Moments f = share.f.moments();
    Density.Moments g = share.g.moments();
    share.stage = 1;
    double roughX = f.tail / f.values[0];
    double roughY = g.tail / g.values[0];
    for (int j = 0; j < values.length; j++) {
      double bound = weighed(share, survey.ranges().get(j).magnitude());
      share.errors[j] = Math.min(share.errors[j], bound);
      if (share.errors[j] >= thresholds[j]) {
        if (weighed(share, survey.doubts().get(j)) >= thresholds[j]) {
          share.blamed =
              survey.cuts().isEmpty()
                      && survey.blamed() >= 0
                      && Math.max(
                              share.cell.x.radius / share.cell.y.radius,
                              share.cell.y.radius / share.cell.x.radius)
                          < 1e3
                  ? survey.blamed()
                  : survey.blamed() >= 0 && survey.doubts().get(j) < Double.POSITIVE_INFINITY
                      ? survey.blamed()
                      : wider(share.cell);
        } else if (survey.cuts().isPresent()
            && (Math.max(roughX, roughY) > 1e-3
                || (bound < Double.POSITIVE_INFINITY
                    && 1e-4 * Math.max(roughX, roughY) * share.errors[j] >= thresholds[j]))) {
          share.blamed = roughX >= roughY ? 0 : 1;
        }
      }
    }
  }

  /** Returns a size times the share of all pairs that lie in the cell. */
  private static double weighed(Share share, double size) {
    if (size == 0 || !(size < Double.POSITIVE_INFINITY)) {
      return size == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    Density.Moments f = share.f.moments();
    Density.Moments g = share.g.moments();
    double mass = share.copies * f.values[0] * g.values[0];
    return f.unit * g.unit > 1e-290
        ? size * (mass * f.unit * g.unit)
        : StrictMath.exp(StrictMath.log(size * mass) + f.logUnit + g.logUnit);
  }

  private void solve(Share share, int offender) {
    visits += 4;
    boolean mayBeRough =
        share.stage == 1
            && share.cell.isSingular()
            && !(Cell.ROUGH / 100 * share.errors[offender] > thresholds[offender]
                && share.errors[offender] < Double.POSITIVE_INFINITY);
    share.stage = mayBeRough ? 2 : 3;
    List<Series> series = share.cell.series(mayBeRough);
    double[] result = new double[4];
    for (int j = 0; j < values.length; j++) {
      series.get(j).mean(share.f.moments(), share.g.moments(), result);
      double error =
          share.copies * (result[1] + result[2] + leniency * result[3])
              + weighed(share, share.cell.survey().doubts().get(j));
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

  private ComputationException diverges(Share share, int output, int size, boolean both) {
    boolean isSmall = share.cell.span(size).centre.hi() < 0;
    Real far = Real.of(10).pow(isSmall ? -100 : 100);
    Real other =
        both
            ? far.scalb(1)
            : share.cell.span(1 - size).isEndless()
                ? Real.ONE
                : share.cell.span(1 - size).exactSize;
    return integrand.diverges(
        output,
        "as "
            + (both ? "both sizes tend" : integrand.variable(size) + " tends")
            + (isSmall ? " to 0" : " to infinity"),
        size == 0 ? far : other,
        size == 0 ? other : far);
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
