package io.github.avgkernel.engine;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.table;
import static io.github.avgkernel.Fixtures.tag;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Integrals with a step that overflows, underflows or is 0/0 somewhere. The values are closed
 * forms.
 */
class EdgeOfRangeTest {
  private static double rate(String population, String text, String more, double... point) {
    CollisionRates rates = collision(populations(population) + expression(text) + more);
    return point.length == 0
        ? rates.constants().get(0)
        : rates.means().orElseThrow().mean(0).applyAsDouble(point);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3.5, 40})
  void aWeibullDensityNeedsNoCut(double k) {
    String density = "x custom density=%1$s*x^(%1$s-1)*exp(-x^%1$s)".formatted(k);
    assertRelative(rate(density, "x", ""), Gamma.gamma(1 + 1 / k), 1e-13);
  }

  @Test
  void norDoesAGammaDensity() {
    assertRelative(
        rate("x custom density=x^mu*exp(-x)", "1", axes("mu 0 5"), 4.5), Gamma.gamma(5.5), 1e-9);
    assertRelative(
        rate("x custom density=x^8*10^(-x)", "1", ""), 40320 / Math.pow(Math.log(10), 9), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(x>c)*(x<1.05*c)/(0.05*c)", "(abs(x/c-1.025)<0.025)/(0.05*c)"})
  void aTableHasAnEdgeWhereADensitysSwitchPassesTheKernels(String density) {
    ToDoubleFunction<double[]> mean =
        collision(
                populations("x custom density=" + density.replace("<", "&lt;"))
                    + expression("1 + 9*(x > 2.5)")
                    + axes("c 1 10")
                    + tag("tolerance", "1e-3"))
            .means()
            .orElseThrow()
            .mean(0);
    for (int i = 230; i <= 260; i++) {
      double c = i / 100.0;
      double above = Math.max(0, Math.min(1, (1.05 * c - 2.5) / (0.05 * c)));
      assertRelative(mean.applyAsDouble(new double[] {c}), 1 + 9 * above, 1e-3);
    }
  }

  @Test
  void aCutMayStartAtZeroUnderASmallShape() {
    ToDoubleFunction<double[]> mean =
        collision(populations("x gamma mean=1 shape=0.05 min=c") + expression("1") + axes("c 0 1"))
            .means()
            .orElseThrow()
            .mean(0);
    for (double c : new double[] {0, 1e-300, 1e-100, 1e-9, 0.5}) {
      assertRelative(
          mean.applyAsDouble(new double[] {c}), Gamma.regularizedGammaQ(0.05, 0.05 * c), 1e-9);
    }
  }

  /** The mean of (1 − e^(−Zx))/(Zx) under e^(−x) is ln(1 + Z)/Z, by Frullani's integral. */
  @ParameterizedTest
  @ValueSource(strings = {"if(p == 0, 1, %s)", "if(Z != 0, %s, 1)", "if(p > 0, %s, 1)"})
  void aGuardOfAZeroOverZeroDoesNoHarm(String guard) {
    ToDoubleFunction<double[]> mean =
        collision(
                populations("x exponential mean=1")
                    + expression("p = Z*x; " + guard.formatted("(1 - exp(-p))/p"))
                    + axes("Z 0 3"))
            .means()
            .orElseThrow()
            .mean(0);
    for (double z : new double[] {0, Double.MIN_VALUE, 1e-30, 1e-7, 2}) {
      assertRelative(mean.applyAsDouble(new double[] {z}), z == 0 ? 1 : Math.log1p(z) / z, 1e-9);
    }
  }

  /** With no charge, the continuum kernel's average is 1 + Γ(4/3)·Γ(2/3). */
  @Test
  @Tag("slow")
  void norDoesOneOfACoulombFactor() {
    TabulatedAverage average =
        table(
            expression(
                    "r = radius(v); s = radius(v1); p = Z*5.6e-8/(r + s);"
                        + " (r + s)*(1/r + 1/s)*if(p == 0, 1, p/(exp(p) - 1))")
                + axes("u 1e-22 1e-19", "Z -1 3"));
    for (double z : new double[] {-Double.MIN_VALUE, 0, 1e-200}) {
      assertRelative(
          average.means().mean(0).applyAsDouble(new double[] {1e-20, z}),
          1 + Gamma.gamma(4.0 / 3) * Gamma.gamma(2.0 / 3),
          1e-9);
    }
  }
}
