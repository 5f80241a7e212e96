package io.github.avgkernel.sample;

import io.github.avgkernel.sample.tables.FuchsKernel;
import io.github.avgkernel.sample.tables.Scavenging;
import java.util.ArrayList;
import java.util.List;

/** Small particles that collide with each other, and are lost to a background of large ones. */
final class TwoModes {
  private TwoModes() {}

  /** Returns the two modes at each time. */
  static List<List<Mode>> history(Aerosol a, double[] times) {
    // The unknowns are the logarithms of N, u and the background's N, over their first values.
    double[] y = new double[3];
    List<List<Mode>> history = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      Ode.advance(
          state -> rates(modes(a, state), a.temperature()),
          y,
          times[i] - (i == 0 ? 0 : times[i - 1]),
          new double[] {1e-9, 1e-9, 1e-9});
      history.add(modes(a, y));
    }
    return history;
  }

  /** The background holds the volume that the small particles have lost. */
  private static List<Mode> modes(Aerosol a, double[] y) {
    Mode start = a.background();
    double n = start.n() * Math.exp(y[2]);
    double volume = start.n() * start.u() - a.n0() * a.u0() * Math.expm1(y[0] + y[1]);
    return List.of(
        new Mode(a.n0() * Math.exp(y[0]), a.u0() * Math.exp(y[1])), new Mode(n, volume / n));
  }

  private static double[] rates(List<Mode> modes, double temperature) {
    Mode small = modes.get(0);
    Mode large = modes.get(1);
    double[] between = new double[2];
    Scavenging.rates(small.u(), large.u(), temperature, between);
    double numberLoss =
        FuchsKernel.averageKernel(small.u(), temperature) * small.n() + between[0] * large.n();
    double volumeLoss = between[1] * large.n() / small.u();
    return new double[] {
      -numberLoss,
      numberLoss - volumeLoss,
      -FuchsKernel.averageKernel(large.u(), temperature) * large.n()
    };
  }
}
