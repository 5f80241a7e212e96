package io.github.avgkernel.expression;

import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/** Assembles a {@link Formula}. It shares equal steps, and does rational arithmetic exactly. */
public final class FormulaBuilder {
  private static final int MAX_CONSTANT_BITS = 4096;
  private static final BigFraction MINUS_THIRD = BigFraction.ONE_THIRD.negate();

  private final List<Node> nodes = new ArrayList<>();
  private final Map<String, Integer> known = new HashMap<>();
  private final Map<Integer, String> labels = new HashMap<>();

  static String key(Op op, int[] operands, BigFraction value, int input) {
    return op + Arrays.toString(operands) + value + ":" + input;
  }

  /** Returns a step. */
  public Node node(int index) {
    return nodes.get(index);
  }

  void label(int index, String name) {
    labels.putIfAbsent(index, name);
  }

  /** Adds a number. */
  public int constant(BigFraction value) {
    return add(new Node(Op.CONSTANT, new int[0], value, 0, Fractions.sign(value) >= 0, 1));
  }

  /** Adds an input, which may be known to be positive. */
  public int input(int input, boolean positive) {
    return add(new Node(Op.INPUT, new int[0], null, 1 << input, positive, 1));
  }

  /** Adds an operation on earlier steps. */
  public int apply(Op op, int... operands) {
    BigFraction a = operands.length > 0 ? node(operands[0]).value : null;
    BigFraction b = operands.length > 1 ? node(operands[1]).value : null;
    if (a != null && (b != null || operands.length == 1)) {
      if (op.isConditional()) {
        return operands[op.holds(a.compareTo(b)) ? 2 : 3];
      }
      BigFraction exact = fold(op, a, b);
      if (exact != null
          && Fractions.bits(exact) <= MAX_CONSTANT_BITS
          && Fractions.fitsDouble(exact)) {
        return constant(exact);
      }
    }
    if (op == Op.POW && b != null) {
      // Roots are faster than pow, and spare the rounding of 1/3.
      int base = operands[0];
      if (b.equals(BigFraction.ONE)) {
        return base;
      } else if (b.equals(BigFraction.ONE_HALF)) {
        return apply(Op.SQRT, base);
      } else if (b.equals(BigFraction.ONE_THIRD) && node(base).nonNegative) {
        return apply(Op.CBRT, base);
      } else if (b.equals(MINUS_THIRD) && node(base).nonNegative) {
        return apply(Op.DIVIDE, constant(BigFraction.ONE), apply(Op.CBRT, base));
      }
    }
    int inputs = 0;
    long size = 1;
    for (int operand : operands) {
      inputs |= node(operand).inputs;
      size = Math.min(size + node(operand).expandedSize, Integer.MAX_VALUE);
    }
    return add(new Node(op, operands, null, inputs, isNonNegative(op, operands, b), size));
  }

  private static BigFraction fold(Op op, BigFraction a, BigFraction b) {
    return switch (op) {
      case NEGATE -> a.negate();
      case ABS -> a.abs();
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case DIVIDE -> Fractions.sign(b) == 0 ? null : a.divide(b);
      case MIN -> a.compareTo(b) < 0 ? a : b;
      case MAX -> a.compareTo(b) > 0 ? a : b;
      case POW -> {
        boolean small = Fractions.bits(a) * Math.abs(Fractions.toDouble(b)) <= MAX_CONSTANT_BITS;
        yield Fractions.isInteger(b) && small && Fractions.sign(a) != 0
            ? a.pow(b.getNumeratorAsInt())
            : null;
      }
      default -> null;
    };
  }

  private boolean isNonNegative(Op op, int[] operands, BigFraction second) {
    boolean a = operands.length > 0 && node(operands[0]).nonNegative;
    boolean b = operands.length > 1 && node(operands[1]).nonNegative;
    return switch (op) {
      case PI, SQRT, ABS, EXP -> true;
      case NEGATE, SUBTRACT, LOG -> false;
      case ADD, MULTIPLY, DIVIDE, MIN -> a && b;
      case MAX -> a || b;
      case CBRT -> a;
      case POW ->
          a || (second != null && Fractions.isInteger(second) && !second.getNumerator().testBit(0));
      default -> node(operands[2]).nonNegative && node(operands[3]).nonNegative;
    };
  }

  private int add(Node node) {
    Integer index =
        known.putIfAbsent(key(node.op, node.operands, node.value, node.inputs), nodes.size());
    if (index != null) {
      return index;
    }
    nodes.add(node);
    return nodes.size() - 1;
  }

  /** Adds a formula's steps, with these steps for its first inputs. Returns where each went. */
  public int[] copy(Formula formula, int... inputs) {
    int[] moved = new int[formula.size()];
    for (int i = 0; i < moved.length; i++) {
      Node node = formula.node(i);
      if (node.op == Op.INPUT) {
        moved[i] =
            node.input() < inputs.length
                ? inputs[node.input()]
                : input(node.input(), node.nonNegative);
      } else {
        moved[i] =
            node.op == Op.CONSTANT ? constant(node.value) : apply(node.op, renumber(node, moved));
      }
    }
    return moved;
  }

  /** Returns the formula of the steps that the result needs. */
  public Formula finish(int result) {
    boolean[] needed = new boolean[result + 1];
    needed[result] = true;
    for (int i = result; i >= 0; i--) {
      for (int operand : node(i).operands) {
        needed[operand] |= needed[i];
      }
    }
    int[] moved = new int[result + 1];
    List<Node> kept = new ArrayList<>();
    Map<Integer, String> keptLabels = new HashMap<>();
    for (int i = 0; i <= result; i++) {
      if (needed[i]) {
        Node node = node(i);
        moved[i] = kept.size();
        kept.add(
            new Node(
                node.op,
                renumber(node, moved),
                node.value,
                node.inputs,
                node.nonNegative,
                node.expandedSize));
        keptLabels.put(moved[i], labels.get(i));
      }
    }
    return new Formula(kept.toArray(new Node[0]), keptLabels);
  }

  private static int[] renumber(Node node, int[] moved) {
    int[] operands = node.operands.clone();
    for (int k = 0; k < operands.length; k++) {
      operands[k] = moved[operands[k]];
    }
    return operands;
  }
}
