package io.github.avgkernel.routine;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The sums of a Gauss rule, from its last point down, since the weights fall. */
public final class Quadrature {
  private Quadrature() {}

  /** Returns the sum in one dimension. */
  public static double integrate(
      DoubleUnaryOperator f, double[] nodes, double[] weights, int last) {
    double sum = 0;
    for (int i = last; i >= 0; i--) {
      sum += weights[i] * f.applyAsDouble(nodes[i]);
    }
    return sum;
  }

  /** Returns that in two, over the pairs whose weight does not underflow. */
  public static double integrate2D(
      DoubleBinaryOperator f, double[] nodes, double[] weights, int last) {
    double sum = 0;
    for (int i = last; i >= 0; i--) {
      double row = 0;
      for (int j = last; j >= 0; j--) {
        if (weights[i] * weights[j] > 0) {
          row += weights[j] * f.applyAsDouble(nodes[i], nodes[j]);
        }
      }
      sum += weights[i] * row;
    }
    return sum;
  }
}
