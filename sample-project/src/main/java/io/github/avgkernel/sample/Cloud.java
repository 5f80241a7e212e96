package io.github.avgkernel.sample;

import io.github.avgkernel.sample.tables.LongSections;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A cloud of 1 g of water per m³, in droplets of 10 µm, that turns to rain under Long's kernel. */
final class Cloud {

  /** In s. All the water is rain long before. */
  static final double MAX_DURATION = 1e5;

  /** In m³ of water per m³ of air, and in m³. */
  private static final double WATER = 1e-6;

  private static final double MEAN_VOLUME = Aerosol.volume(20e-6);

  /** The fastest rate is about 0.03 per s, at which drops grow through a section. */
  private static final double MAX_STEP = 1;

  private final double[] q = new double[LongSections.SIZE];
  private double time;

  Cloud() {
    LongSections.project(v -> WATER / MEAN_VOLUME / MEAN_VOLUME * Math.exp(-v / MEAN_VOLUME), q);
    LongSections.limit(q);
  }

  /**
   * Moves forward to a time, by Shu and Osher's method of third order with the limiter at each
   * stage.
   */
  Cloud advanceTo(double end) {
    int steps = (int) Math.ceil((end - time) / MAX_STEP);
    double dt = (end - time) / steps;
    double[] rates = new double[q.length + 1];
    for (int step = 0; step < steps; step++) {
      double[] start = q.clone();
      for (double share : new double[] {1, 0.25, 2.0 / 3}) {
        LongSections.rates(q, rates);
        Arrays.setAll(q, i -> (1 - share) * start[i] + share * (q[i] + dt * rates[i]));
        LongSections.limit(q);
      }
    }
    time = end;
    return this;
  }

  double numberDensity() {
    return LongSections.moment(q, 0);
  }

  /**
   * Returns the share of the water that has left the lower half of the grid, which ends at a radius
   * of 71 µm.
   */
  double rainShare() {
    return Math.max(
        0,
        1
            - IntStream.range(0, LongSections.SECTIONS / 2)
                    .mapToDouble(k -> q[k * (LongSections.DEGREE + 1)])
                    .sum()
                / WATER);
  }
}
