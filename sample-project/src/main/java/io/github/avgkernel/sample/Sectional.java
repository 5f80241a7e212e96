package io.github.avgkernel.sample;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Smoluchowski's equation on a geometric grid of volumes, by Kumar and Ramkrishna's fixed pivots. A
 * new particle is shared between the two nearest sections so that number and volume are both kept.
 * It starts from the exponential distribution, with a number density and a mean volume of 1.
 */
final class Sectional {
  private static final int MAX_DOUBLINGS = 60;

  /** A section with less than this share of the number and of the volume counts as empty. */
  private static final double EMPTY = 1e-12;

  private final DoubleBinaryOperator kernel;
  private final int perDoubling;
  private final double ratio;
  private double[] volumes = {0x1p-20};
  private double[] numbers = {0};
  private double time;

  Sectional(DoubleBinaryOperator kernel) {
    this(kernel, 8);
  }

  /** Takes the pivots in each doubling of the volume. */
  Sectional(DoubleBinaryOperator kernel, int perDoubling) {
    this.perDoubling = perDoubling;
    ratio = Math.pow(2, 1.0 / perDoubling);
    this.kernel = kernel;
    add(new Mode(1, 1));
  }

  /** Adds particles before the start. */
  void add(Mode mode) {
    int count =
        Math.max(
            volumes.length, perDoubling * (26 + (int) Math.ceil(Math.log(mode.u()) / Math.log(2))));
    volumes = grid(volumes[0], count);
    numbers = Arrays.copyOf(numbers, count);
    numbers[0] -= mode.n() * Math.expm1(-volumes[0] / mode.u());
    for (int i = 0; i + 1 < count; i++) {
      double width = (volumes[i + 1] - volumes[i]) / mode.u();
      double number = -mode.n() * Math.exp(-volumes[i] / mode.u()) * Math.expm1(-width);
      double upperShare = 1 / width - 1 / Math.expm1(width);
      numbers[i] += number * (1 - upperShare);
      numbers[i + 1] += number * upperShare;
    }
  }

  private double[] grid(double first, int count) {
    return DoubleStream.iterate(first, v -> v * ratio).limit(count).toArray();
  }

  /** Returns the sum of v^k over the particles. */
  double moment(int k) {
    return IntStream.range(0, numbers.length)
        .mapToDouble(i -> numbers[i] * Math.pow(volumes[i], k))
        .sum();
  }

  /** Moves forward to a time, in stages during which the distribution stays on one grid. */
  Sectional advanceTo(double end) {
    while (time < end) {
      followDistribution();
      UnaryOperator<double[]> rates = rates();
      double total = moment(0);
      double stage = 0.5 * total / Math.abs(Arrays.stream(rates.apply(numbers)).sum());
      double next = Math.min(end, time + stage);
      if (!(next > time)) {
        throw new IllegalArgumentException("the collision rate overflows. Lower --number-density");
      }
      double[] floor =
          Arrays.stream(volumes).map(v -> 0.01 * EMPTY * Math.min(total, 1 / v)).toArray();
      Ode.advance(rates, numbers, next - time, floor);
      time = next;
    }
    return this;
  }

  /** Drops the small sections that have emptied, which are stiff, and leaves room at the top. */
  private void followDistribution() {
    double total = moment(0);
    int first = 0;
    for (; numbers[first] < EMPTY * total; first++) {
      numbers[first + 1] += numbers[first] / ratio;
    }
    int last = numbers.length - 1;
    for (; numbers[last] * volumes[last] < EMPTY; last--) {
      numbers[last - 1] += numbers[last] * ratio;
      numbers[last] = 0;
    }
    int count = last - first + 4 * perDoubling;
    if (count > MAX_DOUBLINGS * perDoubling) {
      throw new IllegalArgumentException(
          "the distribution has grown wider than "
              + MAX_DOUBLINGS * perDoubling
              + " sections. Shorten --duration");
    }
    numbers = Arrays.copyOfRange(numbers, first, first + count);
    volumes = grid(volumes[first], count);
  }

  /** Returns the equations on the present grid. */
  private UnaryOperator<double[]> rates() {
    int count = volumes.length;
    // Where two particles land depends only on how many sections apart they are.
    int[] rise = new int[count];
    double[] upperShare = new double[count];
    double[][] collisions = new double[count][];
    for (int i = 0; i < count; i++) {
      double smaller = Math.pow(ratio, -i);
      rise[i] = (int) (Math.log1p(smaller) / Math.log(ratio));
      double pivot = Math.pow(ratio, rise[i]);
      upperShare[i] = (1 - pivot + smaller) / (pivot * (ratio - 1));
      double v = volumes[i];
      collisions[i] =
          Arrays.stream(volumes, 0, i + 1).map(v1 -> kernel.applyAsDouble(v, v1)).toArray();
      collisions[i][i] /= 2;
    }
    return n -> {
      double[] change = new double[count];
      // The top doubling only receives, so that no volume leaves the grid.
      for (int i = 0; i < count - perDoubling - 1; i++) {
        for (int j = 0; j <= i; j++) {
          double events = collisions[i][j] * n[i] * n[j];
          double upper = events * upperShare[i - j];
          int target = i + rise[i - j];
          change[j] -= events;
          change[target] -= upper;
          change[target + 1] += upper;
          if (target > i) {
            change[i] -= events;
            change[target] += events;
          }
        }
      }
      return change;
    };
  }
}
