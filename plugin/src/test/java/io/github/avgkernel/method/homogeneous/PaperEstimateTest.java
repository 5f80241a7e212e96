package io.github.avgkernel.method.homogeneous;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.average;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.request;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.engine.HomogeneousAverage;
import io.github.avgkernel.problem.kernel.HomogeneousKernel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperEstimateTest {
  private static PaperEstimate estimate(String kernel, int order) {
    return average(kernel + tag("quadratureOrder", Integer.toString(order)))
        .estimate()
        .orElseThrow();
  }

  /** The paper prints ε, C and R of order 360, but the Q and p of about 300 points. */
  @ParameterizedTest
  @CsvSource({
    "FM, 1.2344E-4, -1.5209, 6.9032, 0.0852, 3.4516, 1/6",
    "CR, 2.5865E-5, -1.6572, 4.4025, 0.0141, 2.2013, 0",
    "SC, 9.3561E-7, -2.3733, 6.8371, 0.0002, 3.4186, 1",
    "SD, 7.4036E-6, -1.9750, 2.5861, 0.0027, 1.2931, 4/3"
  })
  void reproducesTables2And3(
      String kernel,
      double increment,
      double slope,
      double value,
      double remainder,
      double p,
      String q) {
    HomogeneousAverage average = average(builtIn(kernel));
    PaperEstimate at360 = average.estimate().orElseThrow();
    assertRelative(at360.increment(), increment, 1e-4);
    assertThat(at360.slope()).isCloseTo(slope, within(0.002));
    assertThat(at360.remainder()).isCloseTo(remainder, within(1e-4));
    assertThat(estimate(builtIn(kernel), 300).value())
        .isCloseTo(value, within(1e-4))
        .isCloseTo(2 * p, within(2e-4));
    assertThat(average.degree()).hasToString(q);
    assertThat(Math.abs(2 * average.prefactor() - value)).isGreaterThan(remainder);
  }

  @ParameterizedTest
  @CsvSource({
    "FM, 6.90327858, 6.91175879",
    "CR, 4.40254705, 4.40434605",
    "SC, 6.83711382, 6.83704428",
    "SD, 2.58616126, 2.58669143"
  })
  void matchesIndependentSums(String kernel, double at300, double at360) {
    assertThat(estimate(builtIn(kernel), 300).value()).isCloseTo(at300, within(5e-9));
    assertThat(estimate(builtIn(kernel), 360).value()).isCloseTo(at360, within(5e-9));
  }

  @ParameterizedTest
  @CsvSource({"constant, 1", "additive, 2", "multiplicative, 1"})
  void leavesNoRemainderWhereTheRuleIsExact(String kernel, double value) {
    assertThat(estimate(builtIn(kernel), 360))
        .isEqualTo(new PaperEstimate(360, value, 0, Double.NEGATIVE_INFINITY, 0));
  }

  @Test
  void hasAnInfiniteRemainderUnlessTheSlopeIsBelowMinusOne() {
    List<PaperEstimate> history =
        PaperEstimate.history(
            new HomogeneousKernel(
                request(expression("if(max(v, v1) > 3 * min(v, v1), 2, 1)")).expression().formula(),
                Fixtures.budget()),
            30);
    assertThat(history)
        .filteredOn(estimate -> estimate.slope() >= -1)
        .isNotEmpty()
        .allMatch(estimate -> estimate.remainder() == Double.POSITIVE_INFINITY);
  }

  @Test
  void isInfiniteWhereTheKernelIsAtAPairOfNodes() {
    assertThat(estimate(expression("abs(v - v1)^-0.5"), 10).value()).isInfinite();
  }
}
