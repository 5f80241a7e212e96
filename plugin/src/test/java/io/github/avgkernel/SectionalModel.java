package io.github.avgkernel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A generated class with sections and no axes, moved through time by Shu and Osher's Runge-Kutta
 * method of third order.
 */
public final class SectionalModel {
  public final Generated type;
  public final double[] state;
  private final boolean isLimited;

  /** Starts from the exponential distribution with a number and a mean volume of 1. */
  public SectionalModel(Generated type, boolean isLimited) {
    this.type = type;
    this.isLimited = isLimited;
    state = new double[(int) type.constant("SIZE")];
    type.invoke("project", (DoubleUnaryOperator) v -> Math.exp(-v), state);
    limit();
  }

  /** Takes so many equal steps, and returns this. */
  public SectionalModel advance(double duration, int steps) {
    double dt = duration / steps;
    double[] rates = new double[state.length + 1];
    for (int step = 0; step < steps; step++) {
      double[] start = state.clone();
      for (double share : new double[] {1, 0.25, 2.0 / 3}) {
        type.invoke("rates", state, rates);
        Arrays.setAll(state, i -> (1 - share) * start[i] + share * (state[i] + dt * rates[i]));
        limit();
      }
    }
    return this;
  }

  private void limit() {
    if (isLimited) {
      type.invoke("limit", (Object) state);
    }
  }

  /** Returns the integral of v^k·n(v). */
  public double moment(double k) {
    return type.call("moment", state, k);
  }
}
