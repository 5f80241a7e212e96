package io.github.avgkernel.method.gauss;

import io.github.avgkernel.numeric.quadrature.CumulantRule;
import io.github.avgkernel.problem.integral.Integral;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Which Gauss rule to take for each population.
 *
 * @param order the number of points
 * @param boxCox the power of a gamma variable in which the rule is exact for polynomials, or 0 for
 *     its logarithm
 * @param lowered the rules that need fewer points, with their orders
 */
record RuleChoice(int order, double boxCox, Map<Use, Integer> lowered) {
  /** What a rule is for: one of the sizes, and the power of it that the rule absorbs. */
  record Use(int size, BigFraction power) {}

  RuleChoice(int order, double boxCox) {
    this(order, boxCox, Map.of());
  }

  /** Returns the choice with another order for one rule. */
  RuleChoice with(Use use, int points) {
    Map<Use, Integer> all = new HashMap<>(lowered);
    all.put(use, points);
    return new RuleChoice(order, boxCox, all);
  }

  /** Returns the choice for one rule. */
  RuleChoice of(Use use) {
    return new RuleChoice(lowered.getOrDefault(use, order), boxCox);
  }

  /**
   * The logarithm suits a singular kernel, but spends most points on the long lower tail of a small
   * shape. A fourth root folds that tail up, and leaves a power of the size smooth enough.
   */
  static List<RuleChoice> ofOrder(int order, Integral integral) {
    return integral.first().isLognormal() && integral.second().isLognormal()
        ? List.of(new RuleChoice(order, 0))
        : List.of(new RuleChoice(order, 0), new RuleChoice(order, 0.25));
  }

  /** Half as many points again, and four more, square the error or better. */
  RuleChoice finer() {
    return new RuleChoice(Math.min(order + order / 2 + 4, CumulantRule.MAX_ORDER + 8), boxCox);
  }
}
