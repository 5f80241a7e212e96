package io.github.avgkernel.engine;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.engine.PanelIntegrator.Curve;
import io.github.avgkernel.engine.PanelIntegrator.Sizes;
import io.github.avgkernel.numeric.Argument;
import io.github.avgkernel.numeric.Axis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forms that real schemes have, in cases whose means are known in closed form or from panels. */
class SchemeFormsTest {
  private static final String EXPONENTIALS =
      populations("x exponential mean=a", "y exponential mean=1");

  private static Approximation means(String xml, double tolerance) {
    return collision(xml + tag("tolerance", "" + tolerance)).means().orElseThrow();
  }

  /**
   * Compares a mean with its closed form at random points, of which many lie at an end of an axis
   * or next to it.
   */
  private static void assertMean(
      Approximation means,
      int index,
      double tolerance,
      ToDoubleFunction<double[]> right,
      String... ranges) {
    Random random = new Random(5);
    ToDoubleFunction<double[]> mean = means.mean(index);
    for (int trial = 0; trial < 300; trial++) {
      double[] point =
          Stream.of(ranges)
              .map(range -> range.split(" "))
              .mapToDouble(
                  words ->
                      new Axis(words[0], Double.parseDouble(words[1]), Double.parseDouble(words[2]))
                          .at(
                              random.nextInt(3) > 0
                                  ? random.nextDouble()
                                  : random.nextInt(3) > 0
                                      ? Math.pow(10, -80 * random.nextDouble())
                                      : random.nextInt(2)))
              .toArray();
      assertRelative(mean.applyAsDouble(point), right.applyAsDouble(point), tolerance);
    }
  }

  private static double moment(double k, double mean, double shape, double power) {
    double first = Gamma.logGamma(shape + 1 / power) - Gamma.logGamma(shape);
    return Math.pow(mean, k)
        * Math.exp(Gamma.logGamma(shape + k / power) - Gamma.logGamma(shape) - k * first);
  }

  @Test
  void evaluatesAFactorOfTheAxesAsItIsWritten() {
    String[] ranges = {"a 1 10", "T -40 0", "S -1 1"};
    Approximation means =
        means(
            EXPONENTIALS
                + expression("(x + y) * max(0, min((T + 8)/3, (-3 - T)/2))")
                + weights("heat=y * S")
                + axes(ranges),
            1e-9);
    assertThat(means.reduction().axes()).extracting(Argument::name).containsExactly("a");
    ToDoubleFunction<double[]> window = p -> Math.max(0, Math.min((p[1] + 8) / 3, (-3 - p[1]) / 2));
    assertMean(means, 0, 1e-9, p -> (p[0] + 1) * window.applyAsDouble(p), ranges);
    assertMean(means, 1, 1e-9, p -> (p[0] + 2) * p[2] * window.applyAsDouble(p), ranges);
  }

  @Test
  void tabulatesOverALimitedSettingInPlaceOfItsAxes() {
    String[] ranges = {"q 1e-3 1e3", "N 1 1e3", "T 200 320"};
    Approximation means =
        means(
            populations(
                    "x exponential mean=min(max(cbrt(q/N),0.1),5)*(1+(T>273.15))",
                    "y exponential mean=1")
                + expression("abs(x - y)")
                + axes(ranges),
            1e-7);
    assertThat(means.reduction().axes()).hasSize(1);
    assertMean(
        means,
        0,
        1e-7,
        p -> {
          double mean =
              Math.min(Math.max(Math.cbrt(p[0] / p[1]), 0.1), 5) * (p[2] > 273.15 ? 2 : 1);
          return (mean * mean + 1) / (mean + 1);
        },
        ranges);
  }

  @Test
  void takesASettingThatAddsConditions() {
    String[] ranges = {"a 1 10", "T 200 320"};
    Approximation means =
        means(
            EXPONENTIALS.replace(">a<", ">a*(2*(T &gt; 273.15) + (T &lt;= 273.15))<")
                + expression("x + y")
                + axes(ranges),
            1e-9);
    assertMean(means, 0, 1e-9, p -> 1 + p[0] * (p[1] > 273.15 ? 2 : 1), ranges);
  }

  @Test
  void followsRootsOfAnAxisDownToZero() {
    String[] ranges = {"a 1 10", "eps 0 0.1"};
    Approximation means =
        means(
            EXPONENTIALS + expression("abs(x - y) + x*sqrt(eps) + x*y*eps^0.25") + axes(ranges),
            1e-8);
    assertThat(means.slices().get(0).get(0).axes().get(1).axis().isLogarithmic()).isTrue();
    assertMean(
        means,
        0,
        1e-8,
        p -> (p[0] * p[0] + 1) / (p[0] + 1) + p[0] * (Math.sqrt(p[1]) + Math.pow(p[1], 0.25)),
        ranges);
  }

  @Test
  void followsASwitchThatAnAxisMovesPastAPole() {
    String[] ranges = {"a 0.5 5", "c 0.2 3"};
    Approximation means =
        means(
            EXPONENTIALS + expression("if(x > 1.01*c, (x^2 - c^2)/(x - c), y)") + axes(ranges),
            1e-6);
    assertMean(
        means, 0, 1e-6, p -> 1 + Math.exp(-1.01 * p[1] / p[0]) * (2.01 * p[1] + p[0] - 1), ranges);
  }

