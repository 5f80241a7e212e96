package io.github.avgkernel.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.avgkernel.sample.tables.ContinuumKernel;
import io.github.avgkernel.sample.tables.FreeMoleculeKernel;
import io.github.avgkernel.sample.tables.SelfPreservingContinuum;
import io.github.avgkernel.sample.tables.SelfPreservingFreeMolecule;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SectionalTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 10, 1e4})
  void matchesTheConstantKernelsSolution(double t) {
    Sectional solution = new Sectional((v, v1) -> 1).advanceTo(t);
    assertThat(solution.moment(0)).isCloseTo(2 / (2 + t), withinPercentage(1e-6));
    assertThat(solution.moment(1)).isCloseTo(1, within(1e-11));
    assertThat(solution.moment(2)).isCloseTo(2 + t, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2})
  void matchesTheAdditiveKernelsSolution(double t) {
    Sectional solution = new Sectional(Double::sum).advanceTo(t);
    assertThat(solution.moment(0)).isCloseTo(Math.exp(-t), withinPercentage(1e-6));
    assertThat(solution.moment(1)).isCloseTo(1, within(1e-11));
    // Sharing particles between pivots widens the distribution in proportion to the time.
    assertThat(solution.moment(2)).isCloseTo(2 * Math.exp(2 * t), withinPercentage(2 * t));
  }

  @Test
  void tendsToTheSelfPreservingRates() {
    assertThat(longTimeRate(FreeMoleculeKernel::kernel, 1.0 / 6))
        .isCloseTo(SelfPreservingFreeMolecule.PREFACTOR, withinPercentage(0.5));
    assertThat(longTimeRate(ContinuumKernel::kernel, 0))
        .isCloseTo(SelfPreservingContinuum.PREFACTOR, withinPercentage(0.5));
  }

  /** Reads p off the growth of u^(1−q), which is (1−q)·p per unit of time. */
  private static double longTimeRate(DoubleBinaryOperator kernel, double q) {
    Sectional solution = new Sectional(kernel);
    double before = Math.pow(solution.advanceTo(1000).moment(0), q - 1);
    double after = Math.pow(solution.advanceTo(2000).moment(0), q - 1);
    assertThat(solution.moment(1)).isCloseTo(1, within(1e-11));
    return (after - before) / (1000 * (1 - q));
  }
}
