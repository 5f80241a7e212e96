package io.github.avgkernel.table;

import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.LimitException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * One argument of a table.
 *
 * @param name what messages call it
 * @param min the least value
 * @param max the greatest value
 * @param values the only values that it takes, ascending, or none if it takes all those between
 */
public record Axis(String name, double min, double max, List<BigFraction> values) {

  /**
   * An argument this near a listed value, relatively, is that value. A real of single precision is
   * so.
   */
  public static final double NEAR = 1e-6;

  /** Takes all the values between two. */
  public Axis(String name, double min, double max) {
    this(name, min, max, List.of());
  }

  /** Returns the axis that takes only some values. */
  public static Axis listing(String name, List<BigFraction> values) {
    List<BigFraction> sorted = new ArrayList<>(values);
    Collections.sort(sorted);
    return new Axis(
        name,
        Fractions.toDouble(sorted.get(0)),
        Fractions.toDouble(sorted.get(sorted.size() - 1)),
        List.copyOf(sorted));
  }

  /** Tells whether it takes only some values. */
  public boolean isListed() {
    return !values.isEmpty();
  }

  /** Returns those in double precision. */
  public double[] listed() {
    return values.stream().mapToDouble(Fractions::toDouble).toArray();
  }

  /** Writes them as they were given. */
  public String listText() {
    return values.stream().map(Fractions::text).collect(Collectors.joining(", "));
  }

  /** Returns those of some axes that are not listed. */
  public static List<Axis> continuous(List<Axis> axes) {
    List<Axis> continuous = new ArrayList<>();
    for (Axis axis : axes) {
      if (!axis.isListed()) {
        continuous.add(axis);
      }
    }
    return continuous;
  }

  /** Tells whether the table works in the logarithm of this argument. */
  public boolean isLogarithmic() {
    return min > 0;
  }

  /** Returns the value at a share of the range, from 0 to 1. */
  public double at(double share) {
    if (isListed()) {
      return Fractions.toDouble(
          values.get((int) Math.max(0, Math.min(values.size() - 1, share * values.size()))));
    }
    if (share == 0 || share == 1) {
      return share == 0 ? min : max;
    }
    double value =
        isLogarithmic()
            ? StrictMath.pow(min, 1 - share) * StrictMath.pow(max, share)
            : min * (1 - share) + max * share;
    return Math.max(min, Math.min(max, value));
  }

  /** Returns the share of the range at which a value lies. */
  public double shareOf(double value) {
    return isLogarithmic()
        ? StrictMath.log(value / min) / (StrictMath.log(max) - StrictMath.log(min))
        : (value - min) / (max - min);
  }

  /** Does work whose failure names a point of the axes. */
  public static <T> T located(double[] point, List<Axis> axes, Supplier<T> work) {
    try {
      return work.get();
    } catch (ComputationException e) {
      throw point.length == 0 || e instanceof LimitException
          ? e
          : new ComputationException("at " + describe(axes, point) + ", " + e.getMessage());
    }
  }

  /** Writes a point for a message. */
  public static String describe(List<Axis> axes, double[] point) {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < point.length; i++) {
      text.add(axes.get(i).name() + " = " + Decimals.rounded(point[i], 8));
    }
    return text.toString();
  }
}
