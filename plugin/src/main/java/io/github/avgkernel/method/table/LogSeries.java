package io.github.avgkernel.method.table;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * ln(x/c) as 2·atanh(s) with s = (x − c)/(x + c), by the first terms of its series (Abramowitz and
 * Stegun, 4.1.27). In a narrow piece and at a loose tolerance, a few are enough.
 */
public record LogSeries(int terms) {
  /** A series of more terms gains nothing on the library. */
  private static final int MAX_TERMS = 7;

  /**
   * Returns the shortest series with at most this error for |ln(x/c)| up to a bound, if one is
   * short.
   */
  static Optional<LogSeries> within(double error, double bound) {
    double s = StrictMath.tanh(bound / 2);
    return IntStream.rangeClosed(1, MAX_TERMS)
        .filter(
            terms -> coefficient(terms) * StrictMath.pow(s, 2 * terms + 1) <= error * (1 - s * s))
        .mapToObj(LogSeries::new)
        .findFirst();
  }

  /** Returns the longest of some series, if none is missing. */
  public static Optional<LogSeries> longest(List<Optional<LogSeries>> all) {
    return all.contains(Optional.<LogSeries>empty())
        ? Optional.empty()
        : all.stream().flatMap(Optional::stream).max(Comparator.comparingInt(LogSeries::terms));
  }

  /** Returns the coefficient of s^(2k + 1). */
  public static double coefficient(int k) {
    return 2.0 / (2 * k + 1);
  }

  double at(double x, double centre) {
    double s = (x - centre) / (x + centre);
    double sum = coefficient(terms - 1);
    for (int k = terms - 2; k >= 0; k--) {
      sum = coefficient(k) + s * s * sum;
    }
    return s * sum;
  }
}
