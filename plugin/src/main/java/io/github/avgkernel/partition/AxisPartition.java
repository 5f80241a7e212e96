package io.github.avgkernel.partition;

import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.enclosure.ZeroSet;
import io.github.avgkernel.enclosure.ZeroSetAnalysis;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.Op;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.integral.Support;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Pieces;
import io.github.avgkernel.table.Samples;
import io.github.avgkernel.table.TableFit;
import io.github.avgkernel.table.Tolerance;
import io.github.avgkernel.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.IntStream;

/**
 * Cuts a table's axes into pieces on which an integral changes slowly, so that samples cannot miss
 * a feature.
 *
 * <p>Along an axis that only moves the distributions, the integral is no narrower than they are.
 * Along any other, the integrand is enclosed, with each size measured from its distribution's
 * centre in units of its width. There no step may be fast, and every zero set has to stay in place
 * or to sweep slowly through the sizes, where the integral smooths it.
 */
public final class AxisPartition {
  /**
   * The widths by which a distribution or a zero set may move from the middle of a piece to its
   * end.
   */
  private static final double SWEEP = 6;

  private static final int MAX_CELLS = 4000;
  private static final int MAX_BOXES = 3000;

  private final Integral integral;
  private final List<Axis> axes;
  private final Tolerance tolerance;
  private final Samples samples;
  private final Budget budget;
  private final Tape shapes;
  private final Tape joint;
  private final List<NavigableSet<Double>> edges = new ArrayList<>();
  private int cells;

  private AxisPartition(
      Integral integral, List<Axis> axes, Tolerance tolerance, Samples samples, Budget budget) {
    this.integral = integral;
    this.axes = axes;
    this.tolerance = tolerance;
    this.samples = samples;
    this.budget = budget;
    List<Formula> settings = new ArrayList<>();
    List<Formula> sizes = new ArrayList<>();
    for (int i = 0; i < Integral.SIZES; i++) {
      Population population = integral.population(i);
      settings.addAll(
          List.of(
              population.centre(),
              population.spread(),
              population.setting(Population.SHAPE),
              population.setting(Population.POWER)));
      sizes.add(
          population.isMonodisperse()
              ? population.centre()
              : population
                  .centre()
                  .apply(Op.MULTIPLY, Formula.input(i, true).apply(Op.POW, population.spread())));
    }
    shapes = Tape.of(settings);
    joint = Tape.of(integral.cutIntegrands().stream().map(formula -> formula.of(sizes)).toList());
  }

  /** Returns each axis in pieces. The samples give the scale of what matters. */
  public static List<Pieces> pieces(
      Integral integral, List<Axis> axes, Tolerance tolerance, Samples samples, Budget budget) {
    budget.begin("looking for narrow features along the axes");
    AxisPartition search = new AxisPartition(integral, axes, tolerance, samples, budget);
    List<Pieces> pieces = new ArrayList<>();
    List<double[]> indices = new ArrayList<>();
    for (int k = 0; k < axes.size(); k++) {
      search.edges.add(AxisSwitches.edges(integral, axes.get(k), Integral.SIZES + k));
      pieces.add(new Pieces(axes.get(k), search.edges.get(k)));
      indices.add(IntStream.range(0, pieces.get(k).count()).asDoubleStream().toArray());
    }
    search.checkSize(0, axes.get(0).min());
    for (double[] cell : Samples.points(indices)) {
      List<Axis> ranges = new ArrayList<>();
      for (int k = 0; k < cell.length; k++) {
        ranges.add(
            new Axis(
                axes.get(k).name(),
                pieces.get(k).first((int) cell[k]),
                pieces.get(k).last((int) cell[k])));
      }
      search.resolve(ranges);
    }
    return IntStream.range(0, axes.size())
        .mapToObj(k -> new Pieces(axes.get(k), search.edges.get(k)))
        .toList();
  }

  private void checkSize(int axis, double where) {
    double size =
        edges.stream()
            .mapToDouble(each -> each.size() * TableFit.MIN_NODES)
            .reduce(1, (a, b) -> a * b);
    if (++cells > MAX_CELLS || size > TableFit.MAX_COEFFICIENTS) {
      throw new ComputationException(
          "the integrand has switches or narrow features that a table cannot resolve within its"
              + " limits, as near "
              + axes.get(axis).name()
              + " = "
              + Decimals.rounded(where, 8)
              + ". Choose axes such that each feature lies along one of them, widen the feature or"
              + " the distribution, or narrow the axes.");
    }
  }

  private static boolean isNarrow(Axis range) {
    return range.max() - range.min() < 1e-12 * Math.max(-range.min(), range.max());
  }

  private double middle(Axis range, int k) {
    return axes.get(k).isLogarithmic() ? range.at(0.5) : range.min() / 2 + range.max() / 2;
  }

