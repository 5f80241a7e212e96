package io.github.avgkernel.codegen.api;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.compute;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.moments;
import static io.github.avgkernel.Fixtures.sections;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.Generated;
import io.github.avgkernel.SectionalModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The expected values are closed forms, or come from Gauss-Legendre panels that end at every kink.
 */
class SectionalClassTest {
  @TempDir Path directory;

  private Generated generate(String xml) {
    return Generated.kernel(directory, xml);
  }

  private static double[] rates(Generated type, double... q) {
    double[] out = new double[q.length + 1];
    type.invoke("rates", q, out);
    return out;
  }

  @Test
  void hasFuchssTransfersWithAndWithoutAxes() {
    String grid = builtIn("fuchs") + sections(24, "1e-27", "1e-15", 0);
    Generated fixed = generate(grid + Fixtures.AIR);
    Generated varied =
        generate(
            grid
                + tag("parameters", tag("pressure", "101325") + tag("particleDensity", "1000"))
                + axes("temperature 200 320"));
    double[] c = new double[(int) varied.constant("COEFFICIENTS")];
    varied.invoke("coefficients", 298, c);
    Map.of(
            List.of(0, 0, 0),
            1.5824110032097e11,
            List.of(0, 0, 1),
            3.0493269563513e11,
            List.of(3, 10, 11),
            3.1695785658096e4,
            List.of(10, 3, 11),
            1.7886657315422e8,
            List.of(22, 0, 23),
            3.4403743530277e5,
            List.of(23, 0, 24),
            1.6024847862726e5,
            List.of(3, 10, 13),
            0.0,
            List.of(5, 1, 4),
            0.0)
        .forEach(
            (at, expected) -> {
              assertRelative(fixed.call("transfer", at.toArray()), expected, 1e-12);
              assertRelative(
                  varied.call("transfer", c, at.get(0), at.get(1), at.get(2)), expected, 1e-9);
            });
    Map.of(
            List.of(0, 0),
            7.7163710303608e-16,
            List.of(3, 10),
            4.8757475149541e-14,
            List.of(23, 0),
            1.5810800628906e-10)
        .forEach(
            (at, expected) -> {
              assertRelative(fixed.call("meanKernel", at.toArray()), expected, 1e-12);
              assertRelative(varied.call("meanKernel", c, at.get(0), at.get(1)), expected, 1e-9);
            });
    assertThat(c).doesNotContain(0.0);
    assertThat(varied.constant("ERROR")).isStrictlyBetween(0.0, 1e-9);
    assertThat(fixed.call("edge", 2)).isEqualTo(1e-26);
  }

  @Test
  void followsAKinkAtDegreeOne() {
    assertThat(
            rates(
                generate(
                    builtIn("sedimentation")
                        + sections("1 1.5 4 10", 1)
                        + tag("tolerance", "1e-12")),
                1,
                0.5,
                2,
                -0.25,
                3,
                0.125))
        .containsExactly(
            new double[] {
              -12.43667421141,
              -5.496593177979,
              -21.67721494664,
              6.957074221228,
              -20.34837146736,
              17.86671926525,
              54.46226062541
            },
            within(2e-11));
  }

  /**
   * With y far below x, the sliver that crosses the edge e is y/e wide in ln x, so the transfer is
   * the mean of K over e·h.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1                                         | 1
          if(max(v, v1) < 2e15, 1, 7)               | 1
          1 + (min(v, v1) > 1.5) + (v + v1 > 1e20)  | 1.415037499278844
          1 + 1e15 * min(v, v1) / max(v, v1)        | 1.7213475204444817
          """)
  void keepsASliversDigits(String kernel, double mean) {
    Generated type =
        generate(
            expression(kernel) + sections("1 2 1e15 2e15 4e15", 0) + tag("tolerance", "1e-12"));
    assertRelative(type.call("transfer", 2, 0, 3), mean / 2e15 / Math.log(2), 1e-12);
  }

  /**
   * The large particles' slope changes as they grow, as they cross the edge, and by the volume that
   * the small ones bring.
   */
  @Test
  void keepsTheDigitsOfAGrowthWithinASection() {
    double[] q = new double[6];
    q[0] = 1;
    q[4] = 1;
    double h = Math.log(2);
    assertRelative(
        rates(generate(builtIn("constant") + sections("1 2 1e15 2e15", 1)), q)[5] - selfRate(),
        3 * (1 / h - 0.5 + (1 / h - 1.5)) / h / 1e15,
        1e-8);
  }

