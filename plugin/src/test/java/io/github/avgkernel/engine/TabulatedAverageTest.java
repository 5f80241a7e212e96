package io.github.avgkernel.engine;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.AIR;
import static io.github.avgkernel.Fixtures.average;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.moments;
import static io.github.avgkernel.Fixtures.table;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.numeric.Argument;
import io.github.avgkernel.numeric.ComputationException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TabulatedAverageTest {
  private static final TabulatedAverage FUCHS =
      table(builtIn("fuchs") + AIR + axes("u 1e-28 1e-14") + tag("tolerance", "1e-12"));

  /** Checks both ends, and seeded points between them. */
  private static void assertFollows(
      TabulatedAverage average, int output, DoubleUnaryOperator exact, double tolerance) {
    ToDoubleFunction<double[]> table = average.means().mean(output);
    Argument axis = average.request().axes().get(0);
    DoubleStream.concat(DoubleStream.of(0, 1), new Random(1).doubles(300))
        .map(axis::at)
        .forEach(
            x ->
                assertRelative(
                    table.applyAsDouble(new double[] {x}), exact.applyAsDouble(x), tolerance));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/fuchs.csv", numLinesToSkip = 1)
  void matchesTheFuchsReference(double u, double expected) {
    assertRelative(FUCHS.means().mean(0).applyAsDouble(new double[] {u}), expected, 1e-12);
    assertThat(FUCHS.means().error()).isStrictlyBetween(0.0, 1e-12);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/long.csv", numLinesToSkip = 1)
  void matchesTheLongReference(String distribution, double u, double expected) {
    assertRelative(
        table(builtIn("long") + distribution(distribution) + axes("u " + u / 7 + " " + u * 3))
            .means()
            .mean(0)
            .applyAsDouble(new double[] {u}),
        expected,
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-4", "1e-9", "1e-13"})
  void meetsTheToleranceAcrossAJump(String tolerance) {
    TabulatedAverage table =
        table(
            expression("if(max(v, v1) < 1, 1, 3)")
                + axes("u 1e-3 1e3")
                + tag("tolerance", tolerance));
    assertFollows(
        table, 0, u -> 1.5 - Math.pow(Math.expm1(-1 / u), 2), Double.parseDouble(tolerance));
  }

  @Test
  void meetsTheToleranceAcrossKinks() {
    assertFollows(
        table(expression("min(v, v1, 1) + abs(v - v1)") + axes("u 1e-2 1e2")),
        0,
        u -> u / 2 - u / 4 * Math.expm1(-2 / u),
        1e-9);
  }

  @Test
  void meetsTheToleranceForOtherDistributions() {
    // The sum of two gamma sizes is a gamma size, and the product of two lognormal ones lognormal.
    assertFollows(
        table(
            expression("if(v + v1 < 1, 1, 3)")
                + distribution("gamma shape=2.5")
                + axes("u 1e-2 1e2")),
        0,
        u -> 1.5 - Gamma.regularizedGammaP(5, 2.5 / u),
        1e-9);
    double s = 3 * Math.log(1.3);
    assertFollows(
        table(
            expression("if(v * v1 < 1, 1, 3)")
                + distribution("lognormal sigmaG=1.3")
                + axes("u 1e-2 1e2")),
        0,
        u -> 1.5 - Erf.erfc((2 * Math.log(u) - s * s) / (2 * s)) / 2,
        1e-9);
  }

  @Test
  void tabulatesMomentsOfEitherSign() {
    TabulatedAverage average =
        table(expression("1 + v + v1") + moments("2", "1/2") + axes("u 1e-6 1e6"));
    assertFollows(average, 1, u -> u * u * (1 + 4 * u), 1e-9);
    assertFollows(average, 2, u -> -Math.sqrt(Math.PI * u) / 8 * (1 + 2.5 * u), 1e-9);
  }

  @Test
  void followsAHighMomentFarIntoAWideLognormal() {
    double variance = Math.pow(3 * Math.log(3), 2);
    DoubleUnaryOperator mean = k -> Math.exp(k * (k - 1) * variance / 2);
    DoubleBinaryOperator pairs = (a, b) -> mean.applyAsDouble(a) * mean.applyAsDouble(b);
    double constant =
        6 * pairs.applyAsDouble(5, 1)
            + 15 * pairs.applyAsDouble(4, 2)
            + 10 * pairs.applyAsDouble(3, 3);
    double linear =
        6 * pairs.applyAsDouble(6, 1)
            + 21 * pairs.applyAsDouble(5, 2)
            + 35 * pairs.applyAsDouble(4, 3);
    TabulatedAverage average =
        table(
            expression("1 + v + v1")
                + distribution("lognormal sigmaG=3")
                + moments("6")
                + axes("u 1e-26 1e-22"));
    assertFollows(average, 1, u -> Math.pow(u, 6) * (constant + linear * u), 1e-9);
  }

  /** The parts' prefactors come from another method: the exact reduction to one dimension. */
  @Test
  void agreesWithTheHomogeneousPartsOfASum() {
    List<String> parts =
        List.of(
            "v * v1",
            "(v * v1)^-0.3",
            "min(v, v1)^0.5",
            "if(max(v/v1, v1/v) > 7.3, v + v1, 0)",
            "1e8 * ((4e-6 * v * v1 / (1e-6 * v + v1)^2)^20 + (4e-6 * v * v1 / (1e-6 * v1 +"
                + " v)^2)^20)");
    List<String> distributions =
        List.of(
            "exponential",
            "gamma shape=0.6",
            "gamma shape=200",
            "lognormal sigmaG=1.1",
            "lognormal sigmaG=3");
    Random random = new Random(3);
    for (String part : parts) {
      String distribution = distribution(distributions.get(random.nextInt(distributions.size())));
      HomogeneousAverage first = average(expression(part) + distribution);
      double second = average(builtIn("SD") + distribution).prefactor();
      assertFollows(
          table(
              expression(part + " + (cbrt(v) + cbrt(v1))^3 * abs(cbrt(v) - cbrt(v1))")
                  + distribution
                  + axes("u 1e-3 1e3")),
          0,
          u ->
              first.prefactor() * Math.pow(u, first.degree().toDouble())
                  + second * Math.pow(u, 4.0 / 3),
          1e-9);
    }
  }

  @Test
  void tabulatesThreeAxes() {
    ToDoubleFunction<double[]> table =
        table(
                expression("exp(a) + v^2 + v1^2")
                    + distribution("gamma")
                    + axes("shape 1 3", "u 0.5 2", "a -1 0")
                    + tag("tolerance", "1e-7"))
            .means()
            .mean(0);
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      double u = random.nextDouble(0.5, 2);
      double shape = random.nextDouble(1, 3);
      double a = -random.nextDouble();
      assertRelative(
          table.applyAsDouble(new double[] {u, shape, a}),
          Math.exp(a) / 2 + u * u * (1 + 1 / shape),
          1e-7);
    }
  }

  @Test
  void followsASwitchOnAParameter() {
    TabulatedAverage average =
        table(expression("if(a > 0.3, 2, 1 + abs(a)) * (v + v1)") + axes("a -0.5 1"));
    ToDoubleFunction<double[]> table = average.means().mean(0);
    assertFollows(average, 0, a -> a > 0.3 ? 2 : 1 + Math.abs(a), 1e-9);
    assertRelative(table.applyAsDouble(new double[] {0.3}), 1.3, 1e-9);
    assertRelative(table.applyAsDouble(new double[] {Math.nextUp(0.3)}), 2, 1e-9);
  }

  @Test
  void matchesCmaqAlongAWidthAxis() {
    String axis = distribution("lognormal") + axes("sigmaG 1 3.25");
    ToDoubleFunction<double[]> exact = table(builtIn("FM") + axis).means().mean(0);
    ToDoubleFunction<double[]> approximate =
        table(expression("(cbrt(v) + cbrt(v1))^2 * (v^-0.5 + v1^-0.5)") + axis).means().mean(0);
    Map.of(
            1.0,
            Math.sqrt(0.5),
            1.25,
            0.726148960080488,
            2.0,
            0.861679526483207,
            3.25,
            0.985397173215326)
        .forEach(
            (sigmaG, ratio) ->
                assertRelative(
                    exact.applyAsDouble(new double[] {sigmaG})
                        / approximate.applyAsDouble(new double[] {sigmaG}),
                    ratio,
                    1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + v | u 1 2 | not symmetric
          v + v1 - 1 | u 1 2 | is negative
          1 + 1/v + 1/v1 | u 1 2 | diverges
          exp(v + v1) | u 0.1 2 | diverges
          a + v + v1 | a 1 2 | axis named u
          if(v + v1 > 1, 1, 0) | u 1e-9 1 | Narrow the axes
          """)
  void saysWhyThereIsNoTable(String kernel, String axis, String cause) {
    assertThatThrownBy(() -> table(expression(kernel) + axes(axis)))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining(cause);
  }
}
