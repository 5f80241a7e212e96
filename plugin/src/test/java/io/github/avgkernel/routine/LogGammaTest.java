package io.github.avgkernel.routine;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Generated;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogGammaTest {
  @Test
  void generatedCodeAndThePluginAgreeWithALibrary(@TempDir Path directory) {
    Generated kernel =
        Generated.kernel(
            directory,
            expression("v * v1 * (1000 + lgamma(v*v1))")
                + axes("u 1 2")
                + tag("tolerance", "1e-2"));
    for (double x : new double[] {1e-300, 1e-5, 0.5, 1, 1.4616, 2.5, 9.999, 10, 171.5, 1e12}) {
      double right = Gamma.logGamma(x);
      assertThat(LogGamma.logGamma(x)).isCloseTo(right, within(1e-14 + 1e-15 * Math.abs(right)));
      assertRelative(kernel.call("kernel", x, 1.0), x * (1000 + right), 1e-15);
    }
  }

  /** The mean of x^0.8 in a gamma distribution is a quotient of gammas. */
  @Test
  void gammaServesInASettingAndInAKernel() {
    ToDoubleFunction<double[]> mean =
        collision(
                populations(
                        "x gamma mean=(mu+1)*(gamma(mu+1)/gamma(mu+1.8))^1.25 shape=mu+1",
                        "y exponential mean=1")
                    + expression("x^0.8 * exp(lgamma(y + 1.5) - lgamma(y + 0.5))")
                    + axes("mu 0 20"))
            .means()
            .orElseThrow()
            .mean(0);
    for (double mu = 0; mu < 20; mu += 0.7) {
      assertRelative(mean.applyAsDouble(new double[] {mu}), 1.5, 1e-9);
    }
  }
}
