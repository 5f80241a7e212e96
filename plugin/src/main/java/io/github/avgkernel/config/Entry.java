package io.github.avgkernel.config;

import io.github.avgkernel.average.KernelRequest;
import io.github.avgkernel.numeric.Fractions;
import org.apache.commons.math3.fraction.BigFraction;

/** A class to generate. */
public sealed interface Entry {
  /** Returns the simple name of the class. */
  String className();

  /** Returns one line that holds everything on which the class's numbers depend. */
  String describe();

  /**
   * A Gauss-Laguerre rule.
   *
   * @param className the class's name
   * @param order the number of points
   * @param alpha the power in the weight
   */
  record Rule(String className, int order, BigFraction alpha) implements Entry {
    @Override
    public String describe() {
      return "Gauss-Laguerre rule of order " + order + ", alpha = " + Fractions.text(alpha);
    }
  }

  /**
   * A kernel.
   *
   * @param className the class's name
   * @param request what to compute
   */
  record Kernel(String className, KernelRequest request) implements Entry {
    @Override
    public String describe() {
      return request.describe();
    }
  }
}
