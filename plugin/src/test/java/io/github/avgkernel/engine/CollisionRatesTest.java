package io.github.avgkernel.engine;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.average;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Cases;
import io.github.avgkernel.Models;
import io.github.avgkernel.numeric.ComputationException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values of real models come from Gauss-Legendre panels in ln x that end at every kink. */
class CollisionRatesTest {
  /** Each distribution with a mean of 2, and its second moment. */
  private static final Map<String, Double> DISTRIBUTIONS =
      new TreeMap<>(
          Map.of(
              "exponential mean=2", 8.0,
              "gamma mean=2 shape=0.25", 20.0,
              "generalized-gamma mean=2 shape=3 power=1/2", 10.0,
              "lognormal mean=2 sigmaG=3", 4 * Math.exp(Math.pow(Math.log(3), 2)),
              "monodisperse mean=2", 4.0));

  private static void assertRates(List<Double> rates, double tolerance, double... expected) {
    assertThat(rates).hasSize(expected.length);
    for (int j = 0; j < expected.length; j++) {
      assertRelative(rates.get(j), expected[j], tolerance);
    }
  }

  private static List<Double> at(CollisionRates rates, double... point) {
    Approximation means = rates.means().orElseThrow();
    return IntStream.rangeClosed(0, rates.request().weights().size())
        .mapToObj(j -> means.mean(j).applyAsDouble(point))
        .toList();
  }