  private void resolve(List<Axis> ranges) {
    Enclosure moves = new Enclosure(shapes, box(ranges, -1));
    int active = 0;
    int splitAxis = -1;
    for (int k = 0; k < axes.size(); k++) {
      double variationRate =
          integral.uses(Integral.SIZES + k) ? Double.POSITIVE_INFINITY : variationRate(moves, k);
      active |= variationRate <= 1 || isNarrow(ranges.get(k)) ? 0 : 1 << k;
      // A few more pieces cost less than the search that might spare them.
      splitAxis = (active >> k & 1) != 0 && variationRate <= 4 ? k : splitAxis;
    }
    splitAxis = splitAxis >= 0 || active == 0 ? splitAxis : new Search(ranges, active).run();
    if (splitAxis >= 0) {
      Axis range = ranges.get(splitAxis);
      // Zero is where a root of an axis is singular, and where doubles are finest.
      double middle =
          range.min() == 0 || Math.abs(range.max()) < Double.MIN_NORMAL
              ? (range.min() + range.max()) / 8
              : middle(range, splitAxis);
      for (int i = 0; i < Integral.SIZES; i++) {
        // Towards a width of zero the pieces shrink fast, since their nodes crowd at the ends.
        Interval logSlope = moves.logSlope(4 * i + 1, Integral.SIZES + splitAxis);
        if (logSlope.magnitude() > 1e3
            && logSlope.side() != 0
            && moves.range(4 * i + 1).high < 0.3) {
          middle =
              logSlope.side() > 0
                  ? range.min() + (range.max() - range.min()) / 32
                  : range.max() - (range.max() - range.min()) / 32;
        }
      }
      edges.get(splitAxis).add(middle + 0.0);
      checkSize(splitAxis, middle);
      for (Axis half :
          List.of(
              new Axis(range.name(), range.min(), Math.nextDown(middle)),
              new Axis(range.name(), middle, range.max()))) {
        List<Axis> finer = new ArrayList<>(ranges);
        finer.set(splitAxis, half);
        resolve(finer);
      }
    }
  }

  /** Returns how far an axis moves and reshapes the distributions, over how far it may. */
  private double variationRate(Enclosure moves, int axis) {
    double variationRate = 0;
    for (int i = 0; i < Integral.SIZES; i++) {
      if (integral.population(i).uses(Integral.SIZES + axis)) {
        for (int setting = 0; setting < 4; setting++) {
          double logSlope = moves.logSlope(4 * i + setting, Integral.SIZES + axis).magnitude();
          boolean isSteady =
              moves.nonsmoothBound(4 * i + setting)
                  <= 1e-3 * tolerance.relative() * moves.range(4 * i + setting).least();
          // A lognormal's width may grow 32-fold, which takes that to 64 at the narrow end.
          double share =
              moves.range(4 * i + setting).width() == 0
                  ? 0
                  : !isSteady
                      ? Double.POSITIVE_INFINITY
                      : logSlope
                          / (setting == 0
                              ? SWEEP * moves.range(4 * i + 1).least()
                              : setting == 1 && integral.population(i).isLognormal() ? 64 : 1.5);
          variationRate = logSlope == 0 || share <= variationRate ? variationRate : share;
        }
      }
    }
    return variationRate;
  }

  /** Returns the box of some ranges, of which those outside a mask stand at their middles. */
  private Box box(List<Axis> ranges, int mask) {
    Box box = new Box(Integral.SIZES + axes.size(), Integral.SIZES + axes.size());
    for (int k = 0; k < axes.size(); k++) {
      Axis range = ranges.get(k);
      int input = Integral.SIZES + k;
      // A switch at an end is left out. The table's samples there are exact.
      double low =
          range.min()
              + Math.max(
                  1e-11
                      * Math.min(
                          range.max() - range.min(),
                          range.min() > 0 ? range.min() : Double.MAX_VALUE),
                  2e-13 * Math.abs(range.min()));
      double high =
          range.max()
              - Math.max(1e-11 * (range.max() - range.min()), 2e-13 * Math.abs(range.max()));
      if ((mask >> k & 1) == 0 || isNarrow(range)) {
        box.set(input, middle(range, k), false);
      } else if (axes.get(k).isLogarithmic()) {
        box.span(input, input, low, high);
      } else {
        box.set(input, low / 2 + high / 2, false).move(input, input, high / 2 - low / 2);
      }
    }
    return box;
  }

  /** The search through the sizes for one cell of the axes. */
  private final class Search {
    private final List<Axis> ranges;
    private final int active;
    private final double[] centre = new double[axes.size()];
    private final double[] weights = new double[Integral.SIZES + axes.size()];
    private final List<Support> supports = new ArrayList<>();
    private int boxes;

    Search(List<Axis> ranges, int active) {
      this.ranges = ranges;
      this.active = active;
      for (int k = 0; k < centre.length; k++) {
        centre[k] = middle(ranges.get(k), k);
        weights[Integral.SIZES + k] = 2.0 / 3;
      }
    }

