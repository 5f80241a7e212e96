package io.github.avgkernel.formula;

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

  Node(
      Op op,
      int[] operands,
      BigFraction value,
      Grid grid,
      int inputs,
      boolean nonNegative,
      long expandedSize) {
    this.op = op;
    this.operands = operands;
    this.value = value;
    this.grid = grid;
    this.inputs = inputs;
    this.nonNegative = nonNegative;
    this.expandedSize = expandedSize;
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
  int[] operandsIn(int[] moved) {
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
