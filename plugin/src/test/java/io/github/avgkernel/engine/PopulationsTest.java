package io.github.avgkernel.engine;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Generated;
import io.github.avgkernel.codegen.api.Classes;
import io.github.avgkernel.problem.integral.Integral;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One population, cuts that move, and custom densities. The expected values are closed forms, or
 * from {@link PanelIntegrator}.
 */
class PopulationsTest {
  @TempDir Path directory;

  private static String xml(String kernel, String populations, String ranges, double tolerance) {
    return populations(populations.split("; "))
        + expression(kernel)
        + (ranges == null ? "" : axes(ranges.split(", ")))
        + tag("tolerance", "" + tolerance);
  }

  /** Compares at seeded points, of which many are on an end of an axis. */
  private static void assertTable(
      String kernel,
      String populations,
      String ranges,
      double tolerance,
      ToDoubleFunction<double[]> expected) {
    CollisionRates rates = collision(xml(kernel, populations, ranges, tolerance));
    Random random = new Random(3);
    for (int i = 0; i < 40; i++) {
      double[] point =
          rates.request().settings().axes().stream()
              .mapToDouble(axis -> axis.at(Math.max(0, Math.min(1, random.nextDouble(-0.1, 1.1)))))
              .toArray();
      assertRelative(
          rates.means().orElseThrow().mean(0).applyAsDouble(point),
          expected.applyAsDouble(point),
          tolerance);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "quadrature"})
  void averagesOverOnePopulationWithNoPartner(String method) {
    String xml =
        xml("d^2 + T", "d gamma mean=m shape=3", "m 1 2, T 1 2", 1e-6)
            + weights("mass=d")
            + tag("method", method);
    Generated type = Generated.collision(directory, xml);
    assertRelative(type.call("rate", 1.5, 2), 5, 1e-6);
    assertRelative(type.call("massRate", 1.5, 2), 7.5 + 3, 1e-6);
    assertThat(type.call("kernel", 3, 1)).isEqualTo(10);
    assertThat(Generated.source(Classes.describe("C", collision(xml))))
        .doesNotContain("second", "two populations", "each population", "int j");
  }

  private static double massBetween(double min, double max) {
    return min >= max ? 0 : (1 + min) * Math.exp(-min) - (1 + max) * Math.exp(-max);
  }

  @Test
  void givesZeroWhereTheCutsPassEachOther() {
    assertTable("x", "x exponential mean=1 min=1 max=a", "a 0 5", 1e-9, p -> massBetween(1, p[0]));
    assertTable(
        "x",
        "x exponential mean=1 min=a max=2",
        "a -1 5",
        1e-9,
        p -> massBetween(Math.max(0, p[0]), 2));
    assertTable(
        "x",
        "x exponential mean=1 min=b max=a",
        "a 0.1 5, b 0.5 2",
        1e-8,
        p -> massBetween(p[1], p[0]));
    assertTable(
        "x",
        "x custom density=exp(-x) min=a max=3-a",
        "a 0.1 2",
        1e-8,
        p -> massBetween(p[0], 3 - p[0]));
    assertTable("x", "x monodisperse mean=2 max=a", "a 1 3", 1e-9, p -> p[0] < 2 ? 0 : 2);
  }

  @Test
  void looksAtTheKernelOnlyWhereSomeCutLeavesIt() {
    assertTable(
        "sqrt(a - x)", "x custom density=1 max=a", "a 1 3", 1e-6, p -> Math.pow(p[0], 1.5) / 1.5);
    assertTable("x - 1", "x exponential mean=1 min=a", "a 1 30", 1e-9, p -> p[0] * Math.exp(-p[0]));
  }

  @Test
  void movesACutAcrossAKink() {
    assertTable(
        "abs(x - y)",
        "x gamma mean=m shape=3 max=a; y exponential mean=1 min=a/2",
        "a 0.1 5, m 0.5 2",
        1e-6,
        p ->
            PanelIntegrator.mean(
                (x, y) -> Math.abs(x - y),
                PanelIntegrator.Sizes.gamma(p[1], 3, 1).cut(0, p[0]),
                PanelIntegrator.Sizes.gamma(1, 1, 1).cut(p[0] / 2, 1e9),
                List.of(),
                List.of(new PanelIntegrator.Curve(1, 1))));
  }

  @Test
  void seesANarrowFeatureThatAWindowOrAPeakPasses() {
    double bump =
        collision(
                xml(
                    "1 + 1e5 * (abs(x - 3.3) < 1e-5)",
                    "x custom density=1 min=a max=a*1.001",
                    "a 1 10",
                    1e-6))
            .means()
            .orElseThrow()
            .mean(0)
            .applyAsDouble(new double[] {3.299});
    assertRelative(bump, 2.003299, 1e-6);
    double peak =
        collision(
                xml(
                    "1e-3 + (abs(x - 3.3) < 0.03)",
                    "x custom density=exp(-((x-m)/3e-3)^2/2)",
                    "m 2 5",
                    1e-3))
            .means()
            .orElseThrow()
            .mean(0)
            .applyAsDouble(new double[] {3.3});
    assertRelative(peak, 1.001 * 3e-3 * Math.sqrt(2 * Math.PI), 1e-3);
  }

