package io.github.avgkernel.config;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.avgkernel.formula.InputException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CollisionReaderTest {
  private static final String FIRST = "x exponential mean=1";
  private static final String SECOND = "y exponential mean=1";
  private static final String PLAIN = populations(FIRST, SECOND) + expression("x + y");

  private static Arguments first(String population, String setting, String remedy) {
    return Arguments.of(
        populations(population, SECOND) + expression("y"),
        "populations/population[1]/" + setting,
        remedy);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of(expression("1"), "populations", "one or two"),
        Arguments.of(
            populations(FIRST, SECOND, "z exponential mean=1") + expression("x"),
            "populations",
            "one or two"),
        Arguments.of(
            populations(FIRST, FIRST) + expression("x"),
            "populations/population[2]/variable = 'x'",
            "its own name"),
        Arguments.of(PLAIN + axes("x 1 2"), "axes/axis[1]/name = 'x'", "none of x, y"),
        Arguments.of(
            PLAIN + tag("parameters", tag("a", "1")),
            "parameters/a = '1'",
            "Use it there, or remove it"),
        Arguments.of(
            PLAIN + weights("mass=x", "Mass=y"),
            "weights/Mass = 'y'",
            "already used by the weight mass"),
        Arguments.of(PLAIN + weights("mass=x", "mass=y"), "weights/mass = 'y'", "repeated"),
        Arguments.of(PLAIN + weights("mass=z"), "weights/mass = 'z'", "unknown name 'z'"),
        Arguments.of(PLAIN + tag("method", "tabel"), "method = 'tabel'", "Did you mean 'table'?"),
        first("x exponential mean=1 min=2 max=1", "max = '1'", "not above min = 2"),
        first("x exponential mean=1 shape=2", "shape = '2'", "does not take it"),
        first("x gamma mean=1", "shape", "it is missing"),
        first("x gamma mean=1 shape=0", "shape = '0'", "above 0"),
        first("x lognormal mean=1 median=1 sigmaG=2", "mean = '1'", "Keep one"),
        first("x lognormal mean=1 sigmaG=0.9", "sigmaG = '0.9'", "from 1"),
        first("x exponential mean=y", "mean = 'y'", "uses the variable y"),
        first("x self-preserving mean=1", "distribution = 'self-preserving'", "generalized-gamma"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void namesTheSettingTheValueAndTheRemedy(String xml, String setting, String remedy) {
    assertThat(
            catchThrowableOfType(
                    InputException.class, () -> configuration(entry("collision", "C", xml)))
                .problems())
        .singleElement()
        .asString()
        .startsWith("collisions/collision[1]/" + setting + ": ")
        .contains(remedy);
  }

  @Test
  void everySettingChangesTheDescription() {
    String ranged =
        populations("x exponential mean=a", SECOND) + expression("x + y") + axes("a 1 2");
    assertThat(
            Stream.of(
                    PLAIN,
                    PLAIN + weights("m=x"),
                    PLAIN + weights("n=x"),
                    PLAIN + weights("m=y"),
                    PLAIN + tag("tolerance", "1e-5"),
                    populations(FIRST + " min=1", SECOND) + expression("x + y"),
                    populations(FIRST + " max=1", SECOND) + expression("x + y"),
                    ranged,
                    ranged + tag("outOfRange", "clamp"),
                    ranged + tag("method", "quadrature"),
                    ranged + tag("absoluteTolerance", "1e-9"))
                .map(
                    xml ->
                        configuration(entry("collision", "C", xml))
                            .entries()
                            .get(0)
                            .request()
                            .describe()))
        .doesNotHaveDuplicates();
  }
}
