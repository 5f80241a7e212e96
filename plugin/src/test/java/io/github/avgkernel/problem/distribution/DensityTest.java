package io.github.avgkernel.problem.distribution;

import static io.github.avgkernel.Accuracy.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.numeric.Real;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected values are those of Commons Math's distributions. */
class DensityTest {
  static Stream<Arguments> distributions() {
    double s = Math.log(1.8);
    return Stream.of(
        Arguments.of(
            ConcaveDensity.gamma(Real.of(2), Real.ONE, Real.ONE), new GammaDistribution(1, 2)),
        Arguments.of(
            ConcaveDensity.gamma(Real.of(2), Real.of(0.25), Real.ONE),
            new GammaDistribution(0.25, 8)),
        Arguments.of(
            ConcaveDensity.gamma(Real.of(2), Real.of(80), Real.ONE),
            new GammaDistribution(80, 0.025)),
        Arguments.of(
            ConcaveDensity.gamma(Real.of(2), Real.ONE, Real.of(3)),
            new WeibullDistribution(3, 2 / Gamma.gamma(4.0 / 3))),
        Arguments.of(
            ConcaveDensity.lognormal(Real.of(2), true, Real.of(1.8)),
            new LogNormalDistribution(Math.log(2), s)),
        Arguments.of(
            ConcaveDensity.lognormal(Real.of(2), false, Real.of(1.8)),
            new LogNormalDistribution(Math.log(2) - s * s / 2, s)));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void givesTheDensityAndTheShareOfAnyStretch(Density density, RealDistribution expected) {
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      double low = random.nextDouble(-3, 1.5);
      double high = low + random.nextDouble(0.01, 3);
      assertRelative(
          Math.exp(density.logAt(low)), Math.exp(low) * expected.density(Math.exp(low)), 1e-11);
      Slice slice = density.over(DD.of(low), DD.of(high));
      assertThat(slice.moments().values[0] * slice.moments().unit)
          .isCloseTo(
              expected.cumulativeProbability(Math.exp(high))
                  - expected.cumulativeProbability(Math.exp(low)),
              within(1e-13));
      assertThat(density.logAt(random.nextDouble(low, high))).isLessThanOrEqualTo(slice.logHeight);
    }
  }

  @Test
  void givesALognormalsFirstMomentsInClosedForm() {
    // Over [−10, 10] deviations, t has the mean 0 and the variance 1/100.
    double[] moments =
        ConcaveDensity.lognormal(Real.ONE, true, Real.of(Math.E))
            .over(DD.of(-10), DD.of(10))
            .moments()
            .values;
    assertThat(moments[1] / moments[0]).isCloseTo(0, within(1e-15));
    assertRelative(moments[2] / moments[0], (3 * 0.01 - 1) / 2, 1e-14);
  }

  @Test
  void namesASettingThatIsOutOfRange() {
    Population population =
        new Population(
            "d",
            Distribution.Family.LOGNORMAL,
            Map.of(
                Population.MEDIAN,
                Formula.input(0, true),
                Population.SIGMA_G,
                Formula.input(1, true)));
    assertThatThrownBy(() -> population.values(Real.ONE, Real.of(0.5)))
        .hasMessageContaining("the sigmaG of d is 0.5");
  }
}