    /** Returns the axis to halve, or −1. */
    int run() {
      Box box = box(ranges, active);
      for (int i = 0; i < Integral.SIZES; i++) {
        Support support = new Support(integral.population(i), centre, axes);
        supports.add(support);
        box.span(
                i,
                i,
                StrictMath.exp(support.standard(support.low) - SWEEP),
                StrictMath.exp(support.standard(support.high) + SWEEP))
            .move(i, i, support.isPoint() ? 0 : box.radius(i, i));
      }
      return search(joint, box);
    }

    private int search(Tape tape, Box box) {
      ZeroSetAnalysis analysis = analysis(tape, box);
      if (isResolved(analysis, box)) {
        return -1;
      }
      int size = box.radius(0, 0) >= box.radius(1, 1) ? 0 : 1;
      double radius = box.radius(size, size);
      if (radius < 2) {
        Box thin = box.part(0, -1e-3, 1e-3).part(1, -1e-3, 1e-3);
        ZeroSetAnalysis inside = analysis(analysis.tape(), thin);
        if (!isResolved(inside, box) || radius < 1.0 / 64 || boxes > MAX_BOXES) {
          return splitAxis(inside, analysis);
        }
      }
      // The half that is nearer the centre comes first, since it is more likely to fail.
      int first = box.centre(size) > 1 ? -1 : 1;
      int splitAxis =
          search(
              analysis.tape(),
              first < 0 ? box.part(size, -1, -0.0258) : box.part(size, -0.0258, 1));
      return splitAxis >= 0
          ? splitAxis
          : search(
              analysis.tape(),
              first < 0 ? box.part(size, -0.0258, 1) : box.part(size, -1, -0.0258));
    }

    private ZeroSetAnalysis analysis(Tape tape, Box box) {
      boxes++;
      budget.spend(10L * Budget.ENCLOSED * tape.size());
      return new ZeroSetAnalysis(tape, box, weights);
    }

    private int splitAxis(ZeroSetAnalysis first, ZeroSetAnalysis second) {
      int splitAxis = first.whole().splitAxis(Integral.SIZES);
      splitAxis = splitAxis >= 0 ? splitAxis : second.whole().splitAxis(Integral.SIZES);
      return splitAxis >= 0 ? splitAxis - Integral.SIZES : Integer.numberOfTrailingZeros(active);
    }

    /** Tells whether what the features leave in doubt is negligible, given the mass of a box. */
    private boolean isResolved(ZeroSetAnalysis analysis, Box box) {
      double logMass = 0;
      for (int i = 0; i < Integral.SIZES; i++) {
        logMass += supports.get(i).logMass(StrictMath.log(box.centre(i)), box.radius(i, i) + SWEEP);
      }
      double[] nonsmoothBounds = new double[joint.outputCount()];
      Arrays.setAll(nonsmoothBounds, analysis.whole()::nonsmoothBound);
      if (isNegligible(analysis, nonsmoothBounds, logMass, false)) {
        return true;
      }
      List<ZeroSet> transversal = new ArrayList<>();
      int loose = 0;
      for (ZeroSet zeroSet : analysis.zeroSets()) {
        int moving = 0;
        boolean isMonotone = true;
        for (int k = Integral.SIZES; k < weights.length; k++) {
          moving |= analysis.isParallel(zeroSet, k) ? 0 : 1 << k;
          isMonotone = isMonotone && ((moving >> k & 1) == 0 || analysis.isCrossed(zeroSet, k));
        }
        if (moving == 0
            || analysis.isTransversal(zeroSet, 0, moving, SWEEP / analysis.radius(0))
            || analysis.isTransversal(zeroSet, 1, moving, SWEEP / analysis.radius(1))) {
          transversal.add(zeroSet);
        } else {
          // One switch that flips once shows at the cell's corners.
          loose += isMonotone && !zeroSet.isOfData() ? 1 : 2;
        }
      }
      return isNegligible(
          analysis,
          loose > 1 ? nonsmoothBounds : analysis.nonsmoothBoundOffZeroSets(transversal),
          logMass,
          true);
    }

    private boolean isNegligible(
        ZeroSetAnalysis analysis, double[] nonsmoothBounds, double logMass, boolean maySample) {
      for (int j = 0; j < nonsmoothBounds.length; j++) {
        boolean isSmall =
            nonsmoothBounds[j] <= 1e-2 * tolerance.relative() * analysis.whole().range(j).least()
                || (logMass < Support.REMOTE && !(nonsmoothBounds[j] < 1e250));
        if (!isSmall
            && !(maySample
                && StrictMath.log(nonsmoothBounds[j]) + logMass
                    < StrictMath.log(
                        1e-2
                            * tolerance.allowed(
                                samples.at(List.of(centre)).get(0)[nonsmoothBounds.length + j])))) {
          return false;
        }
      }
      return true;
    }
  }
}
