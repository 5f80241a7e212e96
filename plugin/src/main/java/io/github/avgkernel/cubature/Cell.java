package io.github.avgkernel.cubature;

import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.enclosure.Envelope;
import io.github.avgkernel.enclosure.Features;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.quadrature.Legendre;
import io.github.avgkernel.tape.Batch;
import io.github.avgkernel.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * A rectangle of the two sizes, and what is known of the integrand in it. Each part is computed
 * when it is first asked for, depends on no distribution, and is then kept.
 */
final class Cell {
  /** The relative error of a rough series. */
  static final double ROUGH = 1e-4;

  /** Sixteen nodes see a step of twice the usual pace. */
  static final double PACE_WEIGHT = 0.5;

  /** More roots than this are cheaper to follow in two halves. */
  private static final int MAX_ROOTS = 14;

  /**
   * What the enclosures show.
   *
   * @param tape the integrand, without the switches that the cell decides
   * @param cuts how to follow the roots, if the series needs that
   * @param blamed the size whose halving would best reduce the doubt, or −1
   */
  record Survey(
      Tape tape,
      List<Interval> ranges,
      List<Double> doubts,
      Optional<Projection.Plan> cuts,
      int blamed) {}

  final Span x;
  final Span y;

  private final Integrand integrand;
  private final AtomicReferenceArray<Envelope.Plane[]> envelopes = new AtomicReferenceArray<>(4);
  private final AtomicReferenceArray<Cell> parts = new AtomicReferenceArray<>(4);
  private final double[][][] probes = new double[4][][];
  private volatile Survey survey;
  private final AtomicReferenceArray<List<Series>> series = new AtomicReferenceArray<>(2);

  Cell(Integrand integrand, Span x, Span y) {
    this.integrand = integrand;

    this.x = x;
    this.y = y;
  }

  Span span(int size) {
    return size == 0 ? x : y;
  }

  Box box() {
    return Box.of(x.size, x.radius, y.size, y.radius);
  }

  /** Tells whether the other half of the plane has no mirror image of it. */
  boolean isOnDiagonal() {
    return integrand.isMirrored && x == y;
  }

  /** Returns one half along a size. On the diagonal it is a quarter, as {@link #beside} is. */
  Cell half(int size, int which) {
    boolean both = isOnDiagonal();
    return part(
        both ? which : 2 * size + which,
        size == 0 || both ? x.half(which) : x,
        size == 1 || both ? y.half(which) : y);
  }

  /** Returns the quarter beside the diagonal. */
  Cell beside() {
    return part(2, x.half(0), y.half(1));
  }

  private Cell part(int index, Span first, Span second) {
    if (parts.get(index) == null) {
      parts.compareAndSet(index, null, new Cell(integrand, first, second));
    }
    return parts.get(index);
  }

  /** Returns bounds on the outputs that are tightest at a corner, whose coordinates are −1 or 1. */
  Envelope.Plane[] envelope(int s, int t) {
    int corner = s + 1 + (t + 1) / 2;
    if (envelopes.get(corner) == null) {
      Envelope envelope =
          new Envelope(
              integrand.majorants, x.log(s), -2 * s * x.radius, y.log(t), -2 * t * y.radius);
      Envelope.Plane[] planes = new Envelope.Plane[integrand.outputs()];
      Arrays.setAll(planes, envelope::bound);
      if (envelopes.compareAndSet(corner, null, planes)) {
        integrand.budget.spend((long) Budget.ENCLOSED * integrand.majorants.size());
      }
    }
    return envelopes.get(corner);
  }

  /** Returns the logarithm of a size: at the end nearer the mode, in between, or at the far end. */
  double probe(int size, int side, int place) {
    Span span = span(size);
    double length = 2 * span.radius;
    // The two sizes keep apart, since the diagonal may hold a pole.
    double near = (size == 0 ? 0.013 : 0.031) * Math.min(1, length);
    double distance =
        place == 0
            ? near
            : place == 1
                ? Math.min(length / 2, 100 + Math.sqrt(length)) + near
                : Math.min(length, 1e9) - near;
    return side < 0 ? span.log(1) - distance : span.log(-1) + distance;
  }

