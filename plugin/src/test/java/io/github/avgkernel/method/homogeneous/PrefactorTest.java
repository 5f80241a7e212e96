package io.github.avgkernel.method.homogeneous;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Accuracy.assertWithinUlps;
import static io.github.avgkernel.Fixtures.average;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.moments;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.engine.HomogeneousAverage;
import io.github.avgkernel.numeric.ComputationException;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrefactorTest {
  private static double prefactor(String xml, String moment) {
    HomogeneousAverage average = average(xml + moments(moment));
    return moment == null ? average.prefactor() : average.momentPrefactors().get(0);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/prefactors.csv", numLinesToSkip = 1)
  void givesTheNearestDouble(String kernel, String distribution, String moment, double expected) {
    assertThat(prefactor(builtIn(kernel) + distribution(distribution), moment)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/hard-prefactors.csv", numLinesToSkip = 1)
  void isWithinOneUlpForHardKernels(
      String kernel, String distribution, String moment, String expected) {
    assertWithinUlps(
        prefactor(expression(kernel) + distribution(distribution), moment), expected, 1);
  }

  /**
   * With exponential sizes, v/(v+v1) is uniform, so a window of that share has its width as mass.
   */
  @Test
  @Tag("slow")
  void findsNarrowWindowsAnywhere() {
    Random random = new Random(1);
    for (int trial = 0; trial < 25; trial++) {
      BigDecimal centre = BigDecimal.valueOf(random.nextInt(1000, 4900), 4 + random.nextInt(12));
      BigDecimal half = centre.movePointLeft(random.nextInt(2, 9));
      String window = "if(abs(min(v, v1) / (v + v1) - " + centre + ") < " + half + ", 1, 0)";
      assertWithinUlps(
          prefactor(expression(window) + distribution("gamma shape=1"), null),
          half.add(half).toString(),
          1);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.25, 0.726148960080488", "2, 0.861679526483207", "3.25, 0.985397173215326"})
  void matchesCmaq(String sigmaG, double expected) {
    String lognormal = distribution("lognormal sigmaG=" + sigmaG);
    double approximation =
        prefactor(expression("(cbrt(v) + cbrt(v1))^2 * (v^-0.5 + v1^-0.5)") + lognormal, null);
    assertRelative(prefactor(builtIn("FM") + lognormal, null) / approximation, expected, 1e-8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"exponential", "gamma shape=0.7", "lognormal sigmaG=2", "lognormal sigmaG=1"})
  void conservesVolumeAndLosesNumber(String distribution) {
    HomogeneousAverage average =
        average(builtIn("additive") + distribution(distribution) + moments("0", "1"));
    assertThat(average.prefactor()).isEqualTo(1);
    assertThat(average.momentPrefactors()).containsExactly(-1.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/v + 1/v1 | | diverges as one volume tends to 0
          v + v1 + 1e-40 * (v^2/v1 + v1^2/v) | | diverges as one volume tends to 0
          (v + v1)^-2 | | diverges as both volumes tend to 0
          1 / abs(v - v1) | | diverges at v/v1 = 1
          1 / abs(v/v1 + v1/v - 2.5) | | diverges at v/v1 = 0.5
          v + v1 | -1 | moment -1 diverges
          v + v1 | 200 | outside the range of a double
          """)
  void saysWhyThereIsNoPrefactor(String kernel, String moment, String cause) {
    assertThatThrownBy(() -> prefactor(expression(kernel), moment))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining(cause);
  }
}
