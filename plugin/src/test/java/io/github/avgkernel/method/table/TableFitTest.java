package io.github.avgkernel.method.table;

import static io.github.avgkernel.Accuracy.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.numeric.Axis;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.Tolerance;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFitTest {
  private static TableFit.Fit fit(
      ToDoubleFunction<double[]> function, Tolerance tolerance, Axis... axes) {
    Samples samples =
        new Samples(
            List.of("it"),
            points ->
                points.stream()
                    .mapToDouble(function)
                    .mapToObj(value -> new double[] {value, Math.abs(value)})
                    .toList(),
            Fixtures.budget());
    return TableFit.fit(
        samples,
        Stream.of(axes).map(axis -> new Pieces(axis, List.of(axis.min()))).toList(),
        tolerance,
        Fixtures.budget());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-6, 1e-11})
  void meetsItsToleranceAtRandomPoints(double tolerance) {
    ToDoubleFunction<double[]> function =
        p -> Math.cbrt(p[0]) / (1 + p[0] * p[0]) + Math.exp(p[1] - 9);
    Axis[] axes = {new Axis("a", 1e-6, 1e6), new Axis("b", -2, 3)};
    TableFit.Fit fit = fit(function, new Tolerance(tolerance, 0), axes);
    assertThat(Check.largest(fit.checks())).isLessThan(tolerance);
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double[] point = {axes[0].at(random.nextDouble()), axes[1].at(random.nextDouble())};
      assertRelative(fit.tables().get(0).at(point), function.applyAsDouble(point), tolerance);
    }
  }

  @Test
  void holdsAPowerLawInTwoTerms() {
    Table table =
        fit(p -> 3 * Math.pow(p[0], -2.5), new Tolerance(1e-9, 0), new Axis("a", 1e-9, 1e9))
            .tables()
            .get(0);
    assertThat(table.terms().count()).isEqualTo(2);
    assertRelative(table.at(4), 3.0 / 32, 1e-9);
  }

  @Test
  void passesThroughZeroWithAnAbsoluteTolerance() {
    Table table =
        fit(p -> Math.sin(p[0]), new Tolerance(1e-9, 1e-9), new Axis("a", -4, 9)).tables().get(0);
    for (double a = -4; a < 9; a += 0.01) {
      assertThat(table.at(a)).isCloseTo(Math.sin(a), within(1e-9));
    }
  }

  @Test
  void saysWhatToRelaxWhenATableGrowsTooLarge() {
    List<Axis> axes = List.of(new Axis("a", 0, 1), new Axis("b", 0, 1), new Axis("c", 0, 1));
    Samples wavy =
        new Samples(
            List.of("it"),
            points ->
                points.stream()
                    .map(x -> new double[] {2 + Math.sin(90 * x[0] + 60 * x[1] + 60 * x[2]), 1})
                    .toList(),
            Fixtures.budget());
    List<Pieces> pieces = axes.stream().map(axis -> new Pieces(axis, List.of(0.0))).toList();
    assertThatThrownBy(
            () ->
                TableFit.fit(
                    wavy, pieces, new Tolerance(1e-9, 0), new Budget(Budget.STEPS, line -> {})))
        .hasMessageContainingAll("250000 coefficients", "The axis a needs the most");
  }

  @Test
  void aPieceHoldsItsLowerEdge() {
    Pieces pieces = new Pieces(new Axis("a", 1, 100), List.of(1.0, 10.0));
    assertThat(DoubleStream.of(1, Math.nextDown(10.0), 10, 100).mapToInt(pieces::pieceOf))
        .containsExactly(0, 0, 1, 1);
    assertThat(pieces.coordinate(Math.sqrt(1000), 1)).isCloseTo(0, within(1e-15));
    assertThat(pieces.coordinate(100, 1)).isCloseTo(1, within(1e-15));
  }
}
