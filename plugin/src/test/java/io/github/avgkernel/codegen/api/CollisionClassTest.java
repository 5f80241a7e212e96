package io.github.avgkernel.codegen.api;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.moments;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.table;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.Generated;
import io.github.avgkernel.Models;
import io.github.avgkernel.engine.Approximation;
import io.github.avgkernel.engine.CollisionRequest;
import io.github.avgkernel.numeric.Argument;
import io.github.avgkernel.numeric.ComputationException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollisionClassTest {
  private static final String POLYNOMIAL =
      populations("x gamma mean=m shape=a", "y lognormal median=2 sigmaG=1.5")
          + expression("c + x * y")
          + weights("firstMass=3 * x^2", "gain=x - 1")
          + axes("m 1 4", "c 0 1", "a 2 5")
          + tag("tolerance", "1e-6");

  @TempDir Path directory;

  @Test
  void hasConstantsWhereThereAreNoAxes() {
    Generated type =
        Generated.collision(
            directory,
            populations("x exponential mean=2", "y monodisperse mean=3")
                + expression("x * y")
                + weights("rainMass=x"));
    assertRelative(type.constant("RATE"), 6, 1e-13);
    assertRelative(type.constant("RAIN_MASS_RATE"), 24, 1e-13);
    assertThat(type.call("kernel", 2, 5)).isEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "quadrature"})
  void hasTheSameMethodsByEitherMethod(String method) {
    Generated type = Generated.collision(directory, POLYNOMIAL + tag("method", method));
    double y = 2 * Math.exp(Math.pow(Math.log(1.5), 2) / 2);
    Random random = new Random(1);
    for (int i = 0; i < 50; i++) {
      double m = random.nextDouble(1, 4);
      double c = random.nextDouble();
      double a = random.nextDouble(2, 5);
      double second = m * m * (1 + 1 / a);
      double[] out = new double[3];
      type.invoke("rates", m, c, a, out);
      assertThat(out)
          .containsExactly(
              type.call("rate", m, c, a),
              type.call("firstMassRate", m, c, a),
              type.call("gainRate", m, c, a));
      assertRelative(out[0], c + m * y, 1e-6);
      assertRelative(out[1], 3 * second * (c + m * (1 + 2 / a) * y), 1e-6);
      assertRelative(out[2], c * (m - 1) + (second - m) * y, 3e-6);
    }
    assertThat(type.call("kernel", 2, 3, 0.5)).isEqualTo(6.5);
    assertThat(type.constant("ERROR")).isStrictlyBetween(0.0, 1e-6);
    assertThat(type.constant("M_MAX")).isEqualTo(4);
    assertThatThrownBy(() -> type.invoke("rates", 1, 0, 2, new double[2]))
        .hasMessage("out has length 2, but it needs 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fail", "clamp"})
  void forgivesARoundingPastABound(String outOfRange) {
    Generated type =
        Generated.kernel(
            directory,
            expression("1 + v + v1") + axes("u 1e-28 1e-14") + tag("outOfRange", outOfRange));
    assertThat(type.call("averageKernel", 1e-28 * (1 - 9e-13)))
        .isEqualTo(type.call("averageKernel", 1e-28));
    assertThat(type.call("averageKernel", 1e-14 * (1 + 9e-13)))
        .isEqualTo(type.call("averageKernel", 1e-14));
    assertThatThrownBy(() -> type.call("averageKernel", Double.NaN))
        .hasMessageStartingWith("u = NaN");
    if (outOfRange.equals("clamp")) {
      assertThat(type.call("averageKernel", Double.POSITIVE_INFINITY))
          .isEqualTo(type.call("averageKernel", 1e-14));
      assertThat(type.call("averageKernel", -1)).isEqualTo(type.call("averageKernel", 1e-28));
    } else {
      assertThatThrownBy(() -> type.call("averageKernel", 1e-14 * (1 + 2e-12)))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6})
  void meetsItsToleranceOverSevenAxesOnManyThreads(double tolerance) {
    Generated type =
        Generated.collision(
            directory, Models.MODES + Models.SEVEN_AXES + tag("tolerance", "" + tolerance));
    assertRelative(
        type.call("rate", 26e-9, 110e-9, 1.6, 1.8, 288.15, 101325, 1770),
        8.554306873997e-15,
        tolerance);
    assertRelative(
        type.call("volumeRate", 26e-9, 110e-9, 1.6, 1.8, 288.15, 101325, 1770),
        8.232242574977e-38,
        tolerance);
    assertThat(type.constant("ORDER")).isEqualTo(tolerance == 1e-3 ? 6 : 17);
    List<? extends Argument> axes =
        ((CollisionRequest)
                configuration(entry("collision", "C", Models.MODES + Models.SEVEN_AXES))
                    .entries()
                    .get(0)
                    .request())
            .settings()
            .axes();
    IntStream.range(0, 60)
        .parallel()
        .forEach(
            seed -> {
              Random random = new Random(seed * 7919L);
              // Half of the coordinates are at an end, where the error is largest.
              List<Double> point =
                  axes.stream()
                      .map(axis -> axis.at(Math.max(0, Math.min(1, random.nextDouble(-0.5, 1.5)))))
                      .toList();
              String values =
                  IntStream.range(0, 7)
                      .mapToObj(k -> tag(axes.get(k).name(), "" + point.get(k)))
                      .collect(Collectors.joining());
              List<Double> exact =
                  collision(Models.MODES + tag("parameters", values) + tag("tolerance", "1e-9"))
                      .constants();
              assertRelative(type.call("rate", point.toArray()), exact.get(0), tolerance);
              assertRelative(type.call("volumeRate", point.toArray()), exact.get(1), tolerance);
            });
  }

  @Test
  void sumsAKernelWithItsMoments() {
    Generated type =
        Generated.kernel(
            directory,
            builtIn("fuchs")
                + Fixtures.AIR
                + axes("u 1e-28 1e-14")
                + moments("2")
                + tag("method", "quadrature")
                + tag("tolerance", "1e-5"));
    Approximation tables =
        table(builtIn("fuchs") + Fixtures.AIR + axes("u 1e-28 1e-14") + moments("2")).means();
    for (double u = 1e-28; u < 1e-14; u *= 1.9) {
      assertRelative(
          type.call("averageKernel", u), tables.mean(0).applyAsDouble(new double[] {u}), 1e-5);
      assertRelative(
          type.call("moment2Rate", u), tables.mean(1).applyAsDouble(new double[] {u}), 1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abs(x - y)                                                    |
          1                                                             | min=0.5
          1 + exp(-(log(x / 1.37) / 1e-4)^2)                            |
          1 + exp(-(log(m / 1.37) / 1e-4)^2) * abs(x - y)               |
          if(abs(m - 1.37) < 1e-9, 1 + max(x - 2 * y, 0), 1)            |
          """)
  void refusesWhatDefeatsARule(String kernel, String cut) {
    assertThatThrownBy(
            () ->
                collision(
                    populations(
                            "x lognormal median=m sigmaG=2" + (cut == null ? "" : " " + cut),
                            "y exponential mean=1")
                        + expression(kernel)
                        + axes("m 1 2")
                        + tag("method", "quadrature")
                        + tag("tolerance", "1e-6")))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("remove the setting method");
  }

  @Test
  void sumsAcrossASwitchOfTheAxesAndACutInTheFarTail() {
    Generated type =
        Generated.collision(
            directory,
            populations("x lognormal median=1 sigmaG=1.5 max=1e4", "y monodisperse mean=1")
                + expression("if(T < 273.15, 1, 2) * x * y")
                + axes("T 200 320")
                + tag("method", "quadrature"));
    double mean = Math.exp(Math.pow(Math.log(1.5), 2) / 2);
    assertRelative(type.call("rate", 273.1), mean, 1e-9);
    assertRelative(type.call("rate", 273.15), 2 * mean, 1e-9);
  }

  @Test
  void leavesASiblingTheNameThreadLocal() {
    String source =
        Generated.source(
            Classes.describe("C", collision(POLYNOMIAL + tag("method", "quadrature"))));
    assertThat(
            Generated.compile(
                    directory,
                    "C",
                    source
                        + "/** A sibling. */ final class ThreadLocal { /** Not called. */ private"
                        + " ThreadLocal() {} }")
                .call("rate", 2, 1, 3))
        .isPositive();
  }
}
