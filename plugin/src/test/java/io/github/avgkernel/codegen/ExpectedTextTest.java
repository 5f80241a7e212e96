package io.github.avgkernel.codegen;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.compute;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.moments;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.sections;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.Generated;
import io.github.avgkernel.codegen.api.Classes;
import io.github.avgkernel.codegen.ir.Unit;
import io.github.avgkernel.codegen.print.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The whole text of one class of each kind, so that a change shows in review. After an intended
 * change, run with -Dexpected.update and read the difference.
 */
class ExpectedTextTest {
  @TempDir Path directory;

  static Stream<Arguments> classes() {
    return Stream.of(
        Arguments.of("Rule", "<rules><rule><order>3</order><alpha>1/2</alpha></rule></rules>"),
        kernel("Settling", builtIn("sedimentation") + moments("2")),
        kernel("Continuum", builtIn("continuum") + distribution("self-preserving")),
        kernel("Aggregates", builtIn("FM") + distribution("gamma shape=2") + axes("Df 2 3")),
        kernel(
            "Brownian",
            builtIn("fuchs")
                + tag("parameters", tag("pressure", "101325") + tag("particleDensity", "1000"))
                + distribution("lognormal sigmaG=1.4")
                + axes("u 1e-21 2e-21", "temperature 290 300")
                + tag("tolerance", "1e-5")),
        kernel("Bins", builtIn("additive") + sections("1 2 4", 0)),
        kernel("Quadratic", builtIn("constant") + sections("1 4", 2)),
        collision(
            "Special",
            populations("x monodisperse mean=2") + expression("erf(x) + erfc(x) + lgamma(x + 1)")),
        collision(
            "Capture",
            populations("d exponential mean=1/slope max=5e-3", "d1 monodisperse mean=1e-3")
                + expression("(d + d1)^2 * max(d - d1, 0)")
                + weights("mass=d^3")
                + axes("slope 1000 1100")
                + tag("tolerance", "1e-5")),
        collision(
            "Modes",
            populations("d lognormal median=m sigmaG=1.4", "d1 gamma mean=2 shape=3")
                + expression("sqrt(T * (d + d1))")
                + weights("volume=d^3")
                + axes("m 1 2", "T 200 320")
                + tag("method", "quadrature")
                + tag("tolerance", "1e-3")));
  }

  private static Arguments kernel(String name, String xml) {
    return Arguments.of(name, entry("kernel", name, xml));
  }

  private static Arguments collision(String name, String xml) {
    return Arguments.of(name, entry("collision", name, xml));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("classes")
  void isTheExpectedText(String name, String xml) throws IOException {
    Unit unit = Classes.describe(name, compute(xml));
    for (Language language :
        name.equals("Capture") ? Language.values() : new Language[] {Language.JAVA}) {
      String source = language.print(unit, "tables", "The header.");
      Path expected = Path.of("src/test/resources/expected", name + language.extension() + ".txt");
      if (System.getProperty("expected.update") != null) {
        Files.writeString(expected, source);
      }
      assertThat(expected).hasContent(source);
    }
    Generated.compile(directory, name, Generated.source(unit));
  }
}
