package io.github.avgkernel.config;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * What the pom says of a data file. Each part may be empty.
 *
 * @param arguments the headers of the arguments' columns
 * @param value the header of the value's
 * @param rows the first argument's coordinates, for a file that holds values only
 * @param columns the second's
 */
record DataLayout(
    List<String> arguments,
    Optional<String> value,
    List<BigFraction> rows,
    List<BigFraction> columns) {
  static final DataLayout NONE = new DataLayout(List.of(), Optional.empty(), List.of(), List.of());

  /** Reads the long form of an element of data, and notes its mistakes. */
  static DataLayout of(Setting data) {
    data.allow(List.of("file", "arguments", "value", "rows", "columns"));
    data.require("file", "src/main/avgkernel/efficiency.csv");
    List<String> arguments =
        data.text("arguments").map(text -> List.of(text.split(" ?, ?", -1))).orElse(List.of());
    if (arguments.size() > 2 || arguments.contains("")) {
      data.get("arguments")
          .reject("a function takes one or two. Give their headers, with a comma between them.");
    }
    if (data.has("columns")) {
      data.require("rows", "10 20 30");
    }
    if (data.has("rows") && (data.has("arguments") || data.has("value"))) {
      data.get("rows")
          .reject(
              "it is for a file that holds values only, which has no columns to name. Keep either"
                  + " rows and columns, or arguments and value.");
    }
    return new DataLayout(
        arguments, data.text("value"), coordinates(data, "rows"), coordinates(data, "columns"));
  }

  private static List<BigFraction> coordinates(Setting data, String name) {
    List<BigFraction> numbers = data.numbers(name, Range.ANY);
    if (numbers.size() == 1 || new HashSet<>(numbers).size() < numbers.size()) {
      data.get(name)
          .reject(
              "it has one coordinate, or repeats one. Give two or more that differ, with blanks"
                  + " between them.");
    }
    return numbers;
  }

  boolean namesColumns() {
    return !arguments.isEmpty() || value.isPresent();
  }
}
