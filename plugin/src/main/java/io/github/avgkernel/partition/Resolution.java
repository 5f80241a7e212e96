package io.github.avgkernel.partition;

import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.enclosure.Features;
import io.github.avgkernel.enclosure.Root;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.Op;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.integral.Reach;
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
 * centre in units of its width. There no step may be fast, and every root has to stay in place or
 * to sweep slowly through the sizes, where the integral smooths it.
 */
public final class Resolution {
  /**
   * The widths by which a distribution or a root may move from the middle of a piece to its end.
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

  private Resolution(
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
    Resolution search = new Resolution(integral, axes, tolerance, samples, budget);
    List<Pieces> pieces = new ArrayList<>();
    List<double[]> indices = new ArrayList<>();
    for (int k = 0; k < axes.size(); k++) {
      search.edges.add(Switches.edges(integral, axes.get(k), Integral.SIZES + k));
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
    int blamed = -1;
    for (int k = 0; k < axes.size(); k++) {
      double pace = integral.uses(Integral.SIZES + k) ? Double.POSITIVE_INFINITY : pace(moves, k);
      active |= pace <= 1 || isNarrow(ranges.get(k)) ? 0 : 1 << k;
      // A few more pieces cost less than the search that might spare them.
      blamed = (active >> k & 1) != 0 && pace <= 4 ? k : blamed;
    }
    blamed = blamed >= 0 || active == 0 ? blamed : new Search(ranges, active).run();
    if (blamed >= 0) {
      Axis range = ranges.get(blamed);
      // Zero is where a root of an axis is singular, and where doubles are finest.
      double middle =
          range.min() == 0 || Math.abs(range.max()) < Double.MIN_NORMAL
              ? (range.min() + range.max()) / 8
              : middle(range, blamed);
      for (int i = 0; i < Integral.SIZES; i++) {
        // Towards a width of zero the pieces shrink fast, since their nodes crowd at the ends.
        Interval growth = moves.growth(4 * i + 1, Integral.SIZES + blamed);
        if (growth.magnitude() > 1e3 && growth.side() != 0 && moves.range(4 * i + 1).high < 0.3) {
          middle =
              growth.side() > 0
                  ? range.min() + (range.max() - range.min()) / 32
                  : range.max() - (range.max() - range.min()) / 32;
        }
      }
      edges.get(blamed).add(middle + 0.0);
      checkSize(blamed, middle);
      for (Axis half :
          List.of(
              new Axis(range.name(), range.min(), Math.nextDown(middle)),
              new Axis(range.name(), middle, range.max()))) {
        List<Axis> finer = new ArrayList<>(ranges);
        finer.set(blamed, half);
        resolve(finer);
      }
    }
  }

  /** Returns how far an axis moves and reshapes the distributions, over how far it may. */
  private double pace(Enclosure moves, int axis) {
    double pace = 0;
    for (int i = 0; i < Integral.SIZES; i++) {
      if (integral.population(i).uses(Integral.SIZES + axis)) {
        for (int setting = 0; setting < 4; setting++) {
          double growth = moves.growth(4 * i + setting, Integral.SIZES + axis).magnitude();
          boolean isSteady =
              moves.doubt(4 * i + setting)
                  <= 1e-3 * tolerance.relative() * moves.range(4 * i + setting).least();
          // A lognormal's width may grow 32-fold, which takes that to 64 at the narrow end.
          double share =
              moves.range(4 * i + setting).width() == 0
                  ? 0
                  : !isSteady
                      ? Double.POSITIVE_INFINITY
                      : growth
                          / (setting == 0
                              ? SWEEP * moves.range(4 * i + 1).least()
                              : setting == 1 && integral.population(i).isLognormal() ? 64 : 1.5);
          pace = growth == 0 || share <= pace ? pace : share;
        }
      }
    }
    return pace;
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
    private final List<Reach> reaches = new ArrayList<>();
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
        Reach reach = new Reach(integral.population(i), centre, axes);
        reaches.add(reach);
        box.span(
                i,
                i,
                StrictMath.exp(reach.standard(reach.low) - SWEEP),
                StrictMath.exp(reach.standard(reach.high) + SWEEP))
            .move(i, i, reach.isPoint() ? 0 : box.radius(i, i));
      }
      return search(joint, box);
    }

    private int search(Tape tape, Box box) {
      Features features = features(tape, box);
      if (isTame(features, box)) {
        return -1;
      }
      int size = box.radius(0, 0) >= box.radius(1, 1) ? 0 : 1;
      double radius = box.radius(size, size);
      if (radius < 2) {
        Box thin = box.part(0, -1e-3, 1e-3).part(1, -1e-3, 1e-3);
        Features inside = features(features.tape(), thin);
        if (!isTame(inside, box) || radius < 1.0 / 64 || boxes > MAX_BOXES) {
          return blame(inside, features);
        }
      }
      // The half that is nearer the centre comes first, since it is more likely to fail.
      int first = box.centre(size) > 1 ? -1 : 1;
      int blamed =
          search(
              features.tape(),
              first < 0 ? box.part(size, -1, -0.0258) : box.part(size, -0.0258, 1));
      return blamed >= 0
          ? blamed
          : search(
              features.tape(),
              first < 0 ? box.part(size, -0.0258, 1) : box.part(size, -1, -0.0258));
    }

    private Features features(Tape tape, Box box) {
      boxes++;
      budget.spend(10L * Budget.ENCLOSED * tape.size());
      return new Features(tape, box, weights);
    }

    private int blame(Features first, Features second) {
      int blamed = first.whole().blamed(Integral.SIZES);
      blamed = blamed >= 0 ? blamed : second.whole().blamed(Integral.SIZES);
      return blamed >= 0 ? blamed - Integral.SIZES : Integer.numberOfTrailingZeros(active);
    }

    /** Tells whether what the features leave in doubt is negligible, given the mass of a box. */
    private boolean isTame(Features features, Box box) {
      double logMass = 0;
      for (int i = 0; i < Integral.SIZES; i++) {
        logMass += reaches.get(i).logMass(StrictMath.log(box.centre(i)), box.radius(i, i) + SWEEP);
      }
      double[] doubts = new double[joint.outputCount()];
      Arrays.setAll(doubts, features.whole()::doubt);
      if (isNegligible(features, doubts, logMass, false)) {
        return true;
      }
      List<Root> swept = new ArrayList<>();
      int loose = 0;
      for (Root root : features.roots()) {
        int moving = 0;
        boolean isMonotone = true;
        for (int k = Integral.SIZES; k < weights.length; k++) {
          moving |= features.isParallel(root, k) ? 0 : 1 << k;
          isMonotone = isMonotone && ((moving >> k & 1) == 0 || features.isCrossed(root, k));
        }
        if (moving == 0
            || features.isSwept(root, 0, moving, SWEEP / features.radius(0))
            || features.isSwept(root, 1, moving, SWEEP / features.radius(1))) {
          swept.add(root);
        } else {
          // One switch that flips once shows at the cell's corners.
          loose += isMonotone && !root.isOfData() ? 1 : 2;
        }
      }
      return isNegligible(
          features, loose > 1 ? doubts : features.doubtBetweenRoots(swept), logMass, true);
    }

    private boolean isNegligible(
        Features features, double[] doubts, double logMass, boolean maySample) {
      for (int j = 0; j < doubts.length; j++) {
        boolean isSmall =
            doubts[j] <= 1e-2 * tolerance.relative() * features.whole().range(j).least()
                || (logMass < Reach.REMOTE && !(doubts[j] < 1e250));
        if (!isSmall
            && !(maySample
                && StrictMath.log(doubts[j]) + logMass
                    < StrictMath.log(
                        1e-2
                            * tolerance.allowed(
                                samples.at(List.of(centre)).get(0)[doubts.length + j])))) {
          return false;
        }
      }
      return true;
    }
  }
}
