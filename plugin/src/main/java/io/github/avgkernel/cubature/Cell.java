package io.github.avgkernel.cubature;

import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.enclosure.PowerLawBound;
import io.github.avgkernel.enclosure.ZeroSetAnalysis;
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

  /** Sixteen nodes see a step of twice the usual variation rate. */
  static final double RATE_WEIGHT = 0.5;

  /** More zero sets than this are cheaper to follow in two halves. */
  private static final int MAX_ROOTS = 14;

  /**
   * What the enclosures show.
   *
   * @param tape the integrand, without the switches that the cell decides
   * @param cuts how to follow the zero sets, if the series needs that
   * @param splitAxis the size whose halving would best reduce the doubt, or −1
   */
  record Analysis(
      Tape tape,
      List<Interval> ranges,
      List<Double> nonsmoothBounds,
      Optional<CutCellQuadrature.Plan> cuts,
      int splitAxis) {}

  final Span x;
  final Span y;

  private final Integrand integrand;
  private final AtomicReferenceArray<PowerLawBound.Plane[]> powerLaws =
      new AtomicReferenceArray<>(4);
  private final AtomicReferenceArray<Cell> parts = new AtomicReferenceArray<>(4);
  private final double[][][] probes = new double[4][][];
  private volatile Analysis analysis;
  private final AtomicReferenceArray<List<CellSeries>> series = new AtomicReferenceArray<>(2);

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
  PowerLawBound.Plane[] powerLaw(int s, int t) {
    int corner = s + 1 + (t + 1) / 2;
    if (powerLaws.get(corner) == null) {
      PowerLawBound powerLaw =
          new PowerLawBound(
              integrand.majorants, x.log(s), -2 * s * x.radius, y.log(t), -2 * t * y.radius);
      PowerLawBound.Plane[] planes = new PowerLawBound.Plane[integrand.outputs()];
      Arrays.setAll(planes, powerLaw::bound);
      if (powerLaws.compareAndSet(corner, null, planes)) {
        integrand.budget.spend((long) Budget.ENCLOSED * integrand.majorants.size());
      }
    }
    return powerLaws.get(corner);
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

  Analysis analysis() {
    if (analysis == null) {
      synchronized (this) {
        analysis = analysis == null ? examine() : analysis;
      }
    }
    return analysis;
  }

  private Analysis examine() {
    int outputs = integrand.outputs();
    boolean isFar = Math.max(x.distance(), y.distance()) >= 256;
    Optional<Enclosure> smooth =
        isFar || Math.max(x.reach(), y.reach()) > 1000
            ? Optional.empty()
            : integrand.smooth.flatMap(cells -> cells.of(x, y));
    if (smooth.isPresent()) {
      return new Analysis(
          integrand.tape,
          IntStream.range(0, outputs).mapToObj(smooth.get()::range).toList(),
          Collections.nCopies(outputs, 0.0),
          Optional.empty(),
          -1);
    }
    Box box = box();
    ZeroSetAnalysis sets =
        Math.max(x.reach(), y.reach()) > 1000
            ? null
            : new ZeroSetAnalysis(integrand.tape, box, new double[] {RATE_WEIGHT, RATE_WEIGHT});
    if (sets == null || (isFar && sets.whole().overflows())) {
      // Where a double overflows, enclosures show nothing, and the samples have to do.
      return new Analysis(
          integrand.tape,
          Collections.nCopies(outputs, Interval.ALL),
          Collections.nCopies(outputs, isFar ? 0 : Double.POSITIVE_INFINITY),
          Optional.empty(),
          -1);
    }
    List<Interval> ranges = new ArrayList<>();
    List<Double> nonsmoothBounds = new ArrayList<>();
    boolean matters = false;
    for (int j = 0; j < outputs; j++) {
      ranges.add(sets.whole().range(j));
      nonsmoothBounds.add(sets.whole().nonsmoothBound(j));
      matters |= nonsmoothBounds.get(j) > integrand.target / 100 * ranges.get(j).least();
    }
    Optional<CutCellQuadrature.Plan> plan =
        !matters
                || sets.zeroSets().isEmpty()
                || (sets.zeroSets().size() > MAX_ROOTS && Math.max(x.radius, y.radius) > 0.05)
            ? Optional.empty()
            : CutCellQuadrature.plan(sets, box);
    integrand.budget.spend(
        (long) Budget.ENCLOSED * integrand.tape.size() * (matters ? sets.cost() : 1));
    return new Analysis(
        sets.tape(),
        ranges,
        plan.isPresent() ? plan.get().nonsmoothBounds() : nonsmoothBounds,
        plan,
        sets.whole().splitAxis());
  }

  /** Tells whether a step is fast next to a zero set, so that a rough series costs much less. */
  boolean isSingular() {
    return analysis().cuts.isPresent() && analysis().cuts.get().isSingular();
  }

  /** Returns each output's series. */
  List<CellSeries> series(boolean isRough) {
    Optional<CutCellQuadrature.Plan> cuts = analysis().cuts;
    int level = isRough ? 1 : 0;
    if (series.get(level) == null) {
      synchronized (this) {
        if (series.get(level) == null) {
          series.set(
              level,
              cuts.isEmpty()
                  ? interpolate()
                  : new CutCellQuadrature(integrand, this, level == 0 ? integrand.target : ROUGH)
                      .series());
        }
      }
    }
    return series.get(level);
  }

  private List<CellSeries> interpolate() {
    double[] nodes = new double[Legendre.SIZE];
    Arrays.setAll(nodes, Legendre::node);
    Tape tape = analysis().tape;
    Batch spare = tape == integrand.tape ? integrand.spare.poll() : null;
    Batch batch = spare == null ? new Batch(tape, nodes.length, nodes.length) : spare;
    Sampler sampler = new Sampler(integrand, tape, x, y, batch);
    sampler.run(
        nodes, nodes, new byte[tape.size()], integrand.target, new double[integrand.outputs()]);
    if (tape == integrand.tape) {
      integrand.spare.add(batch);
    }
    List<CellSeries> all = new ArrayList<>();
    for (int j = 0; j < integrand.outputs(); j++) {
      all.add(CellSeries.through(sampler, j));
    }
    return all;
  }
}
