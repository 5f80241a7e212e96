package io.github.avgkernel.config;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.engine.CollisionRequest;
import io.github.avgkernel.engine.KernelRequest;
import io.github.avgkernel.formula.BallEvaluator;
import io.github.avgkernel.formula.InputException;
import io.github.avgkernel.formula.parse.Expression;
import io.github.avgkernel.numeric.Real;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinitionsTest {
  private static final String SHARED =
      """
      rho = 1000
      mass(d) = rho * d^3
      vr = 4 * Dr + unheardOf
      step = 1; first = step; step += 1
      isLarge = x > 2
      if isLarge:
          factor = 10
      else:
          factor = 20
      gamma = 1.4; slope = 2 * a
      """;

  private static CollisionRequest collision(String shared, String own) {
    return (CollisionRequest)
        configuration(
                definitions(shared)
                    + entry(
                        "collision",
                        "C",
                        populations("x exponential mean=1", "y exponential mean=1") + own))
            .entries()
            .get(0)
            .request();
  }

  private static String definitions(String text) {
    return "<definitions><![CDATA[" + text + "]]></definitions>";
  }

  private static double at3And5(Expression expression) {
    return new BallEvaluator(expression.formula()).value(Real.of(3), Real.of(5)).toDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mass(x)                       |                      | 27000
          10 * first + step             |                      | 12
          factor + if(isLarge, 1, 0)    |                      | 11
          gamma * gamma(4)              |                      | 8.4
          mass = mass(x); mass(y) - mass |                     | 98000
          rho = 2; rho + mass(1)        |                      | 1002
          rho *= 2; rho                 |                      | 2000
          mass(d) = d; mass(y)          |                      | 5
          mass(1)                       | rho = 500            | 500
          mass(1) + rho                 | rho = rho / 4        | 500
          mass(2) + both                | mass(d) = d; both = rho + y | 1007
          slope                         | a = x                | 6
          if (y > 1) { w = factor; } else { w = rho; } w |      | 10
          """)
  void givesEachNameItsNearestDefinition(String text, String own, double expected) {
    assertRelative(
        at3And5(
            collision(SHARED, expression(text) + (own == null ? "" : definitions(own)))
                .expression()),
        expected,
        1e-15);
  }

  @Test
  void letsParametersAndAxesWinAndServesEveryExpression() {
    CollisionRequest request =
        (CollisionRequest)
            configuration(
                    definitions(SHARED)
                        + entry(
                            "collision",
                            "C",
                            populations("x exponential mean=slope", "y exponential mean=1")
                                + expression("y")
                                + weights("m=mass(x)")
                                + tag("parameters", tag("rho", "2"))
                                + axes("a 1 2")))
                .entries()
                .get(0)
                .request();
    assertThat(at3And5(request.weights().get("m"))).isEqualTo(54);
    assertThat(request.describe()).contains("mean = slope = 2 * a; slope").doesNotContain("1000");
  }

  @Test
  void servesAKernelInItsOwnNames() {
    KernelRequest request =
        (KernelRequest)
            configuration(definitions("sum = x + y") + entry("kernel", "K", expression("2 * sum")))
                .entries()
                .get(0)
                .request();
    assertThat(at3And5(request.expression())).isEqualTo(16);
  }

  @Test
  void changesOnlyTheRequestsThatUseADefinition() {
    String changed = SHARED.replace("1000", "900");
    assertThat(collision(changed, expression("factor")).describe())
        .isEqualTo(collision(SHARED, expression("factor")).describe());
    for (String user :
        List.of(
            expression("mass(x)"),
            expression("1") + weights("m=mass(x)"),
            expression("unused = rho; 1") + weights("m=rho"))) {
      assertThat(collision(changed, user).describe())
          .isNotEqualTo(collision(SHARED, user).describe());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b = 2 * q         | b    | in the definitions, unknown name 'q'
          f(d) = d * q      | f(x) | in the definitions, unknown name 'q'
          a = b; b = a      | a    | in the definitions, unknown name
          speed = 1         | sped | Use one of: x, y, speed
          a = (1            | 1    | definitions = 'a = (1': expected
          a = 1; 2 * a      | a    | this is a result, and defines nothing
          if (x > 1) a = 1; | a    | set on only some paths
          """)
  void namesAMistake(String shared, String text, String message) {
    assertThatThrownBy(() -> collision(shared, expression(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesANameThatAnEntryGivesTwice() {
    assertThatThrownBy(
            () ->
                collision(
                    SHARED,
                    expression("a") + definitions("a = 1") + tag("parameters", tag("a", "2"))))
        .hasMessageContaining("parameters/a = '2': the entry's definitions set 'a' too");
  }
}
