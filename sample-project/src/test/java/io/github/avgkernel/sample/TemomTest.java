package io.github.avgkernel.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemomTest {
  @ParameterizedTest
  @CsvSource({"FREE_MOLECULE, 2.2001", "CONTINUUM, 2"})
  void reachesItsAsymptoteFromEqualSizes(Temom model, double asymptote) {
    double[] y = {1, 1};
    Ode.advance(state -> model.rates(state, 1), y, 1e7, new double[2]);
    assertThat(y[1] / y[0]).isCloseTo(asymptote, within(5e-5));
  }

  /** Equal sizes collide at half the kernel's value at (1, 1), and each collision adds 2 to M2. */
  @ParameterizedTest
  @CsvSource({"FREE_MOLECULE, 2.8284271247461903", "CONTINUUM, 2"})
  void isExactForEqualSizes(Temom model, double rate) {
    assertThat(model.rates(new double[] {1, 1}, 1))
        .containsExactly(new double[] {rate, 2 * rate}, within(1e-14));
  }
}
