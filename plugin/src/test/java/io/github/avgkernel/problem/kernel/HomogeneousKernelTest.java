package io.github.avgkernel.problem.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.formula.parse.Preamble;
import io.github.avgkernel.numeric.ComputationException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomogeneousKernelTest {
  private static HomogeneousKernel kernel(String text) {
    return new HomogeneousKernel(
        Volumes.parse(text, Map.of(), List.of(), Map.of(), Preamble.NONE).formula(),
        Fixtures.budget());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7 | 0
          sqrt(1/v + 1/v1) * (v^(1/1.8) + v1^(1/1.8))^2 | 11/18
          (v * v1)^-0.8 | -8/5
          (v + 1) * (v1 + 1) - v - v1 - 1 | 2
          exp(log(v)/3 + log(v1)/3) | 2/3
          v * (1 + v1/v) | 1
          if(v > v1, v, v1) | 1
          abs(log(v) - log(v1)) | 0
          """)
  void findsTheDegreeAsAFraction(String text, String degree) {
    assertThat(kernel(text).degree()).hasToString(degree);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v + 2 * v1 | not symmetric
          v + v1 + 1e-20 * v | not symmetric
          if(abs(v/v1 - 0.3) < 1e-9, 2, 1) | not symmetric
          v^2 + v1^2 - 3 * v * v1 | is negative
          (v/v1 + v1/v - 7)^2 - 1e-12 | is negative
          r = v/v1 + v1/v; (r^2 - 6*r + 9) * (r^2 - 10*r + 25) * ((r - 1e3)^2 - 1e-16) | is negative
          sqrt(v/v1 + v1/v - 2.001) | is NaN
          (v - v1) / (v - v1) | NaN for equal volumes
          1 + v + v1 | Add axes
          v + v1 + 1e-40 | Add axes
          if(v + v1 > 1e30, 2, 1) | Add axes
          if(abs(v + v1 - 777) < 1e-6, 2, 1) | Add axes
          """)
  void rejectsWithTheCauseAndAPoint(String text, String cause) {
    assertThatThrownBy(() -> kernel(text))
        .isInstanceOf(ComputationException.class)
        .hasMessageContainingAll(cause, "kernel(");
  }
}
