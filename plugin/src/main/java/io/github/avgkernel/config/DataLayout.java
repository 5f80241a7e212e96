package io.github.avgkernel.config;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * What the pom says of a data file. Each part may be empty.
 *
 * @param arguments the headers of the arguments' columns
 * @param value the header of the value's
 * @param rows the first argument's coordinates, for a file that holds values only
 * @param columns the second's
 * @param order how the values run, if the file's lines do not count
 */
record DataLayout(
    List<String> arguments,
    Optional<String> value,
    List<BigFraction> rows,
    List<BigFraction> columns,
    Optional<Order> order) {
  static final DataLayout NONE = naming(List.of());

  /** How a stream of numbers fills a matrix. */
  enum Order {
    ROWS,
    COLUMNS,
    /** Each row from its start to the diagonal, of a symmetric matrix. */
    LOWER,
    /** Each row from the diagonal to its end. */
    UPPER
  }

  /** Returns the layout of a file in long form that has some headers. */
  static DataLayout naming(List<String> headers) {
    return new DataLayout(headers, Optional.empty(), List.of(), List.of(), Optional.empty());
  }

  /** Reads the long form of an element of data, and notes its mistakes. */
  static DataLayout of(Setting data) {
    data.allow(List.of("file", "arguments", "value", "rows", "columns", "order"));
    data.require("file", "src/main/avgkernel/efficiency.csv");
    List<String> arguments =
        data.text("arguments").map(text -> List.of(text.split(" ?, ?", -1))).orElse(List.of());
    if (arguments.size() > 2 || arguments.contains("")) {
      data.get("arguments")
          .reject("a function takes one or two. Give their headers, with a comma between them.");
    }
    if (data.has("columns") || data.has("order")) {
      data.require("rows", "10 20 30");
    }
    if (data.has("rows") && (data.has("arguments") || data.has("value"))) {
      data.get("rows")
          .reject(
              "it is for a file that holds values only, which has no columns to name. Keep either"
                  + " rows and columns, or arguments and value.");
    }
    int earlierMistakes = data.mistakeCount();
    List<BigFraction> rows = coordinates(data, "rows");
    List<BigFraction> columns = coordinates(data, "columns");
    Optional<Order> order =
        data.choice("order", List.of("rows", "columns", "lower", "upper"))
            .map(word -> Order.valueOf(word.toUpperCase(Locale.ROOT)));
    boolean isTriangle =
        order.filter(given -> given == Order.LOWER || given == Order.UPPER).isPresent();
    if (isTriangle
        && !rows.equals(columns)
        && data.has("rows")
        && data.mistakeCount() == earlierMistakes) {
      data.get("order")
          .reject(
              "a triangle is of a symmetric matrix. Give <rows> and <columns> the same"
                  + " coordinates.");
    }
    return new DataLayout(arguments, data.text("value"), rows, columns, order);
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