  /** Returns the logarithm of each output's size at the nine probes, for the sides of the modes. */
  synchronized double[][] probes(int sideX, int sideY) {
    int corner = (sideX < 0 ? 2 : 0) + (sideY < 0 ? 1 : 0);
    if (probes[corner] == null) {
      integrand.budget.spend(9L * Budget.PRECISE * integrand.tape.size());
      probes[corner] = new double[integrand.outputs()][9];
      for (int i = 0; i < 9; i++) {
        Real[] sizes = {
          RealMath.exp(Real.of(probe(0, sideX, i / 3))).midpoint(),
          RealMath.exp(Real.of(probe(1, sideY, i % 3))).midpoint()
        };
        Real[] values = integrand.tape.precise(sizes, new byte[integrand.tape.size()]);
        for (int j = 0; j < values.length; j++) {
          probes[corner][j][i] =
              values[j].sign() == 0 ? Double.NEGATIVE_INFINITY : values[j].logMagnitude();
        }
      }
    }
    return probes[corner];
  }

  Survey survey() {
    if (survey == null) {
      synchronized (this) {
        survey = survey == null ? examine() : survey;
      }
    }
    return survey;
  }

  private Survey examine() {
    int outputs = integrand.outputs();
    boolean isFar = Math.max(x.distance(), y.distance()) >= 256;
    Optional<Enclosure> calm =
        isFar || Math.max(x.reach(), y.reach()) > 1000
            ? Optional.empty()
            : integrand.calm.flatMap(cells -> cells.of(x, y));
    if (calm.isPresent()) {
      return new Survey(
          integrand.tape,
          IntStream.range(0, outputs).mapToObj(calm.get()::range).toList(),
          Collections.nCopies(outputs, 0.0),
          Optional.empty(),
          -1);
    }
    Box box = box();
    Features features =
        Math.max(x.reach(), y.reach()) > 1000
            ? null
            : new Features(integrand.tape, box, new double[] {PACE_WEIGHT, PACE_WEIGHT});
    if (features == null || (isFar && features.whole().overflows())) {
      // Where a double overflows, enclosures show nothing, and the samples have to do.
      return new Survey(
          integrand.tape,
          Collections.nCopies(outputs, Interval.ALL),
          Collections.nCopies(outputs, isFar ? 0 : Double.POSITIVE_INFINITY),
          Optional.empty(),
          -1);
    }
    List<Interval> ranges = new ArrayList<>();
    List<Double> doubts = new ArrayList<>();
    boolean matters = false;
    for (int j = 0; j < outputs; j++) {
      ranges.add(features.whole().range(j));
      doubts.add(features.whole().doubt(j));
      matters |= doubts.get(j) > integrand.target / 100 * ranges.get(j).least();
    }
    Optional<Projection.Plan> plan =
        !matters
                || features.roots().isEmpty()
                || (features.roots().size() > MAX_ROOTS && Math.max(x.radius, y.radius) > 0.05)
            ? Optional.empty()
            : Projection.plan(features, box);
    integrand.budget.spend(
        (long) Budget.ENCLOSED * integrand.tape.size() * (matters ? features.cost() : 1));
    return new Survey(
        features.tape(),
        ranges,
        plan.isPresent() ? plan.get().doubts() : doubts,
        plan,
        features.whole().blamed());
  }

  /** Tells whether a step is fast next to a root, so that a rough series costs much less. */
  boolean isSingular() {
    return survey().cuts.isPresent() && survey().cuts.get().isSingular();
  }

  /** Returns each output's series. */
  List<Series> series(boolean isRough) {
    Optional<Projection.Plan> cuts = survey().cuts;
    int level = isRough ? 1 : 0;
    if (series.get(level) == null) {
      synchronized (this) {
        if (series.get(level) == null) {
          series.set(
              level,
              cuts.isEmpty()
                  ? interpolate()
                  : new Projection(integrand, this, level == 0 ? integrand.target : ROUGH)
                      .series());
        }
      }
    }
    return series.get(level);
  }

  private List<Series> interpolate() {
    double[] nodes = new double[Legendre.SIZE];
    Arrays.setAll(nodes, Legendre::node);
    Tape tape = survey().tape;
    Batch spare = tape == integrand.tape ? integrand.spare.poll() : null;
    Batch batch = spare == null ? new Batch(tape, nodes.length, nodes.length) : spare;
    Sampler sampler = new Sampler(integrand, tape, x, y, batch);
    sampler.run(
        nodes, nodes, new byte[tape.size()], integrand.target, new double[integrand.outputs()]);
    if (tape == integrand.tape) {
      integrand.spare.add(batch);
    }
    List<Series> all = new ArrayList<>();
    for (int j = 0; j < integrand.outputs(); j++) {
      all.add(Series.through(sampler, j));
    }
    return all;
  }
}
