package io.github.avgkernel.codegen.api;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.moments;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Generated;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated methods give any result that a double holds, whatever lies on the way to it. */
class OverflowTest {
  @TempDir Path directory;

  @Test
  void aMomentsPowerMayUnderflow() {
    assertRelative(
        Generated.kernel(directory, builtIn("constant") + moments("50")).call("moment50Rate", 1e-7),
        7.45145283442e-285,
        1e-11);
    assertRelative(
        Generated.kernel(directory, expression("a") + axes("a 1 2") + moments("50"))
            .call("moment50Rate", 1e-7, 1),
        7.45145283442e-285,
        1e-9);
  }

  @Test
  void theGrowthMayOverflow() {
    Generated additive = Generated.kernel(directory, builtIn("additive"));
    assertRelative(additive.call("meanVolume", 1e24, 1e-24, 1, 720), 4.92070093026e288, 1e-11);
    assertRelative(additive.call("numberDensity", 1e24, 1e-24, 1, 740), 4.18873988005e-298, 1e-11);
  }

  @Test
  void theRateMayLeaveTheRange() {
    Generated constant = Generated.kernel(directory, builtIn("constant"));
    assertRelative(constant.call("numberDensity", 1e200, 1, 2e200, 1e100), 1e-300, 1e-12);
    assertRelative(
        constant.call("numberDensity", 1e200, 1, 2e110, 1e-300), 1e200 / (1 + 1e10), 1e-12);
    assertThat(constant.call("numberDensity", 1e300, 1, 1e300, 0)).isEqualTo(1e300);
    Generated product = Generated.kernel(directory, builtIn("multiplicative"));
    assertRelative(product.call("meanVolume", 1e300, 1e-200, 1, 1e100), 2e-200, 1e-12);
    assertThatThrownBy(() -> product.call("meanVolume", 1e300, 1e-200, 1, 3e100))
        .hasMessageContaining("blow-up");
  }
}
