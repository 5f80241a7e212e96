package io.github.avgkernel.formula.enclosure;

import io.github.avgkernel.formula.tape.Evaluation;
import io.github.avgkernel.formula.tape.Tape;
import io.github.avgkernel.numeric.Interval;
import java.util.BitSet;

/**
 * Narrows the range of a sum whose terms cancel, where intervals overstate it by far. A monotone
 * sum takes its range from two corners. Any other is a sum of slowly changing terms, and so changes
 * slowly itself: a lattice shows its range, to within its second differences.
 */
final class Cancellation {
  private static final int POINTS = Lattice.POINTS;
  private static final int MAX_DIRECTIONS = 3;

  private final Tape tape;
  private final Box box;
  private final Lattice lattice;
  private final byte[] noSigns;
  private final double[] values;

  Cancellation(Tape tape, Box box) {
    this.tape = tape;
    this.box = box;
    lattice = new Lattice(tape, box);
    noSigns = new byte[tape.size()];
    values = new double[tape.size()];
  }

  /** Narrows a step that does not jump. It takes a lattice only if its nonsmooth bound is 0. */
  void narrow(int step, Jet jet) {
    double[] corner = new double[box.directions()];

    boolean isMonotone = true;
    for (int k = 0; k < corner.length; k++) {
      if (!jet.slopes[k].isZero()) {

        corner[k] = jet.slopes[k].side();
        isMonotone &= corner[k] != 0;
      }
    }
    double highest = at(step, corner);
    for (int k = 0; k < corner.length; k++) {
      corner[k] = -corner[k];
    }
    Interval seen = Interval.of(at(step, corner), highest);
    if (isMonotone && seen.magnitude() < Double.POSITIVE_INFINITY) {
      jet.value = jet.value.within(seen);
    }
    // Along one direction a lattice is cheap, and also narrows the slope of the logarithm.
    if (jet.nonsmoothBound == 0
        && Integer.bitCount(lattice.directions(step)) <= (isMonotone ? 1 : MAX_DIRECTIONS)
        && !seen.hull(Interval.of(jet.centre)).holdsZero()) {
      byLattice(step, jet);
    }
    for (int k = 0; k < corner.length; k++) {
      jet.reconcile(k);
    }
  }

  private double at(int step, double[] t) {
    return Evaluation.value(tape, step, box.at(t), noSigns, values);
  }

  /** Works in the logarithm, in which a sum that keeps its sign is nearly straight. */
  private void byLattice(int step, Jet jet) {
    int[] moving = BitSet.valueOf(new long[] {lattice.directions(step)}).stream().toArray();
    double sign = Math.signum(jet.centre);
    double[] logs = lattice.of(step).clone();
    Interval range = null;
    for (int i = 0; i < logs.length; i++) {
      logs[i] = StrictMath.log(sign * logs[i]);
      if (!Double.isFinite(logs[i])) {
        return;
      }
      range = i == 0 ? Interval.of(logs[i]) : range.hull(Interval.of(logs[i]));
    }
    Interval[] logSlopes = new Interval[moving.length];
    for (int d = 0, stride = 1; d < moving.length; d++, stride *= POINTS) {
      double bend = 0;
      for (int i = 0; i < logs.length; i++) {
        int place = i / stride % POINTS;
        if (place > 0) {
          Interval rise = Interval.of(logs[i] - logs[i - stride]);
          logSlopes[d] = logSlopes[d] == null ? rise : logSlopes[d].hull(rise);
          bend =
              place > 1
                  ? Math.max(bend, Math.abs(logs[i] - 2 * logs[i - stride] + logs[i - 2 * stride]))
                  : bend;
        }
      }
      if (bend > 0.25) {
        return;
      }
      range = range.widened(bend);
      logSlopes[d] = logSlopes[d].widened(2 * bend).times((POINTS - 1) / 2.0);
    }
    jet.value =
        jet.value.within(
            Interval.of(StrictMath.exp(range.low), StrictMath.exp(range.high)).times(sign));
    for (int d = 0; d < moving.length; d++) {
      jet.logSlopes[moving[d]] =
          jet.slopes[moving[d]].isZero()
              ? jet.logSlopes[moving[d]]
              : jet.logSlopes[moving[d]].within(logSlopes[d]);
    }
  }
}
