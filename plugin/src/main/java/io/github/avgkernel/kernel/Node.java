package io.github.avgkernel.kernel;

import org.apache.commons.math3.fraction.BigFraction;

/** One step of a formula. Its operands are earlier steps, named by their index. */
public final class Node {
  /** The bits of {@link #inputs} that stand for v and v1. */
  static final int VOLUMES = 3;

  final Op op;
  final int[] operands;

  /** A constant's value, or null. */
  final BigFraction value;

  /** Bit i is set if the step depends on input i: v, v1, then the free parameters. */
  final int inputs;

  /** Whether the step's form shows that it is never negative. */
  final boolean nonNegative;

  /** The number of operations, were every shared step written out. */
  final long expandedSize;

  Node(
      Op op,
      int[] operands,
      BigFraction value,
      int inputs,
      boolean nonNegative,
      long expandedSize) {
    this.op = op;
    this.operands = operands;
    this.value = value;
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

  /** Returns the value of a {@link Op#CONSTANT}. */
  public BigFraction value() {
    return value;
  }

  /** Returns which input an {@link Op#INPUT} is. */
  public int input() {
    return Integer.numberOfTrailingZeros(inputs);
  }

  boolean dependsOnVolume() {
    return (inputs & VOLUMES) != 0;
  }
}
