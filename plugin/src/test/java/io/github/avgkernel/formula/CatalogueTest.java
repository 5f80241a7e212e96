package io.github.avgkernel.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.numeric.Real;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every definition has to keep, so a new function is tested by being there. */
class CatalogueTest {
  private static final MathContext DIGITS = new MathContext(45);

  static Stream<Op> functions() {
    return Stream.of(Op.values()).filter(Op::isFunction);
  }

  private static double argument(Op op, Random random) {
    double x = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-3, 1));
    Interval domain = op.function().domain();
    return x > domain.low && x < domain.high ? x : argument(op, random);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void itsThreePrecisionsAgree(Op op) {
    Random random = new Random(1);
    for (int n = 0; n < 25; n++) {
      double x = argument(op, random);
      BigDecimal exact = op.function().decimal.apply(new BigDecimal(x), DIGITS);
      Real ball = op.function().ball.apply(Real.of(x));
      double scale = Math.abs(exact.doubleValue()) + op.function().noise();
      assertThat(op.apply(x, 0)).isCloseTo(exact.doubleValue(), within(2e-15 * scale));
      assertThat(ball.subtract(Real.of(exact)).sign()).as("%s(%s)", op, x).isZero();
      assertThat(ball.error().toDouble()).isLessThan(1e-22 * (1 + scale));
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void itsBoundsHoldItsValuesAndItsChords(Op op) {
    Random random = new Random(2);
    Elementary function = op.function();
    for (int n = 0; n < 400; n++) {
      Interval x = Interval.of(argument(op, random), argument(op, random));
      Interval values = function.range(x);
      Interval slopes = function.derivative(x, values);
      double a = x.low + random.nextDouble(0, 0.4) * x.width();
      double b = x.low + random.nextDouble(0.6, 1) * x.width();
      double value = op.apply(a, 0);
      double noise = 1e-14 * (1 + Math.abs(value) + function.noise());
      assertThat(value).isBetween(values.low - noise, values.high + noise);
      double chord = (op.apply(b, 0) - value) / (b - a);
      if (values.magnitude() < Double.POSITIVE_INFINITY) {
        assertThat(chord)
            .as("%s on %s", op, x)
            .isBetween(slopes.low - noise / (b - a), slopes.high + noise / (b - a));
      }
      double da = 1e-9 * Math.abs(a);
      assertThat(Math.abs(op.apply(a + da, 0) - value))
          .isLessThanOrEqualTo(1.01 * function.carries(a, da, Math.abs(value)) + noise);
      assertThat(value < 0 && op.has(Elementary.Trait.NON_NEGATIVE)).isFalse();
      assertThat(value * a < 0 && op.has(Elementary.Trait.STARTS_AS_X)).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"ASIN,1,0.5", "ASIN,-1,-0.5", "ASIN,0,0", "ACOS,1,0", "ACOS,-1,1", "ACOS,0,0.5"})
  void theArcsAreRightAtTheirEnds(Op op, double x, double timesPi) {
    assertThat(op.function().ball.apply(Real.of(x)).toDouble()).isEqualTo(timesPi * Math.PI);
    assertThat(op.function().decimal.apply(new BigDecimal(x), DIGITS).doubleValue())
        .isEqualTo(timesPi * Math.PI);
  }

  @Test
  void aPoleHasNoBound() {
    assertThat(Op.TAN.function().range(Interval.of(1.5, 1.6)).least()).isZero();
    assertThat(Op.TAN.function().range(Interval.of(0.1, 0.1 + Math.PI)).high).isInfinite();
  }
}