  @Test
  void followsASteepFallBelowTheAbsoluteTolerance() {
    ToDoubleFunction<double[]> mean =
        means(
                EXPONENTIALS
                    + expression("(x > 1) * y")
                    + axes("a 1e-4 10")
                    + tag("absoluteTolerance", "1e-40"),
                1e-6)
            .mean(0);
    for (double a = 1e-4; a < 10; a *= 1.03) {
      assertThat(mean.applyAsDouble(new double[] {a}))
          .isCloseTo(Math.exp(-1 / a), within(Math.max(1e-40, 1e-6 * Math.exp(-1 / a))));
    }
  }

  @Test
  void takesOneSizeAsAnAxisAgainstData(@TempDir Path directory) throws IOException {
    Path file =
        Files.writeString(directory.resolve("e.csv"), "ratio,E\n0,0.1\n0.3,0.8\n0.6,0.5\n1,1\n");
    UnivariateFunction efficiency =
        new LinearInterpolator()
            .interpolate(new double[] {0, 0.3, 0.6, 1}, new double[] {0.1, 0.8, 0.5, 1});
    List<Curve> kinks =
        DoubleStream.of(0.3, 0.6, 1, 1 / 0.6, 1 / 0.3)
            .mapToObj(ratio -> new Curve(ratio, 1))
            .toList();
    ToDoubleFunction<double[]> mean =
        means(
                populations("x monodisperse mean=a", "y gamma mean=1 shape=4")
                    + expression("abs(x^2 - y^2) * E(min(x, y)/max(x, y)) * min(max(x, y), 3)")
                    + tag("data", tag("E", file.toString()))
                    + axes("a 0.2 20"),
                1e-7)
            .mean(0);
    List<Curve> all = Stream.concat(kinks.stream(), Stream.of(new Curve(3, 0))).toList();
    for (double a = 0.2; a < 20; a *= 1.1) {
      assertRelative(
          mean.applyAsDouble(new double[] {a}),
          PanelIntegrator.mean(
              (x, y) ->
                  Math.abs(x * x - y * y)
                      * efficiency.value(Math.min(x, y) / Math.max(x, y))
                      * Math.min(Math.max(x, y), 3),
              Sizes.single(a),
              Sizes.gamma(1, 4, 1),
              List.of(),
              all),
          1e-7);
    }
  }

  @Test
  void sumsOverWideShapesAndPowers() {
    String[] ranges = {"a 1 10", "s 0.1 100", "p 1 3"};
    Approximation means =
        means(
            populations("x generalized-gamma mean=a shape=s power=p", "y exponential mean=1")
                + expression("(x + y)^2 * x^0.8")
                + axes(ranges)
                + tag("method", "quadrature"),
            1e-3);
    assertMean(
        means,
        0,
        1e-3,
        p ->
            moment(2.8, p[0], p[1], p[2])
                + 2 * moment(1.8, p[0], p[1], p[2])
                + 2 * moment(0.8, p[0], p[1], p[2]),
        ranges);
  }

  @Test
  void tabulatesFourAxesWhereNoRuleWillDoAndNoMethodIsSet() {
    String[] ranges = {"a 1 2", "b 1 2", "c 1 2", "d 1 2"};
    Approximation means =
        means(
            populations("x exponential mean=a", "y exponential mean=b")
                + expression("abs(x - y)")
                + weights("w=c*d")
                + axes(ranges),
            1e-4);
    assertThat(means.slices()).isNotEmpty();
    assertMean(
        means, 1, 1e-4, p -> (p[0] * p[0] + p[1] * p[1]) / (p[0] + p[1]) * p[2] * p[3], ranges);
  }

  /** Over a round Gaussian, the mean of a²/(a² + ab + b²) is that over the angle, 1/√3. */
  @Test
  void integratesABoundedZeroOverZeroWhereverItLies() {
    Random random = new Random(6);
    for (int trial = 0; trial < 6; trial++) {
      double x = random.nextDouble(0.1, 10);
      double y = trial % 2 == 0 ? x : random.nextDouble(0.1, 10);
      assertRelative(
          collision(
                  populations(
                          "x lognormal sigmaG=2 median=" + x, "y lognormal sigmaG=2 median=" + y)
                      + expression(
                          "a = log(x/" + x + "); b = log(y/" + y + "); a^2/(a^2 + a*b + b^2)")
                      + tag("tolerance", "1e-6"))
              .constants()
              .get(0),
          1 / Math.sqrt(3),
          1e-6);
    }
  }

  /** Where x is tiny, each is its first term, to 1e-12. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (sqrt(1 + x) - 1)^2/x     | 0.25
          ((1 + x)^1.5 - 1)^2/x     | 2.25
          log(1 + x)^2/x            | 1
          (1 - exp(-x))^2/x         | 1
          (cbrt(8 + x) - 2)^2/x*144 | 1
          """)
  void integratesADifferenceOfNearlyEqualTerms(String kernel, double slope) {
    assertRelative(
        collision(
                populations("x exponential mean=1e-13", "y exponential mean=1")
                    + expression(kernel)
                    + tag("tolerance", "1e-9"))
            .constants()
            .get(0),
        slope * 1e-13,
        1e-9);
  }
}
