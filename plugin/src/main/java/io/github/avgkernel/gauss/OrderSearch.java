package io.github.avgkernel.gauss;

import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.Parallel;
import io.github.avgkernel.quadrature.CumulantRule;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Check;
import io.github.avgkernel.table.Samples;
import io.github.avgkernel.table.TableFit;
import io.github.avgkernel.table.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the least order at which Gauss sums meet a tolerance all over the axes. Where the error is
 * worst is sought with a rule of higher order, and the error there is then measured against the
 * adaptive integral.
 */
public final class OrderSearch {
  public static final int MAX_AXES = 12;

  private static final int MEASURED = 40;
  private static final int CLIMBS = 3;

  /**
   * The sums of one order.
   *
   * @param sums one for each weight
   * @param checks the errors that were measured
   */
  public record Outcome(int order, List<GaussSum> sums, List<Check> checks) {}

  private final Integral integral;
  private final List<Axis> axes;
  private final Tolerance tolerance;
  private final Samples samples;
  private final Budget budget;
  private final List<double[]> measured = new ArrayList<>();
  private final List<double[]> stops = new ArrayList<>();
  private final Random random = new Random(1);
  private List<Check> checks;

  private OrderSearch(
      Integral integral, List<Axis> axes, Tolerance tolerance, Samples samples, Budget budget) {
    this.integral = integral;
    this.axes = axes;
    this.tolerance = tolerance;
    this.samples = samples;
    this.budget = budget;
  }

  /** Returns the sums of the least order, or throws with advice. */
  public static Outcome search(
      Integral integral, List<Axis> axes, Tolerance tolerance, Samples samples, Budget budget) {
    return new OrderSearch(integral, axes, tolerance, samples, budget).run();
  }

  private Outcome run() {
    List<double[]> corners =
        Samples.points(axes.stream().map(axis -> new double[] {axis.min(), axis.max()}).toList());
    measured.addAll(List.of(corners.get(0), corners.get(corners.size() - 1)));
    Collections.shuffle(corners, random);
    measured.addAll(corners.subList(0, Math.min(corners.size(), MEASURED / 2)));
    while (measured.size() < MEASURED) {
      measured.add(axes.stream().mapToDouble(axis -> axis.at(random.nextDouble())).toArray());
    }
    budget.begin("integrating at the axes' corners");
    List<double[]> truth = samples.at(measured);
    double[] allowed = new double[samples.outputs()];
    Arrays.setAll(
        allowed,
        j ->
            tolerance.allowed(
                truth.stream()
                    .mapToDouble(values -> values[allowed.length + j])
                    .filter(scale -> scale > 0)
                    .min()
                    .orElse(0)));
    budget.begin("looking for kinks and narrow features");
    Smoothness smoothness =
        new Smoothness(
            integral,
            axes,
            Stream.concat(measured.stream(), corners.stream().limit(128)).toList(),
            tolerance.relative(),
            allowed,
            budget);
    List<double[]> candidates = new ArrayList<>(corners);
    for (int k = 0; k < axes.size(); k++) {
      stops.add(smoothness.stops(k));
    }
    for (int i = 0; i < 600; i++) {
      candidates.add(
          stops.stream().mapToDouble(values -> values[random.nextInt(values.length)]).toArray());
    }
    double least = Double.POSITIVE_INFINITY;
    for (int order = 1; order <= CumulantRule.MAX_ORDER; order++) {
      budget.begin("trying the rule of order " + order);

      List<GaussSum> sums = sums(order);
      double error = error(sums);
      if (error <= ErrorBudget.SUM * tolerance.relative()) {
        List<GaussSum> finer = sums(Math.min(order + order / 2 + 4, CumulantRule.MAX_ORDER + 8));
        Parallel.map(sums.size(), j -> worstPoints(sums.get(j), finer.get(j), candidates))
            .forEach(measured::addAll);
        error = error(sums);
      }
      if (error <= ErrorBudget.SUM * tolerance.relative()) {
        return new Outcome(order, sums, checks);
      }
      least = Math.min(least, error);
      // From order 16, no seven orders more gain four digits.
      order +=
          order >= 16 && !(error < tolerance.relative() * 1e4)
              ? Math.min(7, Math.max(0, CumulantRule.MAX_ORDER - order - 1))
              : 0;
    }
    throw new ComputationException(
        "no Gauss rule up to order "
            + CumulantRule.MAX_ORDER
            + " meets the tolerance of "
            + Decimals.plain(tolerance.relative())
            + ": the least error is "
            + Decimals.bound(least)
            + ", and the last rule is worst at "
            + Axis.describe(
                axes,
                measured.get(
                    checks.indexOf(
                        Collections.max(checks, Comparator.comparingDouble(Check::error)))))
            + ". Raise the tolerance, narrow the axes, or set method to table, which takes up to "
            + TableFit.MAX_AXES
            + " axes.");
  }

