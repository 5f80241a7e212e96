package io.github.avgkernel.codegen.api;

import static io.github.avgkernel.Accuracy.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.Generated;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.RuleRequest;
import io.github.avgkernel.formula.parse.TypedText;
import io.github.avgkernel.numeric.quadrature.LaguerreRule;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleClassTest {
  @TempDir Path directory;

  private Generated rule(int order, BigFraction alpha) {
    return Generated.compile(
        directory,
        "Rule",
        Generated.source(
            new Entry("Rule", new RuleRequest(order, alpha, false), false, "", Optional.empty())));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "360, 0", "2000, 170", "2001, 170", "12000, -1/3"})
  void holdsEveryBitAndHandsOutCopies(int order, String alpha) {
    LaguerreRule expected = new LaguerreRule(order, TypedText.number(alpha));
    Generated rule = rule(order, expected.alpha());
    Map.of(
            "node",
            expected.nodes(),
            "weight",
            expected.weights(),
            "scaledWeight",
            expected.scaledWeights())
        .forEach(
            (name, values) -> {
              double[] copy = (double[]) rule.invoke(name + "s");
              assertThat(copy).isEqualTo(values);
              copy[0] = -1;
              assertThat(rule.call(name, 0)).isEqualTo(values[0]);
            });
    assertThat(rule.constant("ORDER")).isEqualTo(order);
  }

  @Test
  void integratesWithoutThePointsOfWeightZero() {
    Generated rule = rule(1000, BigFraction.TWO);
    assertRelative(rule.call("integrate", (DoubleUnaryOperator) x -> Math.exp(x / 2)), 16, 1e-14);
    assertRelative(
        rule.call("integrate2D", (DoubleBinaryOperator) (x, y) -> Math.exp((x + y) / 2) * y),
        16 * 96,
        1e-14);
  }
}