  @Test
  void sharesTheKernelBetweenCuts() {
    Integral integral =
        collision(xml("x", "x exponential mean=1 max=a", "a 1 5", 1e-3))
            .means()
            .orElseThrow()
            .reduction()
            .integral();
    assertThat(integral.uses(Integral.SIZES)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x          | x custom density=exp(-((x-1.37)/1e-6)^2/2)                   | 1e-13 | 3.434080736244471e-6
          1          | x custom density=exp(-x)+1e7*exp(-((x-40)/1e-7)^2)           | 1e-9  | 2.772453850905516
          x          | x custom density=x^-3.5 min=1                                | 1e-13 | 0.6666666666666666
          x          | x custom density=x^2/(exp(x)-1)                              | 1e-13 | 6.493939402266829
          1          | x custom density=x^-0.99*exp(-x)                             | 1e-13 | 99.43258511915060
          x          | x custom density=1/sqrt(x*(1-x)) max=1                       | 1e-6  | 1.5707963267948966
          exp(x/2)   | x custom density=exp(-x)                                     | 1e-13 | 2
          abs(x - y) | x custom density=(x>1)*(2>x); y custom density=(y>1)*(2>y)   | 1e-13 | 0.3333333333333333
          x * y      | x exponential mean=3; y custom density=1e40*exp(-1e6*y)      | 1e-13 | 3e28
          1          | x custom density=max(0,sin(x)) max=10                        | 1e-12 | 4
          """)
  void integratesACustomDensityAsItIsWritten(
      String kernel, String populations, double tolerance, double expected) {
    assertRelative(
        collision(xml(kernel, populations, null, tolerance)).constants().get(0),
        expected,
        tolerance);
  }

  @Test
  void tabulatesACustomDensity() {
    assertTable(
        "x",
        "x custom density=exp(-((x-m)/1e-4)^2/2)",
        "m 1 10",
        1e-9,
        p -> p[0] * 1e-4 * Math.sqrt(2 * Math.PI));
    assertTable("x", "x custom density=x^-a min=1", "a 2.2 5", 1e-9, p -> 1 / (p[0] - 2));
    assertTable(
        "abs(x - y)",
        "x custom density=(x>a)*(a+1>x); y exponential mean=1",
        "a 1 3",
        1e-6,
        p -> p[0] - 0.5 - 2 * Math.exp(-p[0]) * Math.expm1(-1));
  }

  @Test
  void takesMeasuredDataAsADensity() throws IOException {
    String data =
        tag(
            "data",
            tag("n", Files.writeString(directory.resolve("n.csv"), "1,0\n2,6\n5,0\n").toString()));
    Generated type =
        Generated.collision(directory, xml("x", "x custom density=n(x/s)", "s 1 100", 1e-9) + data);
    assertRelative(type.call("rate", 7), 49 * 12 * 8 / 3.0, 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1           | x custom density=exp(-x)*(x-1)              |       | the density of x is negative at x =
          1           | x custom density=exp(-x)*(a-x) max=2        | a 1 3 | the density of x is negative at x =
          1           | x custom density=sqrt(1-x)                  |       | the density of x is NaN at x =
          x^4         | x custom density=x^-3.5                     |       | diverges as x tends to 0. Give the population a min
          1           | x custom density=1/x min=1                  |       | diverges as x tends to infinity. Give the population a max
          1           | x custom density=1/abs(x-2) max=3           |       | near x = 2.
          x^3         | x custom density=x^-3.5 min=1               |       | the integral diverges
          exp(1.01*x) | x custom density=exp(-x)                    |       | the integral diverges
          1           | x custom density=y; y exponential mean=1    |       | it uses the variable y
          1           | x exponential mean=1 max=2*x                |       | it uses the variable x
          1           | x gamma mean=1 shape=2 density=1            |       | Set distribution to custom
          1           | x custom                                    |       | density: it is missing
          """)
  void refusesABadPopulation(String kernel, String populations, String ranges, String message) {
    assertThatThrownBy(() -> collision(xml(kernel, populations, ranges, 1e-6)))
        .hasMessageContaining(message);
  }

  @Test
  void pointsFromQuadratureToATable() {
    assertThatThrownBy(
            () ->
                collision(
                    xml("x", "x custom density=exp(-m*x)", "m 1 2", 1e-6)
                        + tag("method", "quadrature")))
        .hasMessageContainingAll("custom density of x", "set it to table");
  }
}
