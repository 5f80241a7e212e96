package io.github.avgkernel.formula.enclosure;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The steps that are fast or that switch in a box, and their votes on where to halve it. */
public final class Roughness {
  private final BitSet steps = new BitSet();
  private final double[][] rates;
  private final int directions;

  Roughness(int size, int directions) {
    rates = new double[size][];
    this.directions = directions;
  }

  /** Notes a step's variation rate along a direction. */
  void note(int step, int direction, double rate) {
    steps.set(step);
    rates[step] = rates[step] == null ? new double[directions] : rates[step];
    rates[step][direction] = Math.min(rate, Double.MAX_VALUE);
  }

  /** Notes a switch, which votes for the directions in which its switching function moves. */
  void noteSwitch(int step, Jet function) {
    steps.set(step);
    rates[step] = new double[directions];
    for (int k = 0; k < directions; k++) {
      boolean stays = function.keepsSign(k) && function.value.holdsZero();
      note(step, k, stays ? 0 : function.slopes[k].magnitude());
    }
  }

  boolean has(int step) {
    return steps.get(step);
  }

  /** Returns the steps, inner ones first. */
  public IntStream steps() {
    return steps.stream();
  }

  /**
   * Returns the direction, from a first one on, along which halving would best reduce the nonsmooth
   * bound, or −1.
   */
  public int splitAxis(int first) {
    double[] votes = new double[directions];
    for (int i = steps.nextSetBit(0); i >= 0; i = steps.nextSetBit(i + 1)) {
      double most = 0;
      for (int k = first; k < directions; k++) {
        most = Math.max(most, rates[i][k]);
      }
      for (int k = first; k < directions && most > 0; k++) {
        votes[k] += rates[i][k] / most;
      }
    }
    int worst = -1;
    for (int k = 0; k < directions; k++) {
      worst = votes[k] > (worst < 0 ? 0 : votes[worst]) ? k : worst;
    }
    return worst;
  }
}
