package io.github.avgkernel.codegen.api;

import io.github.avgkernel.method.sectional.Couplings;
import io.github.avgkernel.routine.SectionRates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The order in which a class stores the coefficients of a grid that are not zero.
 *
 * <p>A run pairs one section with neighbouring ones that are not larger, and has a block of
 * coefficients for each. So its loop is a dot product over the state. Most sections have one long
 * run of each kind, and a few short ones.
 */
final class Runs {

  /**
   * One run.
   *
   * @param isLoss whether each of its smaller sections changes by its own part. Otherwise only
   *     their sum counts.
   * @param target the section that gains that sum
   * @param channel the degree in the series that it changes
   * @param start where its first block is
   */
  record Run(boolean isLoss, int target, int channel, int larger, int first, int last, int start) {}

  /** By their targets, and for each those that are no loss first. */
  private final List<Run> runs = new ArrayList<>();

  /** The number of each stored coefficient among the {@link Couplings}. */
  final List<Integer> stored = new ArrayList<>();

  /** Where the mean kernels start, at degree 0. */
  private final int meanKernels;

  private final Couplings couplings;
  private final IntPredicate isZero;

  Runs(Couplings couplings, IntPredicate isZero) {
    this.couplings = couplings;
    this.isZero = isZero;
    int count = couplings.grid.count();
    for (int k = 0; k <= count; k++) {
      for (boolean isLoss : List.of(false, true)) {
        for (int larger = 0; larger <= Math.min(k, count - 1); larger++) {
          for (int c = 0; c < couplings.grid.terms(); c++) {
            addRuns(isLoss, k, c, larger);
          }
        }
      }
    }
    meanKernels = stored.size();
    for (int i = 0; i < count && couplings.grid.degree() == 0; i++) {
      for (int j = 0; j <= i; j++) {
        stored.add(couplings.meanKernel(i, j));
      }
    }
  }

  /** Returns the routine that goes through them. */
  SectionRates rates() {
    int terms = couplings.grid.terms();
    IntStream rows =
        runs.stream()
            .flatMapToInt(
                run ->
                    IntStream.of(run.larger * terms, run.first, run.last, run.start, run.channel));
    int[] first = new int[2 * couplings.grid.count() + 3];
    runs.forEach(run -> first[2 * run.target + (run.isLoss ? 2 : 1)]++);
    Arrays.parallelPrefix(first, Integer::sum);
    // A last zero keeps the array from being empty.
    int[] table = IntStream.concat(rows, IntStream.of(0)).toArray();
    return new SectionRates(couplings.grid.count(), terms, table, first, meanKernels);
  }

  private void addRuns(boolean isLoss, int k, int c, int larger) {
    if (!isLoss) {
      addRuns(false, k, c, larger, larger + 1, j -> block(couplings.block(larger, j, k), c, false));
    }
    if (c == 0 ? isLoss : !isLoss) {
      // The volume of the smaller particle goes to k. Only its mean is also that particle's loss.
      addRuns(isLoss, k, c, larger, larger, j -> block(couplings.block(j, larger, k), c, true));
    } else if (isLoss && k == larger) {
      addRuns(true, k, c, larger, larger, j -> block(couplings.block(j, larger, j), c, true));
    }
  }

  private void addRuns(
      boolean isLoss, int k, int c, int larger, int end, IntFunction<List<Integer>> blocks) {
    int first = 0;
    int start = stored.size();
    for (int smaller = 0; smaller <= end; smaller++) {
      List<Integer> block = smaller < end ? blocks.apply(smaller) : List.of();
      if (block.isEmpty() && smaller > first) {
        runs.add(new Run(isLoss, k, c, larger, first, smaller - 1, start));
      }
      stored.addAll(block);
      first = block.isEmpty() ? smaller + 1 : first;
      start = block.isEmpty() ? stored.size() : start;
    }
  }

  /**
   * Returns a block's terms of one degree with the larger section's degree running fastest, or none
   * if they are all zero.
   */
  private List<Integer> block(int start, int c, boolean isSmallerFirst) {
    List<Integer> terms = new ArrayList<>();
    for (int ofSmaller = 0; start >= 0 && ofSmaller < couplings.grid.terms(); ofSmaller++) {
      for (int ofLarger = 0; ofLarger < couplings.grid.terms(); ofLarger++) {
        int a = isSmallerFirst ? ofSmaller : ofLarger;
        terms.add(start + couplings.term(a, isSmallerFirst ? ofLarger : ofSmaller, c));
      }
    }
    return terms.stream().allMatch(isZero::test) ? List.of() : terms;
  }
}
