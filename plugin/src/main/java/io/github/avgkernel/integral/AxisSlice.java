package io.github.avgkernel.integral;

import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.LimitException;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Check;
import io.github.avgkernel.table.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * One value of each listed axis. Slices are numbered with the last of those running fastest.
 *
 * @param all the axes, listed or not
 * @param index which slice it is
 */
public record AxisSlice(List<Axis> all, int index) {

  /** Returns every slice of some axes. Without a listed one, that is one slice. */
  public static List<AxisSlice> of(List<Axis> axes) {
    return IntStream.range(0, count(axes)).mapToObj(index -> new AxisSlice(axes, index)).toList();
  }

  private static int count(List<Axis> axes) {
    return axes.stream()
        .mapToInt(axis -> Math.max(1, axis.values().size()))
        .reduce(1, Math::multiplyExact);
  }

  /** Returns the slice that a point is in. */
  public static AxisSlice at(List<Axis> axes, double[] point) {
    int index = 0;
    for (int k = 0; k < point.length; k++) {
      double[] listed = axes.get(k).listed();
      index =
          listed.length == 0
              ? index
              : index * listed.length + Arrays.binarySearch(listed, point[k] + 0.0);
    }
    return new AxisSlice(axes, index);
  }

  /** Tells whether any axis is listed. */
  public boolean isPart() {
    return axes().size() < all.size();
  }

  /** Returns the axes that are left. */
  public List<Axis> axes() {
    return Axis.continuous(all);
  }

  private BigFraction value(int axis) {
    List<BigFraction> values = all.get(axis).values();
    return values.get(index / count(all.subList(axis + 1, all.size())) % values.size());
  }

  /**
   * Returns the value of an axis at a point of those that are left, if there is an axis of this
   * name.
   */
  public Optional<BigFraction> value(String name, double[] point) {
    int axis = all.stream().map(Axis::name).toList().indexOf(name);
    return axis < 0
        ? Optional.empty()
        : Optional.of(
            all.get(axis).isListed() ? value(axis) : Fractions.meantBy(whole(point)[axis]));
  }

  /** Returns a formula in the axes that are left, with the exact listed values put in. */
  public Formula bind(Formula formula) {
    List<Formula> inputs = new ArrayList<>(List.of(Formula.input(0, true), Formula.input(1, true)));
    for (int k = 0, next = Integral.SIZES; k < all.size(); k++) {
      inputs.add(
          all.get(k).isListed()
              ? Formula.constant(value(k))
              : Formula.input(next++, all.get(k).min() >= 0));
    }
    return isPart() ? formula.of(inputs) : formula;
  }

  /** Returns a point of all the axes, given one of those that are left. */
  public double[] whole(double[] part) {
    double[] point = new double[all.size()];
    for (int k = 0, next = 0; k < point.length; k++) {
      point[k] = all.get(k).isListed() ? Fractions.toDouble(value(k)) : part[next++];
    }
    return point;
  }

  /** Returns checks at points of all the axes. */
  public List<Check> whole(List<Check> checks) {
    return checks.stream()
        .map(
            check ->
                new Check(
                    Samples.key(
                        whole(check.point().stream().mapToDouble(Double::doubleValue).toArray()),
                        0),
                    check.error()))
        .toList();
  }

  /** Returns the coordinates of a point along the axes that are left. */
  public double[] part(double[] point) {
    return IntStream.range(0, point.length)
        .filter(k -> !all.get(k).isListed())
        .mapToDouble(k -> point[k])
        .toArray();
  }

  /**
   * Returns words that say which slice a line or a failure belongs to, or "" if it is the whole.
   */
  public String prefix() {
    return !isPart()
        ? ""
        : IntStream.range(0, all.size())
            .filter(k -> all.get(k).isListed())
            .mapToObj(k -> all.get(k).name() + " = " + Fractions.text(value(k)))
            .collect(Collectors.joining(", ", "for ", ", "));
  }

  /** Does work whose failure names the slice. */
  public <T> T located(Supplier<T> work) {
    try {
      return work.get();
    } catch (LimitException e) {
      throw new LimitException(prefix() + e.getMessage(), e.excess());
    } catch (ComputationException e) {
      throw isPart() ? new ComputationException(prefix() + e.getMessage()) : e;
    }
  }
}
