package io.github.avgkernel.engine;

import io.github.avgkernel.numeric.Fractions;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A request for a Gauss-Laguerre rule.
 *
 * @param order the number of points
 * @param alpha the power in the weight
 * @param isLogarithmic whether it is exact for polynomials in ln x, and not in x
 */
public record RuleRequest(int order, BigFraction alpha, boolean isLogarithmic) implements Request {
  @Override
  public String describe() {
    return "%sGauss-Laguerre rule of order %s, alpha = %s"
        .formatted(isLogarithmic ? "logarithmic " : "", order, Fractions.text(alpha));
  }

  @Override
  public String brief() {
    return describe();
  }
}
