package io.github.avgkernel.config.data;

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
 * @param order how the values run, if the file's lines do not count
 */
public record DataLayout(
    List<String> arguments,
    Optional<String> value,
    List<BigFraction> rows,
    List<BigFraction> columns,
    Optional<Order> order) {
  public static final DataLayout NONE = naming(List.of());

  /** How a stream of numbers fills a matrix. */
  public enum Order {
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

  boolean namesColumns() {
    return !arguments.isEmpty() || value.isPresent();
  }
}
