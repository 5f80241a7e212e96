package io.github.avgkernel.sample;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A way to solve a problem. */
interface Model {
  /** Returns the number density at each of these times, which ascend from 0. */
  double[] numberDensities(double[] times);

  /** Returns the model whose solution is a function of time. */
  static Model of(DoubleUnaryOperator numberDensity) {
    return times -> Arrays.stream(times).map(numberDensity).toArray();
  }
}
