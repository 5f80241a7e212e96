package io.github.avgkernel.kernel;

import io.github.avgkernel.numeric.ComputationException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.core.DD;

/**
 * Finds where watched quantities cross zero or peak along a line.
 *
 * <p>A grid alone would miss a narrow window. But a window is narrow because some inner quantity
 * passes through zero or an extreme there. So the quantities are taken from the inside out, and
 * each break adds samples that close in on it, which the outer quantities then see.
 */
public final class BreakScan {
  public static final int MAX_BREAKS = 200;

  private static final double GOLDEN = 0.3819660112501051;

  /**
   * A place where the kernel may not be smooth.
   *
   * @param position the coordinate on the line
   * @param watch the index of the reading that showed it
   * @param isZero true for a change of sign, false for an extreme
   */
  public record Break(DD position, int watch, boolean isZero) {}

  private static final class Sample {
    final DD position;
    final double[] readings;
    Break found;

    Sample(DD position, double[] readings) {
      this.position = position;
      this.readings = readings;
    }
  }

  private final Function<DD, double[]> line;
  private final double resolution;
  private final List<Sample> samples = new ArrayList<>();
  private int count;

  /**
   * Scans a line.
   *
   * @param line gives the readings at a position, with 0 for one whose sign is unknown
   * @param grid the first samples, ascending, ends included
   * @param resolution how finely the line tells positions of size 1 apart
   */
  public BreakScan(Function<DD, double[]> line, double[] grid, double resolution) {
    this.line = line;
    this.resolution = resolution;
    for (double position : grid) {
      samples.add(sample(DD.of(position)));
    }
    for (int watch = 0; watch < samples.get(0).readings.length; watch++) {
      boolean changed = true;
      while (changed) {
        changed = findZero(watch) || findExtreme(watch);
      }
    }
  }

  /** Returns the breaks, ascending. */
  public List<Break> breaks() {
    List<Break> breaks = new ArrayList<>();
    for (Sample sample : samples) {
      if (sample.found != null) {
        breaks.add(sample.found);
      }
    }
    return breaks;
  }

  /** Returns text that changes when a zero comes, goes or passes another, or a sign flips. */
  public String pattern() {
    StringBuilder pattern = new StringBuilder();
    for (int watch = 0; watch < samples.get(0).readings.length; watch++) {
      double first = 0;
      for (int i = 0; i < samples.size() && first == 0; i++) {
        first = samples.get(i).readings[watch];
      }
      pattern.append(first > 0 ? '+' : '-');
    }
    for (Break found : breaks()) {
      pattern.append(found.isZero ? " " + found.watch : "");
    }
    return pattern.toString();
  }

  private Sample sample(DD position) {
    return new Sample(position, line.apply(position));
  }

  private double grain(DD position) {
    return resolution * Math.max(1, Math.abs(position.hi()));
  }

  private static double gap(Sample low, Sample high) {
    return high.position.subtract(low.position).hi();
  }

  private boolean findZero(int watch) {
    Sample last = null;
    boolean explained = false;
    for (Sample sample : samples) {
      double reading = sample.readings[watch];
      if (reading > 0 || reading < 0) {
        if (last != null && !explained && reading > 0 != last.readings[watch] > 0) {
          mark(zeroBetween(last, sample, watch), watch, true);
          return true;
        }
        last = sample;
        explained = false;
      } else {
        explained |= sample.found != null;
      }
    }
    return false;
  }

