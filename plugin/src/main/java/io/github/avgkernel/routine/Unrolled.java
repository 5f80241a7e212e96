package io.github.avgkernel.routine;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the generator writes out term by term. The number of terms is a constant from 1 up. */
final class Unrolled {
  private Unrolled() {}

  /** Adds from the left. */
  static double sum(int terms, IntToDoubleFunction term) {
    return IntStream.range(0, terms).mapToDouble(term).reduce(Double::sum).orElseThrow();
  }

  /** Counts the conditions that hold, with no branch. */
  static int count(int terms, IntPredicate holds) {
    return (int) IntStream.range(0, terms).filter(holds).count();
  }

  /** Becomes so many variables, so an index into it must be a constant. */
  static double[] each(int terms, IntToDoubleFunction term) {
    return IntStream.range(0, terms).mapToDouble(term).toArray();
  }
}
