package io.github.avgkernel.method.homogeneous;

import io.github.avgkernel.formula.BallEvaluator;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.quadrature.LaguerreRule;
import io.github.avgkernel.problem.kernel.HomogeneousKernel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The paper's double sum, by the logarithmic rule in place of Gauss-Laguerre.
 *
 * @param order the points on each axis
 * @param value the sum, which estimates 2p
 */
public record LogEstimate(int order, double value) {
  private static final List<LaguerreRule> RULES =
      IntStream.of(1, 2, 3, 4, 6, 8, 12, 16, 24, 32)
          .mapToObj(order -> LaguerreRule.logarithmic(order, BigFraction.ZERO))
          .toList();

  /** Returns the sums at some orders up to 32. */
  public static List<LogEstimate> history(HomogeneousKernel kernel) {
    BallEvaluator evaluator = new BallEvaluator(kernel.values().formula());
    List<LogEstimate> history = new ArrayList<>();
    for (LaguerreRule rule : RULES) {
      double[] nodes = rule.nodes();
      double[] weights = rule.weights();
      Real sum = Real.ZERO;
      for (int i = 0; i < nodes.length; i++) {
        for (int j = 0; j < nodes.length; j++) {
          Real value = evaluator.value(Real.of(nodes[i]), Real.of(nodes[j]));
          sum = sum.add(value.multiply(weights[i]).multiply(weights[j]));
        }
      }
      history.add(new LogEstimate(nodes.length, sum.toDouble()));
    }
    return history;
  }
}
