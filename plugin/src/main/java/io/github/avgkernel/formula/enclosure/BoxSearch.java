package io.github.avgkernel.formula.enclosure;

import io.github.avgkernel.formula.tape.Tape;
import io.github.avgkernel.numeric.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * Tries to prove a claim over a region by branch and bound (Moore, Kearfott and Cloud, Introduction
 * to Interval Analysis, 2009). Whatever limit it reaches, it ends as undecided, and its caller has
 * to say what follows from that.
 *
 * @param maxBoxes the boxes that it may examine, which also bounds the memory that it takes
 * @param isDepthFirst whether it finishes one part before the next, or takes the large boxes first
 */
public record BoxSearch(int maxBoxes, boolean isDepthFirst) {
  /** How a search, or the test of one box, ends. */
  public enum Status {
    PROVEN,
    WITNESS,
    UNDECIDED
  }

  /**
   * What is known of a region.
   *
   * @param boxes from a test, the parts of an undecided box, if it has any. From a search, the
   *     witness, or the first box that stayed undecided.
   */
  public record Verdict<B>(Status status, List<B> boxes) {
    /** Returns the verdict on a box that is not to be split. */
    public static <B> Verdict<B> of(Status status) {
      return new Verdict<>(status, List.of());
    }

    /** Returns the verdict on a box whose two parts are to be examined, in this order. */
    public static <B> Verdict<B> split(B first, B second) {
      return new Verdict<>(Status.UNDECIDED, List.of(first, second));
    }

    /** Tells whether the claim holds everywhere. */
    public boolean isProven() {
      return status == Status.PROVEN;
    }
  }

  /** Examines a region, and charges each box to a budget as one enclosure of a tape. */
  public <B> Verdict<B> run(B region, Function<B, Verdict<B>> test, Tape tape, Budget budget) {
    Deque<B> open = new ArrayDeque<>(List.of(region));
    List<B> undecided = List.of();
    for (int examined = 0; examined < maxBoxes && !open.isEmpty(); examined++) {
      budget.spend((long) Budget.ENCLOSED * tape.size());
      B box = open.removeFirst();
      Verdict<B> verdict = test.apply(box);
      if (verdict.status == Status.WITNESS) {
        return new Verdict<>(Status.WITNESS, List.of(box));
      } else if (verdict.boxes.isEmpty()) {
        undecided = verdict.isProven() || !undecided.isEmpty() ? undecided : List.of(box);
      } else if (isDepthFirst) {
        open.addFirst(verdict.boxes.get(1));
        open.addFirst(verdict.boxes.get(0));
      } else {
        open.addAll(verdict.boxes);
      }
    }
    undecided = undecided.isEmpty() && !open.isEmpty() ? List.of(open.getFirst()) : undecided;
    return new Verdict<>(undecided.isEmpty() ? Status.PROVEN : Status.UNDECIDED, undecided);
  }
}
