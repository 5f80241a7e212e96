package io.github.avgkernel.numeric;

/** What a generated method takes: an {@link Axis}, or one that has only some values. */
public interface Argument {
  /** Returns what messages call it. */
  String name();

  /** Returns the least value. */
  double min();

  /** Returns the greatest value. */
  double max();

  /** Returns the value at a share of all that it takes, from 0 to 1. */
  double at(double share);

  /** Returns the values that it takes, in words. */
  String describe();
}
