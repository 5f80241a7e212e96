package io.github.avgkernel.problem.reduction;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.budget;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.formula;
import static io.github.avgkernel.Fixtures.populations;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.engine.CollisionRequest;
import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.tape.Evaluation;
import io.github.avgkernel.formula.tape.Tape;
import io.github.avgkernel.numeric.Tolerance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With one size of 2, a mean is the kernel's value there. */
class ReductionTest {
  private static Reduction reduced(String population, String kernel, String... ranges) {
    CollisionRequest request =
        Fixtures.collisionRequest(populations(population) + expression(kernel) + axes(ranges));
    return Reduction.byFactors(
        Fixtures.integral(request), request.settings().axes(), new Tolerance(1e-9, 0), budget());
  }

  private static Reduction reduced(String kernel) {
    return reduced("x monodisperse mean=2", kernel, "a 0 2", "b 1 3", "c -1 1");
  }

  private static double value(Formula formula, double[] point) {
    return Evaluation.at(
        Tape.of(formula),
        DoubleStream.concat(DoubleStream.of(2, 1), Arrays.stream(point)).toArray())[0];
  }

  private static void assertSameMean(Reduction reduction, String kernel) {
    List<Formula> simpler = reduction.integral().integrands(false);
    ToDoubleFunction<double[]> mean = reduction.mean(0, j -> place -> value(simpler.get(j), place));
    Random random = new Random(1);
    for (int n = 0; n < 50; n++) {
      double[] point = {random.nextDouble(0, 2), random.nextDouble(1, 3), random.nextDouble(-1, 1)};
      assertRelative(
          mean.applyAsDouble(point), value(formula(kernel, "a", "b", "c"), point), 1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exp(c) * a * (x + b) | 1",
        "sqrt(a * (x + b)) * c^2 | 1",
        "if(c > 0, a, 2 * a) * log(x + b) | 1",
        "1 / (x + a * b) + c^2 | 2",
        "exp(-x * (a + b + c)) | 1",
        "x^a + x^b + x^c | 3"
      })
  void sparesAxesAndKeepsTheMean(String kernel, int left) {
    Reduction reduction = reduced(kernel).byCoordinates(budget());
    assertThat(reduction.axes()).hasSize(left);
    assertSameMean(reduced(kernel), kernel);
    assertSameMean(reduction, kernel);
  }

  @Test
  void keepsTheMeanInItsSmootherForms() {
    String kernel = "x^a + x^b + x^c";
    Reduction shifted = reduced(kernel).shifted(0, 0.5);
    assertThat(shifted.axes().get(0).min()).isPositive();
    assertSameMean(shifted, kernel);
    assertSameMean(reduced(kernel).bySigns(BitSet.valueOf(new long[] {1})), kernel);
  }

  @Test
  void takesOutTheWidthOnlyOfCutsThatMeet() {
    String population = "x exponential mean=1 min=2 max=a";
    assertThat(MeetingCuts.takenOut(reduced(population, "x", "a 3 5"), budget())).isEmpty();
    Reduction perWidth =
        MeetingCuts.takenOut(reduced(population, "x", "a 1 5"), budget()).orElseThrow();
    assertThat(value(perWidth.outputs().get(0).factor(), new double[] {1.5})).isZero();
    assertRelative(value(perWidth.outputs().get(0).factor(), new double[] {3}), 0.2, 1e-15);
  }
}