  @Test
  void matchesThompsonsIntegrals() {
    String slopes = tag("parameters", tag("lambdaR", "2000") + tag("lambdaG", "1000"));
    double[][] expected = {
      {2.643267939558e-6, 1.069486137150e-11, 7.552397036592e-12},
      {1.199476441445e-6, 3.946583174971e-14}
    };
    for (int i = 0; i < 2; i++) {
      assertRates(collision(Models.thompson(i == 0) + slopes).constants(), 6e-13, expected[i]);
      CollisionRates tables = collision(Models.thompson(i == 0) + Models.SLOPES);
      assertRates(at(tables, 2000, 1000), 1e-9, expected[i]);
      assertThat(tables.means().orElseThrow().error()).isStrictlyBetween(0.0, 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1e-3, 8.4589677048e-6, 9.2684369247e-12, 1e-11",
    "3e-3, 2.060207037e-5, 2.1412996082e-11, 3e-10"
  })
  void matchesSeifertAndBeheng(String graupel, double rate, double mass, double tolerance) {
    String shape = " shape=6 power=1/3";
    assertRates(
        collision(
                populations(
                        "x generalized-gamma mean=(" + graupel + "/0.142)^(1/0.314)" + shape,
                        "y generalized-gamma mean=(1e-3/0.124)^3" + shape)
                    + expression(
                        "pi/4 * (0.142*x^0.314 + 0.124*y^(1/3))^2 * abs(100*x^0.34 -"
                            + " 114.0137*y^0.23437)")
                    + weights("mass=y"))
            .constants(),
        tolerance,
        rate,
        mass);
  }

  @Test
  void matchesWhitbysFactors() {
    assertRates(
        collision(
                populations("d lognormal median=1 sigmaG=1.5", "d1 lognormal median=4 sigmaG=2")
                    + expression("sqrt(d^-3 + d1^-3) * (d + d1)^2")
                    + weights("third=d^3"))
            .constants(),
        2e-13,
        62.20124325838,
        72.69861065513);
  }

  @Test
  void matchesFuchsBetweenTwoModes() {
    assertRates(
        collision(
                Models.MODES
                    + "<parameters><m>26e-9</m><m1>110e-9</m1><s>1.6</s><s1>1.8</s1><T>288.15</T><p>101325</p><rho>1770</rho></parameters>")
            .constants(),
        2e-13,
        8.554306873997e-15,
        8.232242574977e-38);
  }

  @Test
  void matchesTheClosedFormInEveryPairing() {
    DISTRIBUTIONS.forEach(
        (first, xSquared) ->
            DISTRIBUTIONS.forEach(
                (second, ySquared) ->
                    assertRates(
                        collision(
                                populations("x " + first, "y " + second)
                                    + expression("1 + 3*x + x*y")
                                    + weights("byX=x", "byY=y"))
                            .constants(),
                        1e-13,
                        11,
                        2 + 5 * xSquared,
                        14 + 2 * ySquared)));
  }

  @Test
  void twoEqualPopulationsGiveTwiceTheAverageKernel() {
    for (String kernel : List.of("free_molecule(x, y, 3)", "sedimentation(x, y)")) {
      double twice =
          2
              * average(builtIn(kernel.split("\\(")[0]) + distribution("gamma shape=2.5"))
                  .prefactor();
      assertRates(
          collision(
                  populations("x gamma mean=1 shape=2.5", "y gamma mean=1 shape=2.5")
                      + expression(kernel))
              .constants(),
          1e-13,
          twice);
    }
  }

  @Test
  void keepsItsToleranceOverHundredsOfDecades() {
    CollisionRates rates =
        collision(
            populations("x exponential mean=1/a min=1", "y exponential mean=1 max=2")
                + expression("x")
                + axes("a 0.1 600"));
    for (double a = 0.1; a < 600; a *= 1.13) {
      assertRates(at(rates, a), 1e-9, (1 + 1 / a) * Math.exp(-a) * -Math.expm1(-2));
    }
    assertRates(
        collision(
                populations("x exponential mean=1/512 min=1", "y monodisperse mean=1")
                    + expression("y"))
            .constants(),
        1e-13,
        Math.exp(-512));
  }

  @Test
  void followsAWeightThroughZero() {
    CollisionRates rates =
        collision(
            populations("x exponential mean=m", "y exponential mean=1")
                + expression("k = 2; k")
                + weights("gain=k * (x - y)")
                + axes("m 0.1 10"));
    for (double m : new double[] {0.1, 0.7, 1, 1 + 1e-9, 3, 10}) {
      assertThat(at(rates, m).get(1)).isCloseTo(4 * (m - 1), within(4e-9 * (1 + m * m) / (1 + m)));
    }
  }

  @Test
  void tabulatesFourAxes() {
    CollisionRates rates =
        collision(
            populations("x gamma mean=m shape=a", "y lognormal median=n sigmaG=s")
                + expression("x^2 + y")
                + axes("m 1 2", "a 2 3", "n 1 2", "s 1.3 1.5")
                + tag("method", "table")
                + tag("tolerance", "1e-6"));
    assertRates(
        at(rates, 1.5, 2.5, 1.2, 1.4),
        1e-6,
        2.25 * 1.4 + 1.2 * Math.exp(Math.pow(Math.log(1.4), 2) / 2));
  }

  /** The root is nearly singular along the diagonal, which cells touch with a corner. */
  @ParameterizedTest
  @ValueSource(strings = {"1e-8", "1e-9", "1e-10", "1e-11", "1e-12"})
  void seesASmallSingularPartAtACorner(String tolerance) {
    Cases.Case reference = Cases.named("SmallDust");
    assertRates(
        collision(reference.xml().replace("<tolerance>1e-9", "<tolerance>" + tolerance))
            .constants(),
        Double.parseDouble(tolerance) / 4,
        reference.values().get(0).right());
  }

  @Test
  void followsAWidthDownToOneSize() {
    CollisionRates rates =
        collision(
            populations("x lognormal median=2 sigmaG=s", "y exponential mean=1")
                + expression("x^2 + y")
                + axes("s 1 2"));
    for (double s : new double[] {1, 1 + 1e-9, 1.01, 2}) {
      assertRates(at(rates, s), 1e-9, 1 + 4 * Math.exp(2 * Math.pow(Math.log(s), 2)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x exponential mean=1          | 1/x    |        | diverges
          x lognormal median=1 sigmaG=2 | exp(x) |        | diverges
          x exponential mean=1          | x - y  |        | is negative
          x exponential mean=a          | 1      | a -1 1 | the mean of x is -1
          x gamma mean=1 shape=(a-3)^2  | 1      | a 1 10 | the shape of x
          x lognormal median=1 sigmaG=a | 1      | a 0.5 2 | at least 1
          """)
  void saysWhyThereIsNoRate(String first, String kernel, String axis, String cause) {
    assertThatThrownBy(
            () ->
                collision(
                    populations(first, "y exponential mean=1")
                        + expression(kernel)
                        + (axis == null ? "" : axes(axis))))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining(cause);
  }
}