  private double selfRate() {
    return rates(generate(builtIn("constant") + sections("1e15 2e15", 1)), 1, 0)[1];
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  @Tag("slow")
  void conservesVolumeWithAxes(int degree) {
    Generated type =
        generate(
            expression("a * if(v * v1 > 7, 1 + v + v1, abs(v - v1)) + b")
                + sections("1 1.1 1.2 3 9 30", degree)
                + axes("a 0.5 2", "b in 0 1")
                + tag("tolerance", "1e-6"));
    double[] c = new double[(int) type.constant("COEFFICIENTS")];
    type.invoke("coefficients", 0.7, 1, c);
    Generated fixed =
        generate(
            expression("0.7 * if(v * v1 > 7, 1 + v + v1, abs(v - v1)) + 1")
                + sections("1 1.1 1.2 3 9 30", degree));
    double[] q = new Random(degree).doubles(5 * (degree + 1)).toArray();
    double[] out = new double[q.length + 1];
    type.invoke("rates", c, q, out);
    double scale = Arrays.stream(out).map(Math::abs).max().orElseThrow();
    assertThat(IntStream.rangeClosed(0, 5).mapToDouble(k -> out[k * (degree + 1)]).sum())
        .isCloseTo(0, within(1e-15 * scale));
    assertThat(out).containsExactly(rates(fixed, q), within(1e-5 * scale));
  }

  /** The peer sums Galerkin's integral as it is defined, by the midpoint rule. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void isGalerkinsMethod(int degree) {
    double[] edges = {1, 1.5, 4, 10};
    Generated type = generate(expression("1 + abs(v - v1)") + sections("1 1.5 4 10", degree));
    double[] q = new Random(degree).doubles(3 * (degree + 1), -1, 1).toArray();
    double[] expected = new double[q.length + 1];
    int points = 1500;
    double[] volumes = new double[points];
    double[] numbers = new double[points];
    for (int n = 0; n < points; n++) {
      int k = 3 * n / points;
      double step = Math.log(edges[k + 1] / edges[k]) * 3 / points;
      volumes[n] = edges[k] * Math.exp(step * (n % (points / 3) + 0.5));
      numbers[n] = type.call("density", q, volumes[n]) * volumes[n] * step;
    }
    for (int n = 0; n < points * points; n++) {
      double x = volumes[n / points];
      double y = volumes[n % points];
      double flow = (1 + Math.abs(x - y)) * x * numbers[n / points] * numbers[n % points];
      deposit(expected, edges, x + y, flow);
      deposit(expected, edges, x, -flow);
    }
    assertThat(rates(type, q)).containsExactly(expected, within(1e-3));
  }

  private static void deposit(double[] rates, double[] edges, double volume, double flow) {
    int terms = rates.length / 3;
    int k = volume < edges[1] ? 0 : volume < edges[2] ? 1 : volume < edges[3] ? 2 : 3;
    double xi =
        k == 3 ? 0 : 2 * Math.log(volume / edges[k]) / Math.log(edges[k + 1] / edges[k]) - 1;
    double[] polynomials = {1, xi, (3 * xi * xi - 1) / 2, (5 * xi * xi - 3) * xi / 2};
    for (int c = 0; c < (k == 3 ? 1 : terms); c++) {
      rates[k * terms + c] += (2 * c + 1) * polynomials[c] * flow;
    }
  }

  @Test
  void stepsAsItsTransfersSay() {
    Generated type = generate(builtIn("shear") + sections("1 1.2 1.5 2 5 6", 0));
    double[] q = {3, 0, 1, 2, 0.5};
    for (double dt : new double[] {0, 0.01, 1e9}) {
      double[] expected = new double[6];
      for (int k = 0; k < 6; k++) {
        double gain = 0;
        double loss = 0;
        for (int n = 0; n < 30; n++) {
          gain +=
              n / 5 < k ? type.call("transfer", n / 5, n % 5, k) * expected[n / 5] * q[n % 5] : 0;
          loss += n / 5 > k ? type.call("transfer", k, n % 5, n / 5) * q[n % 5] : 0;
        }
        expected[k] = ((k < 5 ? q[k] : 0) + dt * gain) / (1 + dt * loss);
      }
      double[] out = {9, 9, 9, 9, 9, 9};
      type.invoke("step", q, dt, out);
      IntStream.range(0, 6).forEach(k -> assertRelative(out[k], expected[k], 1e-14));
      assertRelative(Arrays.stream(out).sum(), 6.5, 1e-15);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void limitsNoMoreThanItMust(int degree) {
    Generated type = generate(builtIn("constant") + sections("1 2", degree));
    Random random = new Random(degree);
    for (int trial = 0; trial < 200; trial++) {
      double[] q = random.doubles(degree + 1, -1, 1).toArray();
      q[0] = Math.abs(q[0]);
      double[] limited = q.clone();
      type.invoke("limit", (Object) limited);
      double least =
          IntStream.rangeClosed(0, 400)
              .mapToDouble(n -> Math.pow(2, n / 400.0))
              .map(v -> type.call("density", limited, v) * v * v)
              .min()
              .orElseThrow();
      assertThat(limited[0]).isEqualTo(q[0]);
      assertThat(least).isBetween(0.0, Arrays.equals(limited, q) ? 9 : 1e-4);
    }
  }

  @Test
  @Tag("slow")
  void projectsADistributionAndGivesItsMoments() {
    SectionalModel model =
        new SectionalModel(generate(builtIn("constant") + sections(30, "1e-12", "100", 3)), false);
    assertRelative(model.moment(1), 1, 1e-13);
    assertRelative(model.moment(0), 1, 1e-5);
    assertRelative(model.moment(2.5), 1.875 * Math.sqrt(Math.PI), 1e-4);
    assertRelative(model.type.call("density", model.state, 0.01), Math.exp(-0.01), 1e-2);
    assertThat(model.type.call("density", model.state, 101)).isZero();
  }

  @Test
  void refusesAWrongCall() {
    Generated type = generate(builtIn("constant") + sections("1 2 4", 0));
    assertThatThrownBy(() -> type.invoke("rates", new double[2], new double[2]))
        .hasMessage("out has length 2, but it needs 3");
    assertThatThrownBy(() -> type.invoke("rates", new double[3], new double[3]))
        .hasMessage("q has length 3, but it needs 2");
    assertThatThrownBy(() -> type.call("transfer", 0, 2, 1))
        .hasMessage("j = 2, but it must be from 0 to 1");
    assertThatThrownBy(() -> type.invoke("step", new double[2], -1, new double[3]))
        .hasMessageStartingWith("dt = -1");
  }

  static Stream<Arguments> mistakes() {
    String grid = sections(4, "1", "9", 0);
    return Stream.of(
        Arguments.of("1", sections("1 3 2", 0), "sections/edges = '1 3 2': 2 is not above 3"),
        Arguments.of("1", sections("0 1", 0), "'0': it is out of range"),
        Arguments.of("1", sections("1", 0), "two edges"),
        Arguments.of("1", sections(4, "9", "1", 0), "1 is not above 9"),
        Arguments.of("1", sections(401, "1", "9", 0), "the limit at degree 0 is 400"),
        Arguments.of("1", sections(81, "1", "9", 2), "the limit at degree 2 is 80"),
        Arguments.of("1", sections(4, "1", "9", 4), "degree = '4'"),
        Arguments.of("1", sections(4, "1", "1e51", 0), "50 decades"),
        Arguments.of(
            "1", tag("sections", tag("edges", "1 2") + tag("count", "1")), "Keep either edges"),
        Arguments.of("1", grid + distribution("exponential"), "assumes no distribution"),
        Arguments.of("1", grid + moments("2"), "call moment(q, k)"),
        Arguments.of("1", grid + axes("u 1 2"), "the axis u belongs to a distribution"),
        Arguments.of("a*b*c*d", grid + axes("a 1 2", "b 1 2", "c 1 2", "d 1 2"), "up to 3 axes"),
        Arguments.of(
            "a+b*v*v1+c",
            sections(80, "1", "9", 2) + axes("a 1 2", "b 1 2", "c 1 2"),
            "the limit is 2000000"),
        Arguments.of("v + 2 * v1", grid, "not symmetric"),
        Arguments.of("1 + (abs(v - 2) < 1e-6)", grid, "not symmetric"),
        Arguments.of("v + v1 - 5", grid, "the kernel is negative"),
        Arguments.of("1 / abs(v - v1)", grid, "diverges"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void refusesBadInput(String kernel, String settings, String message) {
    assertThatThrownBy(() -> compute(entry("kernel", "K", expression(kernel) + settings)))
        .hasMessageContaining(message);
  }
}
