package io.github.avgkernel.method.gauss;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows and poles along the axes of a Gauss sum. The mean of (x + y)² is a closed form. */
class BranchesTest {
  private static final String AXES =
      axes("m 1 10", "T -60 20", "dT 0 1") + tag("method", "quadrature") + tag("tolerance", "1e-4");

  private static double rate(String second, String kernel, double... point) {
    return collision(populations("x exponential mean=m", second) + expression(kernel) + AXES)
        .means()
        .orElseThrow()
        .mean(0)
        .applyAsDouble(point);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(Ts > -5.001) * (Ts < -4.999)",
        "max(0, min((Ts + 5.001) * 1000, (-4.999 - Ts) * 1000))",
        "exp(-((Ts + 5) / 0.01)^2)",
        "exp(-((T + 5.5) / 0.01)^2 - ((dT - 0.5) / 0.001)^2)",
        "(abs(T + 5.5) < 0.001) * (abs(dT - 0.5) < 0.001)",
        "if(Ts >= -5.5, 1, 0) * min(1, max(0, 2 * (Ts + 5.5)))"
      })
  @Tag("slow")
  void findsAWindowInTwoAxes(String window) {
    assertRelative(
        rate(
            "y gamma mean=1 shape=5",
            "Ts = T + dT; 1 + (x + y)^2 * (" + window + ")",
            3,
            -5.5,
            0.5),
        1 + 18 + 6 + 1.2,
        1e-4);
  }

  @Test
  void findsAWindowInAFixedSize() {
    assertRelative(
        rate(
            "y monodisperse mean=61+T+dT",
            "1 + (x + y)^2 * (y > 1.999) * (y < 2.001)",
            3,
            -59.5,
            0.5),
        1 + 18 + 12 + 4,
        1e-4);
  }

  @Test
  void refusesANanWithinTheAxesUntilItsLimitIsGiven() {
    String kernel = "z = (T + 5.3) * x / 1000; dT + ";
    assertThatThrownBy(() -> rate("y exponential mean=1", kernel + "tanh(z) / z"))
        .hasMessageContainingAll("T = -5.3", "is NaN", "if(...)");
    assertRelative(
        rate("y exponential mean=1", kernel + "if(T == -5.3, 1, tanh(z) / z)", 3, -5.3, 0.5),
        1.5,
        1e-4);
  }
}
