package io.github.avgkernel.numeric.quadrature;

import static io.github.avgkernel.Accuracy.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.numeric.Fractions;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogGammaRuleTest {
  /** At q = 1 it is Gauss-Laguerre's, and at any q it is exact for the powers of t^q. */
  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1})
  void integratesPowersExactly(double q) {
    double[] rule = LogGammaRule.of(12, 0.1, q);
    for (int k = 0; k < 24; k++) {
      double sum = 0;
      for (int i = 0; i < 12; i++) {
        sum += rule[12 + i] * Math.exp(k * q * rule[i]);
      }
      assertRelative(sum, Gamma.gamma(0.1 + k * q) / Gamma.gamma(0.1), 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.1, 1, 2.5, 100, 1e5})
  void agreesWithTheRuleInDecimalArithmetic(double shape) {
    for (int order : new int[] {1, 2, 7, 24, 72}) {
      CumulantRule exact = CumulantRule.logGamma(order, Fractions.meantBy(shape), 20);
      double[] rule = LogGammaRule.of(order, shape, 0);
      for (int i = 0; i < order; i++) {
        assertThat(rule[i])
            .isCloseTo(
                exact.nodes().get(i).doubleValue(), within(1e-14 * (10 + Math.abs(rule[0]))));
        assertRelative(rule[order + i], exact.weights().get(i).doubleValue(), 1e-10);
      }
    }
  }
}
