package io.github.avgkernel.codegen.pass;

import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.FormulaBuilder;
import io.github.avgkernel.formula.Node;
import io.github.avgkernel.formula.Op;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Some formulas that share their steps.
 *
 * @param formula all the steps, of which some may be needed by none
 * @param results the last step of each formula
 */
public record Steps(Formula formula, List<Integer> results) {
  /** Joins formulas. */
  static Steps of(List<Formula> formulas) {
    FormulaBuilder builder = new FormulaBuilder();
    List<Integer> results = formulas.stream().map(formula -> formula.addTo(builder)).toList();
    return new Steps(Formula.ofAll(builder), results);
  }

  /** Returns the same steps with other results. */
  public Steps only(List<Integer> others) {
    return new Steps(formula, others);
  }

  /** Returns how often the code for the results mentions each step. */
  public int[] uses() {
    int[] uses = new int[formula.size()];
    results.forEach(result -> uses[result]++);
    for (int i = uses.length - 1; i >= 0; i--) {
      Node node = formula.node(i);
      // A constant is folded, and so needs no other step.
      for (int k = 0; uses[i] > 0 && node.inputs() != 0 && k < node.op().arity(); k++) {
        uses[node.operand(k)] +=
            node.op() == Op.EXPREL ? 3 : smallPower(i) == 0 ? 1 : k == 0 ? smallPower(i) : 0;
      }
    }
    return uses;
  }

  /** Returns the exponent of a power that is written as a product, or 0. */
  public int smallPower(int step) {
    BigFraction exponent = formula.node(step).exponent();
    return BigFraction.TWO.equals(exponent) ? 2 : new BigFraction(3).equals(exponent) ? 3 : 0;
  }
}
