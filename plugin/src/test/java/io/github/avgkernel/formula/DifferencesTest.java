package io.github.avgkernel.formula;

import static io.github.avgkernel.Accuracy.assertRelative;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.formula.tape.Evaluation;
import io.github.avgkernel.formula.tape.Tape;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.problem.kernel.CheckedKernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferencesTest {
  /**
   * In double precision, each loses most of its digits here. Its value is taken from the text as
   * written, in decimal.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sqrt(1 + v) - 1",
        "(1 + v)^2.5 - 1",
        "1 - exp(-v)",
        "log(1 + v*v1)",
        "1 - 1/(1 + v)",
        "(1 + v)*(1 + v1) - 1",
        "sqrt(v1^2/(v1 + 1) - v^2/(v + 1))"
      })
  void keepsTheValueAndLosesNoDigits(String text) {
    Formula written =
        Fixtures.request(Fixtures.expression(text) + Fixtures.axes("u 1 2")).expression().formula();
    double v = 1.3e-13;
    double v1 = v * (1 + 0x1p-40);
    assertRelative(
        Evaluation.at(Tape.of(Differences.rewritten(written, 3)), v, v1)[0],
        new CheckedKernel(written).preciseValue(Real.of(v), Real.of(v1)).toDouble(),
        1e-14);
  }
}