  /** Regula falsi with the Illinois rule, and a bisection whenever that is slow. */
  private Sample zeroBetween(Sample start, Sample end, int watch) {
    Sample low = start;
    Sample high = end;
    double atLow = low.readings[watch];
    double atHigh = high.readings[watch];
    int streak = 0;
    for (int i = 0; gap(low, high) > grain(low.position); i++) {
      double share = atLow / (atLow - atHigh);
      share = (i > 8 && i % 2 == 0) || !(share > 0 && share < 1) ? 0.5 : share;
      Sample middle = sample(low.position.add(gap(low, high) * share));
      double reading = middle.readings[watch];
      if (!(reading > 0 || reading < 0)) {
        return middle;
      }
      if (reading > 0 == start.readings[watch] > 0) {
        low = middle;
        atLow = reading;
        atHigh /= streak < 0 ? 2 : 1;
        streak = -1;
      } else {
        high = middle;
        atHigh = reading;
        atLow /= streak > 0 ? 2 : 1;
        streak = 1;
      }
    }
    return low;
  }

  private boolean findExtreme(int watch) {
    for (int i = 1; i + 1 < samples.size(); i++) {
      Sample before = samples.get(i - 1);
      Sample middle = samples.get(i);
      Sample after = samples.get(i + 1);
      double left = before.readings[watch] / middle.readings[watch];
      double right = after.readings[watch] / middle.readings[watch];
      double least = Math.min(left, right);
      double most = Math.max(left, right);
      // The edge of a plateau is no extreme.
      boolean dips = least > 1 && most > 1.1 && most < Double.POSITIVE_INFINITY;
      boolean peaks = least > 0 && least < 0.9 && most < 1;
      if ((dips || peaks) && before.found == null && middle.found == null && after.found == null) {
        Sample extreme = extremeBetween(before, middle, after, watch, dips);
        if (extreme.readings[watch] / middle.readings[watch] < 0) {
          insert(extreme);
        } else {
          mark(extreme, watch, false);
        }
        return true;
      }
    }
    return false;
  }

  /** Golden-section search. It stops early where a dip reaches zero. */
  private Sample extremeBetween(Sample start, Sample guess, Sample end, int watch, boolean dips) {
    Sample low = start;
    Sample best = guess;
    Sample high = end;
    double sign = Math.signum(guess.readings[watch]);
    while (gap(low, high) > 8 * grain(best.position) && sign * best.readings[watch] > 0) {
      boolean rightwards = gap(best, high) > gap(low, best);
      Sample next = sample(best.position.add(GOLDEN * gap(best, rightwards ? high : low)));
      double gain = sign * (dips ? 1 : -1) * (best.readings[watch] - next.readings[watch]);
      Sample dropped = gain > 0 ? best : next;
      best = gain > 0 ? next : best;
      if (gain > 0 == rightwards) {
        low = dropped;
      } else {
        high = dropped;
      }
    }
    return best;
  }

  private void mark(Sample sample, int watch, boolean isZero) {
    if (++count > 50 * MAX_BREAKS || breaks().size() >= MAX_BREAKS) {
      throw new ComputationException(
          "the kernel has more than "
              + MAX_BREAKS
              + " kinks, jumps and peaks, which is the limit. Split it into a sum of kernels, whose"
              + " averages add.");
    }
    for (Sample known : samples) {
      if (known.found != null && Math.abs(gap(known, sample)) < 200 * grain(sample.position)) {
        known.readings[watch] = 0;
        return;
      }
    }
    Sample placed = insert(sample);
    placed.found = new Break(placed.position, watch, isZero);
    placed.readings[watch] = isZero ? 0 : placed.readings[watch];
    for (double offset = 1e-2; offset > 1e3 * grain(placed.position); offset *= 1e-3) {
      for (int side = -1; side <= 1; side += 2) {
        DD position = placed.position.add(side * offset);
        if (position.hi() > samples.get(0).position.hi()
            && position.hi() < samples.get(samples.size() - 1).position.hi()) {
          insert(sample(position));
        }
      }
    }
  }

  /** Returns the sample, or the one that already stands in its place. */
  private Sample insert(Sample sample) {
    int index = 0;
    while (index < samples.size() && gap(samples.get(index), sample) > 0) {
      index++;
    }
    if (index == samples.size() || gap(samples.get(index), sample) < 0) {
      samples.add(index, sample);
    }
    return samples.get(index);
  }
}
