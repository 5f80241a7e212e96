package io.github.avgkernel.formula;

import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/** One step of a formula. Its operands are earlier steps, named by their index. */
public final class Node {

  final Op op;
  final int[] operands;

  final BigFraction value;
  final Grid grid;

  final int inputs;

  final boolean nonNegative;

  final long expandedSize;

  /** The exponent of a {@link Op#POW}, if that is a rational constant. */
  private final BigFraction exponent;

  /** Takes a constant, an input, or what is made of some steps. */
  Node(
      Op op,
      int[] operands,
      List<Node> parts,
      BigFraction value,
      Grid grid,
      int input,
      boolean nonNegative) {
    this.op = op;
    this.operands = operands;
    this.value = value;
    this.grid = grid;
    this.nonNegative = nonNegative;
    int mask = input;
    long size = 1;
    for (Node part : parts) {
      mask |= part.inputs;
      size = Math.min(size + part.expandedSize, Integer.MAX_VALUE);
    }
    inputs = mask;
    expandedSize = value == null ? size : 1;
    exponent = op == Op.POW ? parts.get(1).value : null;
  }

  /** Returns the step with its operands where they went, among some steps. */
  Node movedTo(int[] moved, List<Node> steps) {
    int[] own = operandsIn(moved);
    return new Node(op, own, parts(own, steps), value, grid, inputs, nonNegative);
  }

  static List<Node> parts(int[] operands, List<Node> steps) {
    List<Node> parts = new ArrayList<>(operands.length);
    for (int operand : operands) {
      parts.add(steps.get(operand));
    }
    return parts;
  }

  /**
   * Returns the rational powers of its first operands whose product it is, or none if it is no such
   * product. See {@link Powers}.
   */
  public List<BigFraction> powers() {
    return switch (op) {
      case MULTIPLY -> List.of(BigFraction.ONE, BigFraction.ONE);
      case DIVIDE -> List.of(BigFraction.ONE, BigFraction.MINUS_ONE);
      case SQRT -> List.of(BigFraction.ONE_HALF);
      case CBRT -> List.of(BigFraction.ONE_THIRD);
      default -> exponent == null ? List.of() : List.of(exponent);
    };
  }

  /** Tells whether it is a power that is rational and not whole. */
  public boolean isRoot() {
    return powers().size() == 1 && !Fractions.isInteger(powers().get(0));
  }

  /** Returns the exponent of a {@link Op#POW} if that is a rational constant, and else null. */
  public BigFraction exponent() {
    return exponent;
  }

  /** Returns the operation. */
  public Op op() {
    return op;
  }

  /** Returns the index of an operand. */
  public int operand(int position) {
    return operands[position];
  }

  /** Returns the value of a {@link Op#CONSTANT}, or null. */
  public BigFraction value() {
    return value;
  }

  /** Returns the data of a {@link Op#DATA}. */
  public Grid grid() {
    return grid;
  }

  /** Returns which input an {@link Op#INPUT} is. */
  public int input() {
    return Integer.numberOfTrailingZeros(inputs);
  }

  /** Returns a mask with bit i set if the step depends on input i. */
  public int inputs() {
    return inputs;
  }

  /** Tells whether the step's form shows that it is never negative. */
  public boolean isNonNegative() {
    return nonNegative;
  }

  /** Returns the number of operations, were every shared step written out. */
  public long expandedSize() {
    return expandedSize;
  }

  /** Returns where the operands went, given that for each step. */
  public int[] operandsIn(int[] moved) {
    int[] result = new int[operands.length];
    for (int k = 0; k < result.length; k++) {
      result[k] = moved[operands[k]];
    }
    return result;
  }

  /** Tells whether it is a function that is analysed in another form. */
  public boolean hasForm() {
    return inputs != 0 && op.isFunction() && op.function().form != null;
  }

  /** Returns the indices of the operands. */
  public int[] operands() {
    return operands.clone();
  }
}
