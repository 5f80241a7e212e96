package io.github.avgkernel.gauss;

import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.BoxSearch;
import io.github.avgkernel.enclosure.BoxSearch.Status;
import io.github.avgkernel.enclosure.BoxSearch.Verdict;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.enclosure.Region;
import io.github.avgkernel.enclosure.ZeroSetAnalysis;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.integral.SettingRanges;
import io.github.avgkernel.integral.Support;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.partition.AxisSwitches;
import io.github.avgkernel.quadrature.CumulantRule;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.TableFit;
import io.github.avgkernel.tape.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Shows that an integrand has no kink, cut or narrow feature among the sizes that the axes reach,
 * and finds where along the axes the error of a Gauss rule has to be looked for.
 */
final class Smoothness {
  /** A smooth kernel in seven axes takes some hundred boxes. */
  private static final BoxSearch SEARCH = new BoxSearch(60_000, true);

  private final Integral integral;
  private final List<Axis> axes;
  private final double relative;
  private final double[] allowed;
  private final Budget budget;
  private final List<List<Support>> supports = new ArrayList<>();

  /** For each size, the range of its distribution's centres, and its least width. */
  private final Interval[] centres = new Interval[Integral.SIZES];

  private final double[] widths = new double[Integral.SIZES];
  private final List<NavigableSet<Double>> stops = new ArrayList<>();

  /** The least radius in a size's logarithm that an enclosure needed. */
  private double finest = 1;

  /**
   * Checks an integral, or throws.
   *
   * @param points the corners of the axes, and some more
   * @param allowed for each weight, the least error that it may have at any of them
   */
  Smoothness(
      Integral integral,
      List<Axis> axes,
      List<double[]> points,
      double relative,
      double[] allowed,
      Budget budget) {
    this.integral = integral;
    this.axes = axes;
    this.relative = relative;
    this.allowed = allowed;
    this.budget = budget;
    Box box = SettingRanges.box(axes);

    for (int i = 0; i < Integral.SIZES; i++) {
      Population population = integral.population(i);
      List<Support> all =
          points.stream().map(point -> new Support(population, point, axes)).toList();
      supports.add(all);
      Interval range = new Enclosure(Tape.of(population.centre()), box).range(0);
      centres[i] =
          all.stream()
              .map(support -> Interval.of(support.centre))
              .reduce(Interval::hull)
              .orElseThrow();
      Interval enclosed = Interval.of(StrictMath.log(range.low), StrictMath.log(range.high));
      centres[i] = enclosed.width() < 100 ? enclosed : centres[i];
      widths[i] = Math.max(1e-3, all.stream().mapToDouble(Support::spread).min().orElseThrow());
      Interval sizeRange =
          all.stream()
              .map(support -> Interval.of(support.low, support.high))
              .reduce(centres[i], Interval::hull);
      if (!population.isMonodisperse()) {
        box.span(i, i, StrictMath.exp(sizeRange.low), StrictMath.exp(sizeRange.high));
      }
    }
    for (int k = 0; k < axes.size(); k++) {
      stops.add(new TreeSet<>());
      for (double edge : AxisSwitches.edges(integral, axes.get(k), Integral.SIZES + k, budget)) {
        stops.get(k).addAll(List.of(edge, Math.max(axes.get(k).min(), Math.nextDown(edge))));
      }
    }
    Tape tape = Tape.of(integral.integrandsAndSettings());
    Verdict<Region> verdict = SEARCH.run(new Region(tape, box), this::examine, tape, budget);
    if (!verdict.isProven()) {
      throw notSmooth(verdict.boxes().get(0).box().at());
    }
  }

  /** Returns the values of an axis between which nothing can hide. */
  double[] stops(int axis) {
    int count = 8;
    for (int i = 0; i < Integral.SIZES; i++) {
      count =
          integral.population(i).uses(Integral.SIZES + axis)
              ? (int)
                  Math.max(count, Math.min(256, centres[i].width() / Math.max(finest, widths[i])))
              : count;
    }
    NavigableSet<Double> all = new TreeSet<>(stops.get(axis));
    for (int j = 0; j <= count; j++) {
      all.add(axes.get(axis).at((double) j / count));
    }
    return all.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private Verdict<Region> examine(Region region) {
    Box box = region.box();
    budget.spend(3L * Budget.ENCLOSED * region.tape().size());
    ZeroSetAnalysis analysis = new ZeroSetAnalysis(region.tape(), box, null);
    // The sum follows a switch of the axes exactly.
    ZeroSetAnalysis.Remainder rest =
        analysis.following(
            analysis.zeroSets().stream()
                .filter(set -> (analysis.tape().inputs(set.step()) & Integral.SIZE_INPUTS) == 0)
                .toList(),
            Integral.SIZE_INPUTS);
    if (isResolved(analysis, rest.bounds(), box)) {
      return Verdict.of(Status.PROVEN);
    }
    int wider = box.radius(0, 0) >= box.radius(1, 1) ? 0 : 1;
    int direction = box.radius(wider, wider) > 2 || rest.splitAxis() < 0 ? wider : rest.splitAxis();
    if (direction >= Integral.SIZES) {
      stops
          .get(direction - Integral.SIZES)
          .add(SettingRanges.point(box.at(), axes)[direction - Integral.SIZES]);
    } else if (box.radius(direction, direction) < widths[direction] / CumulantRule.MAX_ORDER) {
      return Verdict.of(Status.WITNESS);
    } else {
      finest = Math.min(finest, box.radius(direction, direction) / 2);
    }
    return analysis.split(direction, false);
  }

  private ComputationException notSmooth(double[] inputs) {
    return new ComputationException(
        "the integrand has a kink, a cut or a narrow feature that defeats a Gauss rule, near "
            + integral.first().variable()
            + " = "
            + Decimals.rounded(inputs[0], 6)
            + ", "
            + integral.second().variable()
            + " = "
            + Decimals.rounded(inputs[1], 6)
            + ". Set method to table, which takes up to "
            + TableFit.MAX_AXES
            + " axes.");
  }

  private boolean isResolved(ZeroSetAnalysis analysis, List<Double> bounds, Box box) {
    double logMass = 0;
    for (int i = 0; i < Integral.SIZES; i++) {
      double size = StrictMath.log(box.centre(i));
      double radius = box.radius(i, i);
      boolean isCentral =
          radius == 0 || Interval.of(size).widened(radius).minus(centres[i]).holdsZero();
      double distance = radius + widths[i] / 2;
      logMass +=
          isCentral
              ? 0
              : supports.get(i).stream()
                  .mapToDouble(support -> support.logShare(size, distance))
                  .max()
                  .orElseThrow();
    }
    for (int j = 0; j < bounds.size(); j++) {
      double nonsmoothBound = bounds.get(j);
      boolean isSmall =
          nonsmoothBound <= ErrorBudget.SUM_NONSMOOTH * relative * analysis.whole().range(j).least()
              || Support.isRemoteOverflow(logMass, nonsmoothBound);
      if (!isSmall
          && !(j < allowed.length
              && StrictMath.log(nonsmoothBound) + logMass
                  < StrictMath.log(ErrorBudget.SUM_NONSMOOTH * allowed[j]))) {
        return false;
      }
    }
    return true;
  }
}
