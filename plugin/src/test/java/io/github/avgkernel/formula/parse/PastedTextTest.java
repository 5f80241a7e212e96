package io.github.avgkernel.formula.parse;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.avgkernel.formula.BallEvaluator;
import io.github.avgkernel.formula.DecimalEvaluator;
import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.InputException;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.problem.kernel.Volumes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas as people paste them from their own codes, and from papers. */
class PastedTextTest {
  private static final String PLAIN =
      "r = cbrt(3*v/(4*pi)); r1 = cbrt(3*v1/(4*pi)); pi * (r + r1)^2 * abs(1.19*r^2 - 1.19*r1^2) *"
          + " if(max(r, r1) > 0.5, if(min(r, r1) > 0.1, 1, 0.25), 0.25)";

  private static Formula parse(String text) {
    return Volumes.parse(text, Map.of(), List.of(), Map.of(), Preamble.NONE).formula();
  }

  private static double value(String text, double v, double v1) {
    return new BallEvaluator(parse(text)).value(Real.of(v), Real.of(v1)).toDouble();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        import numpy as np
        # Gravitational collection
        r, r1 = np.cbrt(3*v/(4*np.pi)), np.power(3*v1/(4*math.pi), 1/3)
        unused = 9.81
        E = np.where((np.maximum(r, r1) > 0.5) & (np.minimum(r, r1) > 0.1), 1.0, 0.25)
        return np.pi * (r + r1)**2 * E \\
            * np.abs(1.19*r**2 - 1.19*r1**2)  # m^3/s
        """,
        """
        /* Gravitational collection */
        const double r = cbrt(3.0*v/(4.0*M_PI)), r1 = cbrt(3.0*v1/(4.0*M_PI));
        double e = (fmax(r, r1) > 0.5f && fmin(r, r1) > 0.1) ? 1.0 : 0.25; // efficiency
        return M_PI * pow(r + r1, 2) * fabs(1.19*r*r - 1.19*r1*r1) * e;
        """,
        """
        constexpr double pi = std::numbers::pi;
        const scalar r = std::cbrt(3*v/(4*pi));
        const auto r1 = std::cbrt(3*v1/(4*pi));
        return pi*sqr(r + r1)*mag(1.19*sqr(r) - 1.19*sqr(r1))*(!(std::max(r, r1) > 0.5) || std::min(r, r1) <= 0.1 ? 0.25 : 1);
        """,
        """
        final double r = Math.cbrt(3 * v / (4 * Math.PI));
        var r1 = Math.cbrt(3.0d * v1 / (4 * Math.PI));
        boolean large = Math.max(r, r1) > 0.5 && Math.min(r, r1) > 0.1;
        return Math.PI * Math.pow(r + r1, 2)
            * Math.abs(1.19 * r * r - 1.19 * r1 * r1) * (large ? 1 : 0.25);
        """,
        """
        #= Gravitational collection =#
        rad(x) = (3*x / (4*π))^(1/3)
        speed(x) = 1.19 * rad(x)^2
        E = ifelse(max(rad(v), rad(v1)) > 0.5 && min(rad(v), rad(v1)) > 0.1, 1, 0.25)
        π * (rad(v) + rad(v1))^2 * abs(speed(v) - speed(v1)) * E
        """,
        """
        % Gravitational collection
        r = (3.*v./(4.*pi)).^(1/3); % radius
        r1 = (3.*v1./(4.*pi)).^(1/3);
        K = pi .* (r + r1).^2 .* abs(1.19.*r.^2 - 1.19.*r1.^2) ...
            .* (0.25 + 0.75 .* (max(r, r1) > 0.5 && min(r, r1) > 0.1));
        """,
        """
        ! Gravitational collection
        real(dp), parameter :: pi = 4.0_dp * ATAN(1.0_dp)
        r = (3.0_dp*v/(4.0_dp*pi))**(1.0_dp/3.0_dp)   ! radius
        r1 = (3.d0*v1/(4.d0*pi))**(1./3.)
        k = pi * (r + r1)**2 * DABS(1.19d0*r**2 - 1.19d0*r1**2) &
          & * merge(1.0_dp, 0.25_dp, max(r, r1) .GT. 0.5 .and. min(r, r1).gt.0.1)
        """,
        "speed(r) = 1.19*r^2; pi/4 * (diameter(v) + diameter(v1))^2 * abs(speed(radius(v)) -"
            + " speed(radius(v1))) * (1 if max(radius(v), radius(v1)) > 0.5 and min(radius(v),"
            + " radius(v1)) > 0.1 else 0.25)"
      })
  void readsEachLanguageAsThePlainForm(String text) {
    for (double[] pair : new double[][] {{2, 3}, {0.1, 0.3}, {1e-4, 5}}) {
      assertRelative(value(text, pair[0], pair[1]), value(PLAIN, pair[0], pair[1]), 3e-16);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          1·5 * (v + v1)          @ U+00B7 between two digits
          0⋅5 * (v + v1)          @ U+22C5 between two digits
          1.5×10−3 * v * v1       @ superscript
          1.5·103 * v             @ superscript
          10–3 * v                @ superscript
          v^\u00ad0.5             @ soft hyphen
          2\u2062v                @ U+2062
          v \u202e- v1            @ U+202E
          v^1⁄3                   @ small fraction
          v ×× 2                  @ another sign
          v // 2                  @ rounds a quotient down
          v % 2                   @ a remainder
          1 < v < 2 ? 1 : 0       @ compares b twice
          f(x) = f(x); f(v)       @ not in terms of itself
          int n = 1/3; n          @ lose this value's fraction
          d1 * v                  @ d1 = diameter(v1)
          r * v1                  @ r = radius(v)
          log2(v)                 @ log2(x) = log(x) / log(2)
          """)
  void refusesWhatCouldMeanTwoThings(String text, String cause) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"d1", "v3", "exp2(v)", "log2(v)", "acosh(v)", "erfcx(v)", "cube(v)"})
  void suggestsNoNameOfAnotherMeaning(String text) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("Did you mean");
  }

  @Test
  void aSoftHyphenIsNeverDroppedFromANumber() {
    assertThatThrownBy(
            () ->
                configuration(
                    "<rules><rule><order>2</order><alpha>\u00ad0.5</alpha></rule></rules>"))
        .hasMessageContaining("U+00AD");
  }

  @Test
  void warnsOfAVolumeThatIsNeverUsed() {
    assertThat(
            configuration(
                    entry(
                        "kernel",
                        "K",
                        expression("r = cbrt(v); r1 = cbrt(v); (r + r1)*(1/r + 1/r1)")))
                .warnings())
        .singleElement()
        .asString()
        .contains("one volume and never the other");
    assertThat(configuration(entry("kernel", "K", expression("4"))).warnings()).isEmpty();
  }

  @Test
  void callsABuiltInKernel() {
    assertRelative(
        value("fuchs(pi/6 * v^3, pi/6 * v1^3, 298, 101325, 1000)", 2e-9, 1e-6),
        7.57666671e-12,
        1e-8);
    assertRelative(value("long(v, v1)", 1e-13, 5.3e-13), 5.78e3 * 6.3e-13, 1e-15);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/functions.csv", numLinesToSkip = 1)
  void eachFunctionHasABoundThatHolds(String text, BigDecimal exact) {
    Formula formula = parse(text);
    Real ball = new BallEvaluator(formula).value();
    assertThat(ball.subtract(Real.of(exact)).sign()).isZero();
    assertThat(ball.relativeError()).isLessThan(1e-26);
    assertThat(DecimalEvaluator.steps(formula, new MathContext(40))[formula.size() - 1])
        .isCloseTo(exact, withinPercentage(1e-32));
  }

  /** Release 1.0.0 took any of these words as a name, and a line break as a space. */
  @Test
  void textOfTheFirstReleaseKeepsItsValue() {
    List<String> names =
        List.of(
            "erf gamma e tanh radius fuchs long double real const and or not else return np M_PI sqr E"
                .split(" "));
    Random random = new Random(5);
    for (int trial = 0; trial < 3000; trial++) {
      String first = names.get(random.nextInt(names.size()));
      String second =
          names.get((names.indexOf(first) + random.nextInt(1, names.size())) % names.size());
      int n = random.nextInt(1, 9);
      String text =
          Pattern.compile(" ")
              .matcher(
                  first
                      + " = "
                      + n
                      + " - v ; "
                      + second
                      + " = "
                      + first
                      + " * ( v1 + 1 ) - "
                      + first
                      + " ^ 2 ; - "
                      + second
                      + " + if ( "
                      + first
                      + " != 1 , "
                      + second
                      + " , 7 ) / 4 - "
                      + first)
              .replaceAll(gap -> List.of("", " ", "\n", "\r\n  ").get(random.nextInt(4)));
      double a = n - 2;
      double b = a * 4 - a * a;
      assertThat(value(text, 2, 3)).as(text).isCloseTo(-b + (a != 1 ? b : 7) / 4 - a, within(0.0));
    }
  }
}
