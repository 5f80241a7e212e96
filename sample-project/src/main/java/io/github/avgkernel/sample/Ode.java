package io.github.avgkernel.sample;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/** Equations y′ = f(y), by the Dormand-Prince method. */
final class Ode {
  private static final double TOLERANCE = 1e-9;

  private Ode() {}

  /** Returns the model of equations whose first unknown is n0/N. */
  static Model model(double n0, double[] start, UnaryOperator<double[]> rates) {
    return times -> {
      double[] y = start.clone();
      double[] floor = new double[y.length];
      double[] densities = new double[times.length];
      for (int i = 0; i < times.length; i++) {
        advance(rates, y, times[i] - (i == 0 ? 0 : times[i - 1]), floor);
        densities[i] = n0 / y[0];
      }
      return densities;
    };
  }

  /** Moves y forward by a duration. The floor is the absolute error that each unknown may have. */
  static void advance(UnaryOperator<double[]> rates, double[] y, double duration, double[] floor) {
    // Time runs from 0 to 1, so that no step depends on its unit.
    FirstOrderDifferentialEquations scaled =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return y.length;
          }

          @Override
          public void computeDerivatives(double t, double[] state, double[] derivatives) {
            double[] rate = rates.apply(state);
            Arrays.setAll(derivatives, i -> duration * rate[i]);
          }
        };
    double[] relative = new double[y.length];
    Arrays.fill(relative, TOLERANCE);
    DormandPrince54Integrator integrator = new DormandPrince54Integrator(0, 1, floor, relative);
    integrator.setMaxEvaluations(100_000);
    integrator.integrate(scaled, 0, y, 1, y);
  }
}
