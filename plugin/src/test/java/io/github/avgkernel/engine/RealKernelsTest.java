package io.github.avgkernel.engine;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.average;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.table;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values come from Gauss-Legendre panels in ln v that end at every kink. */
class RealKernelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          threshold | u 1e-15 1e-11 | 1e-13 2.91578347968e-10
          langmuir  | u 1e-15 1e-11 | 1e-13 3.29204532112e-10
          long      | u 1e-15 1e-9  | 1e-15 8.19720018114e-15, 1e-13 2.81454871318e-10, 1e-9 3.84843299017e-6
          repelled  | u 1e-23 1e-19 | 1e-21 1.65955989628
          turbulent | u 1e-17 1e-13 | 1e-15 3.38711232214e-12
          charged   | u 1e-23 1e-19, Z -2 2 | 1e-21 1 1.65967716877, 1e-21 0 2.20919957616, 1e-21 -2 3.67196645563
          """)
  @Tag("slow")
  void buildsAtTheDefaultTolerance(String name, String ranges, String expected) {
    ToDoubleFunction<double[]> average =
        table(expression(Models.KERNELS.get(name)) + axes(ranges.split(", "))).means().mean(0);
    for (String row : expected.split(", ")) {
      double[] numbers = Stream.of(row.split(" ")).mapToDouble(Double::parseDouble).toArray();
      assertRelative(
          average.applyAsDouble(Arrays.copyOf(numbers, numbers.length - 1)),
          numbers[numbers.length - 1],
          1e-9);
    }
  }

  /**
   * The kernel is a sum over the data's points of products of hat functions, each with a closed
   * mean.
   */
  @Test
  void integratesDataOfTwoArguments(@TempDir Path directory) throws IOException {
    Path file =
        Files.writeString(directory.resolve("e.csv"), ",0,1,3\n0,1,4,2\n1,4,0,5\n3,2,5,9\n");
    double[][] values = {{1, 4, 2}, {4, 0, 5}, {2, 5, 9}};
    ToDoubleFunction<double[]> table =
        table(expression("E(v, v1)") + tag("data", tag("E", file.toString())) + axes("u 0.01 100"))
            .means()
            .mean(0);
    for (double u = 0.01; u < 100; u *= 1.7) {
      double pastFirst = -u * Math.expm1(-1 / u);
      double pastSecond = -u * Math.exp(-1 / u) * Math.expm1(-2 / u) / 2;
      double[] hats = {1 - pastFirst, pastFirst - pastSecond, pastSecond};
      double sum = 0;
      for (int i = 0; i < 9; i++) {
        sum += values[i / 3][i % 3] * hats[i / 3] * hats[i % 3];
      }
      assertRelative(table.applyAsDouble(new double[] {u}), sum / 2, 1e-9);
    }
  }

  @Test
  void followsARootAtTheEndOfAnAxis() {
    ToDoubleFunction<double[]> table =
        table(expression("v + v1 + sqrt(eps) * v * v1") + axes("u 1 2", "eps 0 1")).means().mean(0);
    for (double eps : new double[] {0, 1e-30, 1e-17, 3e-12, 1e-5, 0.3, 1}) {
      assertRelative(
          table.applyAsDouble(new double[] {1.5, eps}), 1.5 + Math.sqrt(eps) * 1.125, 1e-9);
    }
  }

  @Test
  void needsAnAbsoluteToleranceForAnAverageThatReachesZero() {
    String kernel = builtIn("sedimentation") + distribution("lognormal") + axes("sigmaG 1 2");
    assertThatThrownBy(() -> table(kernel))
        .hasMessageContainingAll("sigmaG = 1,", "absoluteTolerance");
    ToDoubleFunction<double[]> table =
        table(kernel + tag("absoluteTolerance", "1e-10")).means().mean(0);
    assertThat(table.applyAsDouble(new double[] {1})).isCloseTo(0, within(1e-10));
    for (String sigmaG : List.of("1.000000001", "1.00001", "1.01", "1.3", "2")) {
      double exact =
          average(builtIn("sedimentation") + distribution("lognormal sigmaG=" + sigmaG))
              .prefactor();
      assertThat(table.applyAsDouble(new double[] {Double.parseDouble(sigmaG)}))
          .isCloseTo(exact, within(Math.max(1e-10, 1e-9 * exact)));
    }
  }

  /** Most cells hold dozens of straight and of diagonal knots, and so take the short rules. */
  @ParameterizedTest
  @CsvSource({"1e-4, 0", "1e-7, 0", "1e-11, 0", "1e-7, 0.3"})
  @Tag("slow")
  void integratesDenseData(double tolerance, double roughness, @TempDir Path directory)
      throws IOException {
    int count = 48;
    Random random = new Random(5);
    double[][] values = new double[count + 1][count + 1];
    StringBuilder csv = new StringBuilder();
    for (int i = 0; i <= count; i++) {
      for (int j = 0; j <= count; j++) {
        values[i][j] = 1 + Math.sin(0.04 * i) * j * j / 900 + roughness * random.nextDouble();
        csv.append((32 + i) + "/48," + (24 + j) + "/48," + values[i][j] + "\n");
      }
    }
    double expected =
        PanelIntegrator.mean(
            (x, y) -> {
              double s = Math.max(0, Math.min(count, 48 * x - 32));
              double t = Math.max(0, Math.min(count, 48 * y / x - 24));
              int i = Math.min(count - 1, (int) s);
              int j = Math.min(count - 1, (int) t);
              double lower = values[i][j] + (t - j) * (values[i][j + 1] - values[i][j]);
              double upper = values[i + 1][j] + (t - j) * (values[i + 1][j + 1] - values[i + 1][j]);
              return x * y * (lower + (s - i) * (upper - lower));
            },
            PanelIntegrator.Sizes.lognormal(1, 1.4),
            PanelIntegrator.Sizes.lognormal(0.9, 1.1),
            IntStream.rangeClosed(0, count).mapToObj(i -> (32 + i) / 48.0).toList(),
            IntStream.rangeClosed(0, count)
                .mapToObj(j -> new PanelIntegrator.Curve((24 + j) / 48.0, 1))
                .toList());
    assertRelative(
        collision(
                populations("x lognormal median=1 sigmaG=1.4", "y lognormal median=0.9 sigmaG=1.1")
                    + expression("x * y * E(x, y / x)")
                    + tag(
                        "data",
                        tag("E", Files.writeString(directory.resolve("e.csv"), csv).toString()))
                    + tag("tolerance", "" + tolerance))
            .constants()
            .get(0),
        expected,
        tolerance / 4);
  }
}
