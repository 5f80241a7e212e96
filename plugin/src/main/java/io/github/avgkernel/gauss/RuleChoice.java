package io.github.avgkernel.gauss;

import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.quadrature.CumulantRule;
import java.util.List;

/**
 * Which Gauss rule to take for each population.
 *
 * @param order the number of points
 * @param boxCox the power of a gamma variable in which the rule is exact for polynomials, or 0 for
 *     its logarithm
 */
record RuleChoice(int order, double boxCox) {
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
