package io.github.avgkernel.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How rows are printed. */
enum Format {
  TABLE,
  CSV;

  /** Returns one line: a cell for each text, and then for each number. */
  String line(List<String> texts, double... numbers) {
    Stream<String> cells =
        Stream.concat(
            texts.stream(),
            Arrays.stream(numbers)
                .mapToObj(x -> String.format(Locale.ROOT, this == CSV ? "%.16e" : "%.6e", x)));
    return this == CSV
        ? cells.collect(Collectors.joining(","))
        : cells.map(cell -> String.format(Locale.ROOT, "%22s", cell)).collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
