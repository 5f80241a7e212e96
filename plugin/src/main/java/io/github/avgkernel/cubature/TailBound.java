package io.github.avgkernel.cubature;

import io.github.avgkernel.distribution.Density;
import io.github.avgkernel.enclosure.PowerLawBound;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;

/**
 * Bounds a cell's share without evaluating the integrand: that by powers of the sizes, and each
 * density by the tangent to its logarithm. It also sees an integral diverge at 0 or infinity.
 */
final class TailBound {
  /** A density this far below its peak, in its logarithm, is remote. */
  private static final double REMOTE = -120;

  /** The radius of a span that is too long to say anything about the bulk of a distribution. */
  private static final double LONG = 100;

  private final Integrand integrand;
  private final DensitySlices first;
  private final DensitySlices second;

  TailBound(Integrand integrand, DensitySlices first, DensitySlices second) {
    this.integrand = integrand;
    this.first = first;
    this.second = second;
  }

  /** Returns a cell's share with no value, and its bound as the error. */
  CellEstimate bounded(Cell cell, int copies) {
    CellEstimate estimate =
        new CellEstimate(
            cell, copies, first.over(cell.x), second.over(cell.y), integrand.outputs());
    Density.Slice f = estimate.f;
    Density.Slice g = estimate.g;
    if (f.logHeight + g.logHeight == Double.NEGATIVE_INFINITY) {
      return estimate;
    }
    estimate.splitAxis =
        f.side == 0 && cell.x.radius >= LONG ? 0 : g.side == 0 && cell.y.radius >= LONG ? 1 : -1;
    boolean isRemote = f.logHeight + g.logHeight < REMOTE && estimate.splitAxis < 0;
    double highest = estimate.splitAxis < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    PowerLawBound.Plane[] planes = cell.powerLaw(f.side < 0 ? 1 : -1, g.side < 0 ? 1 : -1);
    for (int j = 0; j < planes.length; j++) {
      PowerLawBound.Plane plane = planes[j];
      double log =
          plane.level() == Double.NEGATIVE_INFINITY
              ? plane.level()
              : plane.level()
                  + logIntegral(cell.x, f, plane.slopeX())
                  + logIntegral(cell.y, g, plane.slopeY());
      log = !(log < 1e5) && isRemote ? sampled(estimate, j) : log;
      // The next power of two is cheaper than the exponential.
      estimate.errors[j] =
          log < -730
              ? 0
              : log < 700
                  ? copies * Double.longBitsToDouble((long) Math.max(1, 1024 + log * 1.4427) << 52)
                  : Double.POSITIVE_INFINITY;
      double steepX = steepness(cell.x, plane.slopeX());
      double steepY = steepness(cell.y, plane.slopeY());
      if (log > highest
          && Math.max(steepX, steepY) > 10
          && Math.max(cell.x.radius, cell.y.radius) > 1) {
        estimate.splitAxis = steepX >= steepY ? 0 : 1;
        highest = log;
      }
    }
    return estimate;
  }

  /** Returns how hard it is for a polynomial to follow a power over a span. */
  private static double steepness(Span span, double slope) {
    return span.radius
        * (Math.abs(slope) + (span.isEndless() || (span.radius > 6 && slope != 0) ? 1 : 0));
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
  private double sampled(CellEstimate estimate, int output) {
    Cell cell = estimate.cell;
    double[][] logs = new double[3][3];
    double[] known = cell.probes(estimate.f.side, estimate.g.side)[output];
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < 9; i++) {
      double x = cell.probe(0, estimate.f.side, i / 3);
      double y = cell.probe(1, estimate.g.side, i % 3);
      double density = first.logAt(estimate.f, x) + second.logAt(estimate.g, y);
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
          (s == 0 || (cell.x.isEndless() && estimate.f.side != 0))
              && (t == 0 || (cell.y.isEndless() && estimate.g.side != 0));
      if (isEndless && logs[2 * s][2 * t] > logs[s][t] - 1 && logs[s][t] > -800) {
        throw diverges(estimate, output, 1 - s, way == 3);
      }
    }
    return highest + StrictMath.log(4 * cell.x.radius * cell.y.radius);
  }

  /** Returns the failure for a cell at an end of one size, or of both. */
  ComputationException diverges(CellEstimate estimate, int output, int size, boolean both) {
    boolean isSmall = estimate.cell.span(size).centre.hi() < 0;
    Real far = Real.of(10).pow(isSmall ? -100 : 100);
    Real other =
        both
            ? far.scalb(1)
            : estimate.cell.span(1 - size).isEndless()
                ? Real.ONE
                : estimate.cell.span(1 - size).exactSize;
    return integrand.diverges(
        output,
        "as "
            + (both ? "both sizes tend" : integrand.variable(size) + " tends")
            + (isSmall ? " to 0" : " to infinity"),
        size == 0 ? far : other,
        size == 0 ? other : far);
  }
}
