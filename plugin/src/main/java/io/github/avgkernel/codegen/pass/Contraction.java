package io.github.avgkernel.codegen.pass;

import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.FormulaBuilder;
import io.github.avgkernel.formula.Node;
import io.github.avgkernel.formula.Op;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Keeps a difference of equal products at 0 where a compiler fuses a multiplication with the
 * subtraction. That leaves one product's rounding error, of either sign, which a root turns into
 * NaN and a comparison into the wrong branch.
 */
final class Contraction {
  /** A difference below this share of its first term is within two roundings of 0. */
  private static final BigFraction NOISE = new BigFraction(0x1p-51);

  private Contraction() {}

  /** Returns a formula in which each difference that is exposed so is 0 if it is noise. */
  static Formula guarded(Formula formula) {
    BitSet exposed = new BitSet();
    for (int i = formula.size() - 1; i >= 0; i--) {
      Node node = formula.node(i);
      Op op = node.op();
      boolean isRoot = node.isRoot() || (op == Op.POW && node.exponent() == null);
      boolean passesOn = !node.powers().isEmpty() || op == Op.NEGATE || op == Op.ABS;
      if (isRoot || op.isConditional() || (passesOn && exposed.get(i))) {
        Arrays.stream(node.operands()).limit(op == Op.POW ? 1 : 2).forEach(exposed::set);
      }
    }
    FormulaBuilder builder = new FormulaBuilder();
    return formula.rewritten(
        builder,
        (i, moved) -> {
          Node node = formula.node(i);
          int step = builder.copy(node, moved);
          if (!exposed.get(i) || node.op() != Op.SUBTRACT || !mayFuse(formula, node)) {
            return step;
          }
          int size = builder.apply(Op.ABS, moved[node.operand(0)]);
          int noise = builder.apply(Op.MULTIPLY, builder.constant(NOISE), size);
          int zero = builder.constant(BigFraction.ZERO);
          return builder.apply(Op.IF_LESS, builder.apply(Op.ABS, step), noise, zero, step);
        });
  }

  /**
   * Tells whether an operand of a difference varies, and is more than an input or a function's
   * value.
   */
  private static boolean mayFuse(Formula formula, Node difference) {
    Set<Op> arithmetic = EnumSet.of(Op.MULTIPLY, Op.DIVIDE, Op.POW, Op.ADD, Op.SUBTRACT, Op.NEGATE);
    return Arrays.stream(difference.operands())
        .mapToObj(formula::node)
        .anyMatch(operand -> operand.inputs() != 0 && arithmetic.contains(operand.op()));
  }
}