  private List<GaussSum> sums(int order) {
    Map<String, Nodes> rules = new HashMap<>();
    return integral.weights().stream()
        .map(
            weight ->
                GaussSum.of(
                    integral,
                    weight.formula(),
                    (size, power) ->
                        rules.computeIfAbsent(
                            (integral.isSelf() ? 0 : size) + " " + power,
                            key ->
                                Nodes.of(
                                    integral.population(size),
                                    power,
                                    order,
                                    axes,
                                    tolerance.relative(),
                                    budget))))
        .toList();
  }

  private ToDoubleFunction<double[]> evaluator(GaussSum sum) {
    ToDoubleFunction<double[]> evaluator = sum.evaluator();
    return point -> {
      budget.spend((sum.first().order() * sum.second().order() / 2 + 30L) * sum.integrand().size());
      return evaluator.applyAsDouble(point);
    };
  }

  /** Returns the largest error at the points that are measured. */
  private double error(List<GaussSum> sums) {
    List<double[]> truth = samples.at(measured);
    double[] worst = new double[truth.size()];
    for (int j = 0; j < sums.size(); j++) {
      ToDoubleFunction<double[]> sum = evaluator(sums.get(j));
      for (int i = 0; i < truth.size(); i++) {
        double error =
            tolerance.relativeError(
                sum.applyAsDouble(measured.get(i)), truth.get(i)[j], truth.get(i)[sums.size() + j]);
        worst[i] = Math.max(worst[i], Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
      }
    }
    checks =
        IntStream.range(0, worst.length)
            .mapToObj(i -> new Check(Samples.key(measured.get(i), 0), worst[i]))
            .toList();
    return Check.largest(checks);
  }

  /** Climbs, one axis at a time, from the candidates at which two orders differ most. */
  private List<double[]> worstPoints(GaussSum sum, GaussSum finer, List<double[]> candidates) {
    ToDoubleFunction<double[]> rough = evaluator(sum);
    ToDoubleFunction<double[]> fine = evaluator(finer);
    ToDoubleFunction<double[]> difference =
        point -> {
          double value = fine.applyAsDouble(point);
          return tolerance.relativeError(rough.applyAsDouble(point), value, Math.abs(value));
        };
    double[] differences = candidates.stream().mapToDouble(difference).toArray();
    List<double[]> summits = new ArrayList<>();
    for (int start :
        IntStream.range(0, differences.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -differences[i]))
            .limit(CLIMBS)
            .toList()) {
      double[] best = candidates.get(start);
      double highest = differences[start];
      // The first rounds try every stop, and the later ones ever smaller steps.
      for (int round = 0; round < 8; round++) {
        for (int k = 0; k < axes.size(); k++) {
          Axis axis = axes.get(k);
          double step = Math.scalb(1.0 / stops.get(k).length, 1 - round);
          double[] near =
              axis.isLogarithmic()
                  ? new double[] {
                    best[k] * StrictMath.pow(axis.max() / axis.min(), -step),
                    best[k] * StrictMath.pow(axis.max() / axis.min(), step)
                  }
                  : new double[] {
                    best[k] - step * (axis.max() - axis.min()),
                    best[k] + step * (axis.max() - axis.min())
                  };
          for (double value : round < 2 ? stops.get(k) : near) {
            double[] point = best.clone();
            point[k] = Math.max(axis.min(), Math.min(axis.max(), value));
            double height = difference.applyAsDouble(point);
            best = Double.compare(height, highest) > 0 ? point : best;
            highest = Math.max(highest, height);
          }
        }
      }
      summits.add(best);
    }
    return summits;
  }
}
