package io.github.avgkernel.engine;

import io.github.avgkernel.numeric.Fractions;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A request for a Gauss-Laguerre rule.
 *
 * @param order the number of points
 * @param alpha the power in the weight
 */
public record RuleRequest(int order, BigFraction alpha) implements Request {
  @Override
  public String describe() {
    return "Gauss-Laguerre rule of order " + order + ", alpha = " + Fractions.text(alpha);
  }
}
