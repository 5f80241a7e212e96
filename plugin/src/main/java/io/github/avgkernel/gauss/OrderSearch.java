package io.github.avgkernel.gauss;

import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.integral.Support;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.Parallel;
import io.github.avgkernel.quadrature.CumulantRule;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Check;
import io.github.avgkernel.table.Samples;
import io.github.avgkernel.table.Tolerance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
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

  /** The points that are integrated from the start, of which half are corners. */
  private static final int MEASURED = 40;

  /**
   * The corners at which the distributions are probed, all those of seven axes, and as many other
   * points.
   */
  private static final int PROBED = 128;

  /** A rule of this order gives the size of a mean, which is all that a probe needs. */
  private static final int ROUGH_ORDER = 6;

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
    for (Population population : List.of(integral.first(), integral.second())) {
      if (population.isCustom()) {
        throw new NoRuleException(
            "no Gauss rule is known for the custom density of " + population.variable() + ".");
      }
    }
    List<double[]> corners = Samples.corners(axes);
    measured.addAll(List.of(corners.get(0), corners.get(corners.size() - 1)));
    Collections.shuffle(corners, random);
    measured.addAll(corners.subList(0, Math.min(corners.size(), MEASURED / 2)));
    while (measured.size() < MEASURED) {
      measured.add(axes.stream().mapToDouble(axis -> axis.at(random.nextDouble())).toArray());
    }
    budget.begin("step 1 of 3, integrating at the axes' corners");
    samples.at(measured);
    budget.begin("step 2 of 3, looking for kinks and narrow features");
    Smoothness smoothness =
        new Smoothness(integral, axes, probes(corners), tolerance.relative(), budget);
    List<double[]> anchors = smoothness.check();
    ErrorClimb climb =
        new ErrorClimb(
            axes,
            corners,
            IntStream.range(0, axes.size()).mapToObj(smoothness::stops).toList(),
            anchors,
            random);
    measured.addAll(smoothness.marginalPoints());
    double accepted = ErrorBudget.ofSum(tolerance.relative(), tolerance.absolute()).sum();
    double least = Double.POSITIVE_INFINITY;
    for (int order = 1; order <= CumulantRule.MAX_ORDER; order++) {
      budget.begin(
          "step 3 of 3, trying the rule of order "
              + order
              + " of at most "
              + CumulantRule.MAX_ORDER);

      double error = Double.POSITIVE_INFINITY;
      for (RuleChoice choice : RuleChoice.ofOrder(order, integral)) {
        double found = trial(choice, climb, smoothness.marginalPoints(), accepted);
        if (found <= accepted) {
          List<GaussSum> tabulated = sums(choice, true);
          found = error(tabulated);
          if (found <= accepted) {
            return new Outcome(order, tabulated, checks);
          }
        }
        error = Math.min(error, found);
      }
      least = Math.min(least, error);
      // From order 16, no seven orders more gain four digits.
      order +=
          order >= 16 && !(error < tolerance.relative() * 1e4)
              ? Math.min(7, Math.max(0, CumulantRule.MAX_ORDER - order - 1))
              : 0;
    }
    throw new NoRuleException(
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
            + "."
            + (least < ErrorBudget.SUM / 10
                ? " A tolerance of " + Decimals.bound(Math.min(0.1, 3 * least)) + " would do."
                : ""));
  }

  /** Returns a rule's largest error, for which it looks harder if the known points pass. */
  private double trial(
      RuleChoice choice, ErrorClimb climb, List<double[]> marginal, double accepted) {
    List<GaussSum> sums = sums(choice, false);
    double error = error(sums);
    if (!(error <= accepted)) {
      return error;
    }
    List<GaussSum> finer = sums(choice.finer(), false);
    Parallel.map(sums.size(), j -> climb.summits(difference(j, sums.get(j), finer.get(j))))
        .forEach(measured::addAll);
    // What a tail adds is not in the difference of two rules, so it comes off their share.
    double tails =
        Check.largest(errors(finer, marginal)) - ErrorBudget.SUM_NONSMOOTH * tolerance.relative();
    return error(sums) + Math.max(0, tails);
  }

  private List<Smoothness.Probe> probes(List<double[]> corners) {
    List<Function<double[], GaussSum.Value>> rough =
        sums(new RuleChoice(ROUGH_ORDER, 0), false).stream().map(this::evaluator).toList();
    // Half of the coordinates of the other points are at an end, where the tails reach furthest.
    Stream<double[]> others =
        Stream.generate(
            () ->
                axes.stream()
                    .mapToDouble(axis -> axis.at(2 * random.nextDouble() - 0.5))
                    .toArray());
    return Stream.concat(corners.stream().limit(PROBED), others.limit(PROBED))
        .map(
            point ->
                new Smoothness.Probe(
                    point,
                    List.of(
                        new Support(integral.first(), point, axes, budget),
                        new Support(integral.second(), point, axes, budget)),
                    rough.stream()
                        .mapToDouble(sum -> tolerance.allowed(sum.apply(point).scale()))
                        .toArray()))
        .toList();
  }

  private List<GaussSum> sums(RuleChoice choice, boolean isFinal) {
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
                            key -> {
                              Nodes nodes =
                                  Nodes.of(
                                      integral.population(size),
                                      power,
                                      choice,
                                      axes,
                                      tolerance.relative(),
                                      budget);
                              return isFinal ? nodes.tabulated() : nodes;
                            })))
        .toList();
  }

  private Function<double[], GaussSum.Value> evaluator(GaussSum sum) {
    Function<double[], GaussSum.Value> evaluator = sum.evaluator();
    return point -> {
      // Half of the steps take one size alone, and starting one costs as much as 30 pairs.
      budget.spend((sum.first().order() * sum.second().order() / 2 + 30L) * sum.integrand().size());
      return evaluator.apply(point);
    };
  }

  /** Returns the largest error at the points that are measured. */
  private double error(List<GaussSum> sums) {
    checks = errors(sums, measured);
    return Check.largest(checks);
  }

  private List<Check> errors(List<GaussSum> sums, List<double[]> points) {
    List<double[]> truth = samples.at(points);
    double[] worst = new double[truth.size()];
    for (int j = 0; j < sums.size(); j++) {
      Function<double[], GaussSum.Value> sum = evaluator(sums.get(j));
      for (int i = 0; i < truth.size(); i++) {
        double error =
            tolerance.relativeError(
                sum.apply(points.get(i)).sum(), truth.get(i)[j], truth.get(i)[sums.size() + j]);
        worst[i] = Math.max(worst[i], Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
      }
    }
    return IntStream.range(0, worst.length)
        .mapToObj(i -> new Check(Samples.key(points.get(i), 0), worst[i]))
        .toList();
  }

  private ToDoubleFunction<double[]> difference(int output, GaussSum sum, GaussSum finer) {
    Function<double[], GaussSum.Value> rough = evaluator(sum);
    Function<double[], GaussSum.Value> fine = evaluator(finer);
    return point -> {
      double value = rough.apply(point).sum();
      if (!Double.isFinite(value)) {
        throw new ComputationException(
            "at "
                + Axis.describe(axes, point)
                + ", "
                + samples.name(output)
                + " is "
                + value
                + ". Give the limit of a 0/0 there with if(...), or end the axes short of that"
                + " point.");
      }
      GaussSum.Value better = fine.apply(point);
      return tolerance.relativeError(value, better.sum(), better.scale());
    };
  }
}
