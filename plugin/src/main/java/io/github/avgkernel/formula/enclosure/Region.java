package io.github.avgkernel.formula.enclosure;

import io.github.avgkernel.formula.enclosure.BoxSearch.Verdict;
import io.github.avgkernel.formula.tape.Tape;

/** A box of a search, and the tape without the switches that a larger box has decided. */
public record Region(Tape tape, Box box) {
  /** A little off the middle, so that no zero set at a round number falls on the edge of a part. */
  public static final double OFF_CENTRE = -0.0258;

  /** Returns the verdict that splits this along a direction, with the upper part first or last. */
  public Verdict<Region> split(int direction, boolean isUpperFirst) {
    Region lower = new Region(tape, box.part(direction, -1, OFF_CENTRE));
    Region upper = new Region(tape, box.part(direction, OFF_CENTRE, 1));
    return isUpperFirst ? Verdict.split(upper, lower) : Verdict.split(lower, upper);
  }
}
