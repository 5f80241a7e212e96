package io.github.avgkernel.config.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.formula.Grid;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Assertions;

/**
 * A table of known values, written by chance in one of the layouts that people and programs use.
 *
 * @param ys the second argument's coordinates, which are one 0 if there is none
 */
public record KnownTable(List<Double> xs, List<Double> ys, String text, DataLayout layout) {
  private static final List<String> SEPARATORS = List.of(",", ", ", ";", "\t", " ", "   ");

  /** Tells the arguments apart, unless the layout is for a symmetric matrix. */
  static double value(double x, double y, boolean isSymmetric) {
    return (isSymmetric ? x : 3 * x) + y + x * y / 8 + 0.25;
  }

  public static KnownTable of(IntUnaryOperator below) {
    int form = below.applyAsInt(4);
    List<Double> xs = coordinates(below);
    boolean isSingle = form == 0 && below.applyAsInt(2) == 0;
    DataLayout.Order order = DataLayout.Order.values()[below.applyAsInt(4)];
    boolean isSymmetric = form == 3 && order.compareTo(DataLayout.Order.LOWER) >= 0;
    List<Double> ys = isSingle ? List.of(0.0) : isSymmetric ? xs : coordinates(below);
    String gap = SEPARATORS.get(below.applyAsInt(SEPARATORS.size()));
    List<List<String>> rows =
        form == 0
            ? longForm(xs, ys, gap, below)
            : form == 3 ? stream(xs, ys, order, below) : matrix(xs, ys, form == 1, gap, below);
    String body =
        rows.stream()
            .map(row -> String.join(gap, row))
            .collect(Collectors.joining(below.applyAsInt(2) == 0 ? "\n" : "\r\n"));
    String title =
        List.of("", "", "# Efficiency of drops\n", "% from a tunnel\n\n").get(below.applyAsInt(4));
    return new KnownTable(
        xs,
        ys,
        title + (gap.equals(";") && below.applyAsInt(2) == 0 ? body.replace('.', ',') : body),
        form < 2
            ? DataLayout.NONE
            : new DataLayout(
                List.of(),
                Optional.empty(),
                exact(xs),
                exact(ys),
                Optional.of(order).filter(any -> form == 3)));
  }

  private static List<BigFraction> exact(List<Double> numbers) {
    return numbers.stream().map(BigFraction::new).toList();
  }

  private static List<Double> coordinates(IntUnaryOperator below) {
    List<Double> all = new ArrayList<>(List.of(0.5 + below.applyAsInt(2)));
    for (int i = 2 + below.applyAsInt(3); i > 0; i--) {
      all.add(all.get(all.size() - 1) + 0.25 * (1 + below.applyAsInt(9)));
    }
    if (below.applyAsInt(4) == 0) {
      Collections.reverse(all);
    }
    return all;
  }

  private static List<List<String>> longForm(
      List<Double> xs, List<Double> ys, String gap, IntUnaryOperator below) {
    List<List<String>> rows = new ArrayList<>();
    List<String> header =
        new ArrayList<>(ys.size() == 1 ? List.of("radius") : List.of("radius", "ratio"));
    // No header; a size; a header; NumPy's; and pandas' with a named index, or an unnamed one.
    int style = below.applyAsInt(gap.isBlank() ? 5 : 6);
    int place = style < 2 ? header.size() : below.applyAsInt(header.size() + 1);
    header.add(place, style > 1 && below.applyAsInt(2) == 0 ? "E(1)" : "E");
    for (int i = 0; i < xs.size() * ys.size(); i++) {
      double x = xs.get(i / ys.size());
      double y = ys.get(i % ys.size());
      List<String> row =
          new ArrayList<>(ys.size() == 1 ? List.of("" + x) : List.of("" + x, "" + y));
      row.add(place, "" + value(x, y, false));
      row.addAll(0, style > 3 ? List.of("" + i) : List.of());
      rows.add(row);
    }
    header.addAll(0, style > 3 ? List.of(style == 4 ? "index" : "") : List.of());
    header.set(0, (style == 3 ? "# " : "") + header.get(0));
    if (style > 1) {
      rows.add(
          0, style == 3 && below.applyAsInt(2) == 0 ? List.of(String.join(" ", header)) : header);
    } else if (style == 1 && (ys.size() > 1 || xs.get(0) < xs.get(1))) {
      rows.add(0, List.of("" + rows.size(), "" + header.size()));
    }
    return rows;
  }

  private static List<List<String>> matrix(
      List<Double> xs,
      List<Double> ys,
      boolean hasCoordinates,
      String gap,
      IntUnaryOperator below) {
    List<List<String>> rows = new ArrayList<>();
    if (hasCoordinates) {
      rows.addAll(
          below.applyAsInt(3) == 0 ? List.of(List.of("" + xs.size(), "" + ys.size())) : List.of());
      String corner = List.of("", "r/p", "0").get(below.applyAsInt(3));
      rows.add(
          Stream.concat(
                  Stream.of(corner).filter(cell -> !cell.isEmpty() || !gap.isBlank()),
                  ys.stream().map(String::valueOf))
              .toList());
    }
    for (double x : xs) {
      rows.add(
          Stream.concat(
                  Stream.of(x).filter(any -> hasCoordinates),
                  ys.stream().map(y -> value(x, y, false)))
              .map(String::valueOf)
              .toList());
    }
    return rows;
  }

  private static List<List<String>> stream(
      List<Double> xs, List<Double> ys, DataLayout.Order order, IntUnaryOperator below) {
    List<String> all = new ArrayList<>();
    for (int n = 0; n < xs.size() * ys.size(); n++) {
      int i = order == DataLayout.Order.COLUMNS ? n % xs.size() : n / ys.size();
      int j = order == DataLayout.Order.COLUMNS ? n / xs.size() : n % ys.size();
      if (order == DataLayout.Order.LOWER ? j <= i : order != DataLayout.Order.UPPER || j >= i) {
        all.add("" + value(xs.get(i), ys.get(j), order.compareTo(DataLayout.Order.LOWER) >= 0));
      }
    }
    int width = 2 + below.applyAsInt(6);
    return IntStream.iterate(0, i -> i < all.size(), i -> i + width)
        .mapToObj(i -> all.subList(i, Math.min(all.size(), i + width)))
        .toList();
  }

  /** Reads the text, and compares every point with what was written. */
  public void assertIsRead() {
    Grid grid =
        Assertions.assertDoesNotThrow(
            () -> DataFile.read("E", text.getBytes(StandardCharsets.UTF_8), layout, warning -> {}),
            text);
    boolean isSymmetric =
        layout.order().filter(order -> order.compareTo(DataLayout.Order.LOWER) >= 0).isPresent();
    assertThat(List.of(grid.size(0), grid.size(1))).as(text).containsExactly(xs.size(), ys.size());
    for (double x : xs) {
      for (double y : ys) {
        assertThat(grid.at(x, y)).as(text).isEqualTo(value(x, y, isSymmetric));
      }
    }
  }
}
