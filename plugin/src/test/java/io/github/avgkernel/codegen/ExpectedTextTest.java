package io.github.avgkernel.codegen;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.moments;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.Generated;
import io.github.avgkernel.config.Entry;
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
                + tag("tolerance", "1e-5")));
  }

  private static Arguments kernel(String name, String xml) {
    return Arguments.of(name, tag("kernels", tag("kernel", tag("name", name) + xml)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("classes")
  void isTheExpectedText(String name, String xml) throws IOException {
    String source =
        Generated.source(new Entry(name, configuration(xml).entries().get(0).request()));
    Path expected = Path.of("src/test/resources/expected", name + ".java.txt");
    if (System.getProperty("expected.update") != null) {
      Files.writeString(expected, source);
    }
    assertThat(expected).hasContent(source);
    Generated.compile(directory, name, source);
  }
}
