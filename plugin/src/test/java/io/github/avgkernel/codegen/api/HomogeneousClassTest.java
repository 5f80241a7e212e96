package io.github.avgkernel.codegen.api;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.moments;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Generated;
import java.nio.file.Path;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomogeneousClassTest {
  @TempDir Path directory;

  private Generated kernel(String xml) {
    return Generated.kernel(directory, xml);
  }

  @Test
  void givesSmoluchowskisSolutionForTheConstantKernel() {
    Generated kernel = kernel(builtIn("constant") + moments("2", "2/3", "-1/2", "1"));
    assertThat(kernel.call("averageKernel", 7)).isEqualTo(0.5);
    assertThat(kernel.call("populationAverage", 7))
        .isEqualTo(kernel.call("kernel", 2, 3))
        .isEqualTo(1);
    assertRelative(kernel.call("numberDensity", 10, 2, 3, 4), 10 / (1 + 3 * 10 * 4 / 2.0), 1e-15);
    assertRelative(kernel.call("meanVolume", 10, 2, 3, 4), 122, 1e-15);
    assertThat(kernel.call("moment2Rate", 3)).isEqualTo(9);
    assertThat(kernel.call("moment1Rate", 3)).isZero();
    assertRelative(kernel.constant("MOMENT_2_OVER_3_PREFACTOR"), -Gamma.gamma(5.0 / 3) / 6, 1e-15);
    assertRelative(
        kernel.constant("MOMENT_MINUS_1_OVER_2_PREFACTOR"), -0.75 * Math.sqrt(Math.PI), 1e-15);
    assertThat(kernel.constant("Quadrature.PREFACTOR")).isEqualTo(0.5);
    assertThat(kernel.constant("Quadrature.SLOPE")).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> kernel.call("averageKernel", Double.NaN))
        .hasMessageStartingWith("u = NaN");
  }

  @Test
  void decaysExponentiallyAtDegreeOne() {
    assertRelative(
        kernel(builtIn("additive")).call("numberDensity", 2, 3, 0.5, 1), 2 * Math.exp(-3), 1e-15);
  }

  @Test
  void givesTheBlowUpTimeOfAKernelThatGels() {
    Generated kernel = kernel(builtIn("multiplicative"));
    assertRelative(kernel.call("numberDensity", 1, 1, 1, 1.5), 0.25, 1e-15);
    assertThatThrownBy(() -> kernel.call("meanVolume", 1, 1, 1, 2))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageEndingWith("blow-up time 2.0");
  }

  /** Each expected value is the textbook kernel in radii. */
  @Test
  void coefficientsTurnTheKernelsIntoSiUnits() {
    double a = 1e-6;
    double b = 3e-6;
    double kT = 1.380649e-23 * 300;
    double speed = Math.sqrt(8 * kT / (Math.PI * 2000) * (1 / volume(a) + 1 / volume(b)));
    double section = Math.PI * (a + b) * (a + b);
    assertPhysical("FM", a, b, section * speed, 300, 2000);
    assertPhysical(
        "CR", a, b, 4 * Math.PI * (a + b) * kT / (6 * Math.PI * 2e-5) * (1 / a + 1 / b), 300, 2e-5);
    assertPhysical(
        "SC", a, b, Math.sqrt(8 * Math.PI / 15 * 0.1 / 1e-5) * Math.pow(a + b, 3), 0.1, 1e-5);
    assertPhysical(
        "SD", a, b, section * 2 * 900 * 9.80665 / (9 * 2e-5) * (b * b - a * a), 900, 2e-5);
    double reach = 1e-8 * (Math.pow(a / 1e-8, 3 / 1.8) + Math.pow(b / 1e-8, 3 / 1.8));
    assertPhysical("FM Df=1.8", a, b, Math.PI * reach * reach * speed, 300, 2000, 1e-8);
  }

  private static double volume(double radius) {
    return 4 * Math.PI / 3 * Math.pow(radius, 3);
  }

  private void assertPhysical(
      String name, double a, double b, double expected, Object... quantities) {
    Generated kernel = kernel(builtIn(name));
    assertRelative(
        kernel.call("coefficient", quantities) * kernel.call("kernel", volume(a), volume(b)),
        expected,
        1e-13);
  }

  @ParameterizedTest
  @CsvSource({
    "exponential, 2",
    "gamma shape=0.5, 3",
    "gamma shape=4, 1.25",
    "lognormal sigmaG=1.5, 4.391266074",
    "self-preserving, 2.1203460326"
  })
  void psiHasTheRightMoments(String distribution, double second) {
    Generated kernel =
        kernel(
            builtIn(distribution.startsWith("self") ? "FM" : "constant")
                + distribution(distribution));
    double[] moments = new double[3];
    for (double x = -60; x < 20; x += 0.0625) {
      for (int k = 0; k < 3; k++) {
        moments[k] += 0.0625 * Math.exp((k + 1) * x) * kernel.call("psi", Math.exp(x));
      }
    }
    assertThat(moments).containsExactly(new double[] {1, 1, second}, within(1e-7));
    assertThat(kernel.call("psi", 0)).isNotNegative();
    assertThat(kernel.call("psi", Double.MAX_VALUE)).isZero();
    assertThat(kernel.call("psi", Double.POSITIVE_INFINITY)).isZero();
    assertThatThrownBy(() -> kernel.call("psi", -1)).hasMessageStartingWith("eta = -1.0");
  }

  @Test
  void usersNamesStayHarmless() {
    Generated kernel =
        kernel(
            expression(
                    "Math = v; class = v1; α = 2; u002a = 3; t1 = Math + class; if(v < v1, α, α) *"
                        + " t1 * u002a * é")
                + tag("parameters", tag("é", "5")));
    assertThat(kernel.call("kernel", 1, 2)).isEqualTo(90);
  }

  @Test
  void theLongestExpressionCompiles() {
    Generated kernel =
        kernel(expression("v+v1+".repeat(1999) + "v+v1") + distribution("gamma shape=2"));
    assertThat(kernel.call("kernel", 1, 2)).isEqualTo(6000);
    assertThat(kernel.constant("PREFACTOR")).isEqualTo(2000);
  }
}
