package io.github.avgkernel.sample;

import io.github.avgkernel.sample.tables.GolovinSections;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/**
 * Times generated sections and fixed pivots on the additive kernel, each at about the resolution
 * that gives the second moment at t = 3 to 1e-3.
 */
public final class GolovinBenchmark {
  private static final double TIME = 3;
  private static final double ACCURACY = 1e-3;

  private GolovinBenchmark() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    // The pivots' error goes about as the square of their spacing, and this run warms the JVM up.
    double coarse = error(new Sectional(Double::sum, 16).advanceTo(TIME).moment(2));
    int pivots = (int) Math.ceil(16 * Math.sqrt(Math.abs(coarse) / ACCURACY));
    generated();
    double ours =
        time(GolovinSections.SECTIONS + " generated sections", GolovinBenchmark::generated);
    double theirs =
        time(
            pivots + " pivots in a doubling",
            () -> new Sectional(Double::sum, pivots).advanceTo(TIME).moment(2));
    System.out.println(String.format(Locale.ROOT, "ratio %.2g", ours / theirs));
  }

  /** Both take the same method in time, to the same tolerance. */
  private static double generated() {
    double[] q = new double[GolovinSections.SIZE];
    double[] out = new double[q.length + 1];
    double[] floor = new double[q.length];
    Arrays.fill(floor, 1e-14);
    GolovinSections.project(v -> Math.exp(-v), q);
    Ode.advance(
        state -> {
          GolovinSections.rates(state, out);
          return out;
        },
        q,
        TIME,
        floor);
    return GolovinSections.moment(q, 2);
  }

  private static double error(double secondMoment) {
    return secondMoment / (2 * Math.exp(2 * TIME)) - 1;
  }

  private static double time(String name, DoubleSupplier secondMoment) {
    long start = System.nanoTime();
    double error = error(secondMoment.getAsDouble());
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.println(
        String.format(Locale.ROOT, "%s: %.3g s, with an error of %.2g", name, seconds, error));
    return seconds;
  }
}
