package io.github.avgkernel.codegen;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Generated;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are closed forms. */
class ListedAxesTest {
  private static final String POWERS =
      populations("x gamma mean=m shape=k")
          + expression("if(f == 0, 1, expm1(f) / f) * if(f == 1/3, x^3, x) + c")
          + weights("gap=x - 2 * f - 0.3")
          + tag("tolerance", "1e-6");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"table", "quadrature"})
  @Tag("slow")
  void hasEachValuesOwnMeans(String method) {
    Generated type =
        Generated.collision(
            directory,
            POWERS
                + axes("f in 1 0 1/3", "m 0.01 100", "k in 2 5", "c 0 1")
                + tag("method", method));
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      double f = new double[] {0, 1.0 / 3, 1}[i % 3];
      double k = i % 2 == 0 ? 2 : 5;
      double m = Math.pow(10, random.nextDouble(-2, 2));
      double c = random.nextDouble();
      double factor =
          (f == 0 ? 1 : Math.expm1(f) / f)
              * (i % 3 == 1 ? m * m * m * (1 + 1 / k) * (1 + 2 / k) : m);
      double weighted = factor * m * (1 + (i % 3 == 1 ? 3 : 1) / k) + c * m;
      double shifted = (2 * f + 0.3) * (factor + c);
      double[] out = new double[2];
      type.invoke("rates", (double) (float) f, m, k, c, out);
      assertRelative(out[0], factor + c, 1e-6);
      assertThat(out[1]).isCloseTo(weighted - shifted, within(1e-6 * (weighted + shifted)));
      assertThat(type.call("rate", f, m, k, c)).isEqualTo(out[0]);
    }
  }

  @Test
  void refusesAnyOtherArgumentEvenWithClamp() {
    Generated type =
        Generated.collision(
            directory,
            populations("x exponential mean=m")
                + expression("x^p")
                + axes("m 1 2", "p in 0 1/3 2")
                + tag("outOfRange", "clamp"));
    assertRelative(type.call("rate", 5, 2 + 1.9e-6), 8, 1e-9);
    for (double p : new double[] {2 + 2.1e-6, 1e-30, 0.333, 1, 3, Double.NaN}) {
      assertThatThrownBy(() -> type.call("rate", 1, p))
          .hasMessage("p = " + p + ", but it must be one of 0, 1/3, 2");
    }
  }

  @Test
  void needsNoOtherAxisAndCountsNoneTowardsTheFour() {
    Generated type =
        Generated.collision(
            directory,
            populations("x exponential mean=a")
                + expression("x^b + c * x + d * e")
                + axes("a in 1 2", "b in 2 3", "c in 0 1", "d in 7", "e in -0 1")
                + tag("method", "table"));
    assertRelative(type.call("rate", 2, 3, 1, 7, 1), 48 + 2 + 7, 1e-9);
  }

  @Test
  void servesAKernel() {
    Generated type =
        Generated.kernel(
            directory,
            expression("v^a + v1^a")
                + tag("distribution", "gamma")
                + axes("a in 1 2", "shape in 1 4"));
    assertRelative(type.call("averageKernel", 3, 2, 4), 9 * 1.25, 1e-9);
    Generated volumes =
        Generated.kernel(directory, expression("T + v * v1") + axes("T 1 2", "u in 1 3"));
    assertRelative(volumes.call("averageKernel", 3, 1.5), 5.25, 1e-9);
  }

  @Test
  void sharesItsCodeBetweenSlices() {
    List<Integer> counts =
        Stream.of("p in 1 2", "p in 1 2 3 4 5 6 7 8")
            .map(
                list ->
                    Classes.describe(
                            "C",
                            collision(
                                populations("x exponential mean=m")
                                    + expression("1 + x^p")
                                    + axes("m 1 9", list)))
                        .parts()
                        .get(0)
                        .methods()
                        .size())
            .toList();
    assertThat(counts.get(1)).isEqualTo(counts.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <values/>                              | values: it is empty
          <values>1 2 1.0</values>               | 1 is repeated
          <values>1 1.000001</values>            | too near another value
          <values>1 two</values>                 | 'two'
          <values>1 2</values><min>1</min>       | min = '1': the axis also lists its values
          <values>1 -2</values>                  | for p = -2, the mean of x is -2
          """)
  void namesAMistake(String list, String message) {
    assertThatThrownBy(
            () ->
                collision(
                    populations("x exponential mean=p")
                        + expression("x")
                        + tag("axes", tag("axis", tag("name", "p") + list))))
        .hasMessageContaining(message);
  }

  @Test
  void limitsTheNumberOfSlices() {
    assertThatThrownBy(
            () ->
                collision(
                    populations("x exponential mean=a*b*c")
                        + expression("x")
                        + axes("a in 1 2 3 4 5 6 7", "b in 1 2 3 4 5 6 7", "c in 1 2 3 4 5 6")))
        .hasMessageContaining("294 combinations, and the limit is 256");
  }
}
