package io.github.avgkernel.codegen.pass;

import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.Node;
import io.github.avgkernel.numeric.Fractions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;

/**
 * Which steps of a formula a value needs whichever way its conditions go. Any other step is
 * computed inside the branch that takes it, since elsewhere it may divide by zero or take the root
 * of a negative number.
 */
public final class Demand {

  /**
   * A step that several branches share is written out in each. Past so many steps in all, each is
   * computed once and first.
   */
  private static final int MAX_WRITTEN = 3000;

  private final Formula formula;
  private final BitSet[] needs;
  private int written;

  /** The steps that are computed outside any branch. */
  public final BitSet first = new BitSet();

  private Demand(Formula formula) {
    this.formula = formula;
    needs = new BitSet[formula.size()];
  }

  /**
   * Analyses some formulas.
   *
   * @param positive a mask of the inputs that are positive, if steps that cannot fail are to come
   *     first
   */
  public static Demand of(Steps steps, OptionalInt positive) {
    Formula formula = steps.formula();
    Demand demand = new Demand(formula);
    int last = formula.size() - 1;
    boolean isLazy = false;
    for (int i = 0; i <= last && last < 2 * MAX_WRITTEN; i++) {
      isLazy |= formula.node(i).op().isConditional();
    }
    for (int i = 0; isLazy && i <= last; i++) {
      demand.find(i);
    }
    for (int result : steps.results()) {
      isLazy = isLazy && demand.fits(result, demand.first);
      if (isLazy) {
        demand.first.or(demand.needs[result]);
      }
    }
    if (!isLazy) {
      demand.first.set(0, last + 1);
    } else if (positive.isPresent()) {
      demand.addHarmless(positive.getAsInt());
    }
    return demand;
  }

  private void find(int step) {
    Node node = formula.node(step);
    needs[step] = new BitSet();
    if (node.op().isConditional()) {
      needs[step].or(needs[node.operand(2)]);
      needs[step].and(needs[node.operand(3)]);
    }
    for (int k = 0; k < Math.min(2, node.op().arity()); k++) {
      needs[step].or(needs[node.operand(k)]);
    }
    needs[step].set(step);
  }

  private boolean fits(int step, BitSet known) {
    BitSet all = (BitSet) known.clone();
    all.or(needs[step]);
    for (int i = needs[step].nextSetBit(0);
        i >= 0 && written <= MAX_WRITTEN;
        i = needs[step].nextSetBit(i + 1)) {
      Node node = formula.node(i);
      written += known.get(i) ? 0 : 1;
      if (!known.get(i) && node.op().isConditional()) {
        fits(node.operand(2), all);
        fits(node.operand(3), all);
      }
    }
    return written <= MAX_WRITTEN;
  }

  /** A sum computes such steps outside its inner loop. */
  private void addHarmless(int positiveInputs) {
    BitSet positive = new BitSet();
    for (int i = 0; i < formula.size(); i++) {
      Node node = formula.node(i);
      boolean a = node.op().arity() > 0 && positive.get(node.operand(0));
      boolean b = node.op().arity() > 1 && positive.get(node.operand(1));
      positive.set(
          i,
          switch (node.op()) {
            case INPUT -> (node.inputs() & positiveInputs) != 0;
            case CONSTANT -> Fractions.sign(node.value()) > 0;
            case PI, EXP -> true;
            case SQRT, CBRT, POW -> a;
            case MULTIPLY, DIVIDE -> a && b;
            case ADD, HYPOT -> (a || b) && node.isNonNegative();
            default -> false;
          });
      boolean isHarmless =
          switch (node.op()) {
            case DIVIDE -> b;
            case SQRT, POW, LOG, LOG10, LOG1P, LGAMMA -> a;
            case EXP, EXPM1, EXPREL, SINH, COSH -> false;
            default -> true;
          };
      first.set(
          i, first.get(i) || (isHarmless && Arrays.stream(node.operands()).allMatch(first::get)));
    }
  }

  /** Returns the steps that a branch with this value needs, ascending. */
  public int[] of(int step) {
    return first.get(step) ? new int[0] : needs[step].stream().toArray();
  }
}
