package io.github.avgkernel.problem.integral;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.budget;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.formula;
import static io.github.avgkernel.Fixtures.populations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.engine.CollisionRequest;
import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.tape.Evaluation;
import io.github.avgkernel.formula.tape.Tape;
import io.github.avgkernel.numeric.Argument;
import io.github.avgkernel.numeric.Axis;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.problem.distribution.Population;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class AxesTest {
  private static final List<Argument> AXES =
      List.of(
          new ListedAxis("f", List.of(new BigFraction(29, 100), BigFraction.ONE_THIRD)),
          new Axis("a", 1, 4),
          new ListedAxis("n", List.of(new BigFraction(3), BigFraction.ONE, BigFraction.TWO)));

  private static double value(Formula formula, double... point) {
    return Evaluation.at(Tape.of(formula), Integral.plainInputs(point))[0];
  }

  @Test
  void eachSliceIsFoundAgainAndBindsItsValues() {
    Formula formula = formula("f + 10 * a + 100 * n", "f", "a", "n");
    assertThat(AxisSlice.of(AXES)).hasSize(6);
    assertThat(AxisSlice.of(AXES, formula("a * n", "f", "a", "n"))).hasSize(3);
    for (AxisSlice slice : AxisSlice.of(AXES)) {
      double[] point = slice.whole(new double[] {2.5});
      assertThat(AxisSlice.at(AXES, point)).isEqualTo(slice);
      assertThat(slice.part(point)).containsExactly(2.5);
      assertRelative(value(slice.bind(formula), 2.5), point[0] + 25 + 100 * point[2], 1e-15);
    }
  }

  @Test
  void aTieInAListedAxisIsDecidedExactly() {
    Formula formula = formula("if(100 * f >= 29, a, 0)", "f", "a", "n");
    assertThat(value(formula, 0.29, 2, 1)).isZero();
    assertThat(value(ExactSlices.of(formula, AXES), 0.29, 2, 1)).isEqualTo(2);
  }

  @Test
  void aRangeHoldsTheValuesAndLittleMore() {
    Interval range =
        SettingRanges.overSlices(formula("n * a * (5 - a)", "f", "a", "n"), AXES, budget())
            .orElseThrow();
    assertThat(range.low).isBetween(3.8, 4.0);
    assertThat(range.high).isBetween(18.75, 19.2);
    assertThat(SettingRanges.overSlices(formula("1 / (a - n)", "f", "a", "n"), AXES, budget()))
        .isEmpty();
  }

  @Test
  void aSettingIsCheckedBetweenTheEndsOfItsAxis() {
    CollisionRequest request =
        Fixtures.collisionRequest(
            populations("x exponential mean=(a-2.7)^2-1e-6") + expression("x") + axes("a 1 4"));
    assertThatThrownBy(
            () ->
                SettingRanges.checked(
                    request.populations().get(0), List.of(new Axis("a", 1, 4)), budget()))
        .hasMessageContainingAll("the mean of x", "positive");
  }

  @Test
  void aSupportHoldsAllButANegligibleTail() {
    Population population =
        Fixtures.collisionRequest(populations("x lognormal median=3 sigmaG=2") + expression("x"))
            .populations()
            .get(0);
    Support support = new Support(population, new double[0], List.of(), budget());
    assertThat(support.size).isEqualTo(3);
    assertThat(support.standard(support.low)).isBetween(-15.0, -Math.sqrt(2 * 70));
    assertThat(support.standard(support.high)).isBetween(Math.sqrt(2 * 200), 25.0);
    // 68% of a normal distribution lies within one deviation.
    assertThat(support.logMass(0, 1)).isBetween(Math.log(0.6827), 0.0);
  }

  @Test
  void aMomentsWeightIsItsDefinition() {
    for (double k : new double[] {-0.5, 0.5, 2, 3.25}) {
      Integral.Weight weight = Integral.Weight.ofMoment(new BigFraction(k));
      double expected = (Math.pow(5, k) - Math.pow(2, k) - Math.pow(3, k)) / 2;
      assertRelative(Evaluation.at(Tape.of(weight.formula()), 2, 3)[0], expected, 1e-14);
      assertThat(Evaluation.at(Tape.of(weight.majorant()), 2, 3)[0])
          .isGreaterThanOrEqualTo(Math.abs(expected));
    }
  }
}
