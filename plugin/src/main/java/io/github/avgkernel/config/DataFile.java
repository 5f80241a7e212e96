package io.github.avgkernel.config;

import io.github.avgkernel.expression.Grid;
import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.expression.parse.Spelling;
import io.github.avgkernel.expression.parse.TypedText;
import io.github.avgkernel.numeric.Fractions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Reads a function of one or two arguments from a file: in long form, with the arguments and then
 * the value in each row, or as a matrix with the first argument down its first column.
 */
public final class DataFile {
  public static final int MAX_BYTES = 2 << 20;
  public static final int MAX_POINTS = 20_000;

  /** A cell that can be read only as a decimal with a comma. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?![-+]?[1-9][0-9]{0,2},[0-9]{3}$).*,.*");

  private final List<DataText.Row> rows;
  private final SortedMap<BigFraction, SortedMap<BigFraction, Point>> points = new TreeMap<>();
  private int count;
  private boolean hasDecimalCommas;

  private record Point(BigFraction value, int line) {}

  private DataFile(List<DataText.Row> rows) {
    this.rows = rows;
  }

  /** Reads a file, or throws an {@link InputException} with the line and the remedy. */
  static Grid read(String name, Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          "there is no file " + file + ". Give its path from the pom's directory.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(name, in.readNBytes(MAX_BYTES + 1));
    } catch (IOException e) {
      throw new InputException("it cannot be read: " + e + ". Check its permissions.");
    }
  }

  /** Reads a file's content, or throws an {@link InputException} with the line and the remedy. */
  public static Grid read(String name, byte[] content) {
    if (content.length > MAX_BYTES) {
      throw new InputException(
          "it is larger than the limit of " + (MAX_BYTES >> 20) + " MB. Keep fewer points.");
    }
    return new DataFile(DataText.rows(content)).grid(name);
  }

  private static InputException error(int line, String problem) {
    return new InputException("line " + line + ": " + problem);
  }

  private Grid grid(String name) {
    int first = 0;
    while (first < rows.size() && !rows.get(first).isData()) {
      first++;
    }
    if (first == rows.size()) {
      rows.forEach(row -> checkHeading(row, row.cells().size()));
      throw new InputException(
          "it has no row of two or more numbers. Give the arguments and then the value in each row,"
              + " separated by commas, semicolons, tabs or blanks.");
    }
    // A matrix's first row may lack its corner, or have a number there.
    int width = rows.get(Math.min(first + 1, rows.size() - 1)).cells().size();
    boolean lacksCorner = width > 2 && rows.get(first).cells().size() == width - 1;
    width = lacksCorner ? width : rows.get(first).cells().size();
    boolean hasCorner =
        !lacksCorner
            && width > 2
            && first > 0
            && rows.get(first - 1).trailingNumbers() == width - 1;
    int top = hasCorner ? first - 1 : first;
    for (DataText.Row row : rows.subList(0, top)) {
      checkHeading(row, width);
    }
    List<DataText.Row> body = rows.subList(top, rows.size());
    hasDecimalCommas =
        body.stream()
            .flatMap(row -> row.cells().stream())
            .anyMatch(cell -> DataText.isNumber(cell) && DECIMAL_COMMA.matcher(cell).matches());
    if (!lacksCorner && !hasCorner && width > 3 && top > 0) {
      checkCoordinates(rows.get(top - 1), width);
    }
    if (lacksCorner || hasCorner || width > 3) {
      readMatrix(body, width, !lacksCorner && !hasCorner);
    } else {
      for (DataText.Row row : body) {
        List<BigFraction> numbers = numbers(row, 0, width);
        add(
            numbers.get(0),
            width == 2 ? BigFraction.ZERO : numbers.get(1),
            new Point(numbers.get(width - 1), row.line()),
            width - 1);
      }
    }
    return complete(name, width > 2);
  }

  /** Refuses a row above the data that is more likely a point with a slip in it than a heading. */
  private void checkHeading(DataText.Row row, int width) {
    List<String> cells = row.cells();
    long numeric =
        cells.stream()
            .filter(cell -> cell.matches("(?i)(\\W{0,2}[0-9].*|\\S\\W?[0-9]+|nan|n/?a|inf|)"))
            .count();
    boolean startsAsPoint =
        cells.size() <= width
            && DataText.isNumber(cells.get(0))
            && (cells.size() > 1 || !cells.get(0).matches("[0-9]+"));
    if (startsAsPoint
        || (cells.size() == width
            && numeric == width
            && cells.stream().anyMatch(cell -> cell.matches("\\W*[0-9].*")))) {
      numbers(row, 0, width);
    }
  }

  /** Refuses a row that would be a matrix's first but for one cell. */
  private void checkCoordinates(DataText.Row row, int width) {
    int size = row.cells().size();
    if (size <= width && row.cells().stream().filter(DataText::isNumber).count() >= width - 2) {
      numbers(row, size == width ? 1 : 0, width);
    }
  }

  private void readMatrix(List<DataText.Row> body, int width, boolean cornerIsNumber) {
    DataText.Row top = body.get(0);
    String corner = top.cells().get(0);
    if (cornerIsNumber
        && !corner.matches("0([.,]0*)?([eE]\\+0+)?")
        && !corner.equals(Integer.toString(width - 1))) {
      throw error(
          top.line(),
          "it has "
              + width
              + " numbers, which is ambiguous. For a matrix, leave the first cell empty and give"
              + " the second argument along this row. In long form, give at most two arguments and"
              + " the value, and no decimal commas between commas.");
    }
    List<BigFraction> columns = numbers(top, top.cells().size() - width + 1, top.cells().size());
    if (new HashSet<>(columns).size() < columns.size()) {
      throw error(top.line(), "a coordinate of the matrix is repeated. Keep one column for each.");
    }
    for (DataText.Row row : body.subList(1, body.size())) {
      List<BigFraction> numbers = numbers(row, 0, width);
      for (int j = 1; j < width; j++) {
        add(numbers.get(0), columns.get(j - 1), new Point(numbers.get(j), row.line()), 2);
      }
    }
  }

  private List<BigFraction> numbers(DataText.Row row, int from, int width) {
    List<BigFraction> numbers = new ArrayList<>();
    for (String cell : row.cells().subList(from, row.cells().size())) {
      String quoted =
          "cell " + (from + numbers.size() + 1) + ", '" + Spelling.shorten(cell, 40) + "': ";
      if (hasDecimalCommas && DataText.isNumber(cell) && cell.indexOf('.') >= 0) {
        throw error(
            row.line(),
            quoted
                + "the point is ambiguous, since other cells have decimal commas. Use one decimal"
                + " mark throughout, and no separators of thousands.");
      }
      try {
        numbers.add(TypedText.number(hasDecimalCommas ? cell.replace(',', '.') : cell));
      } catch (InputException e) {
        throw error(row.line(), quoted + e.getMessage() + " Start a comment with #.");
      }
    }
    if (row.cells().size() != width) {
      throw error(
          row.line(),
          "it has "
              + row.cells().size()
              + " cells in place of "
              + width
              + ". Give every row the same cells, with the same separator.");
    }
    return numbers;
  }

  private static String describe(BigFraction x, BigFraction y, int arity) {
    return Fractions.text(x) + (arity == 1 ? "" : ", " + Fractions.text(y));
  }

  private void add(BigFraction x, BigFraction y, Point point, int arity) {
    if (++count > MAX_POINTS) {
      throw error(
          point.line, "the data passes the limit of " + MAX_POINTS + " points. Keep fewer.");
    }
    Point earlier = points.computeIfAbsent(x, key -> new TreeMap<>()).putIfAbsent(y, point);
    if (earlier != null) {
      throw error(
          point.line,
          "the point at "
              + describe(x, y, arity)
              + " is already in line "
              + earlier.line
              + ". Keep one. In long form, the arguments come first and the value last.");
    }
  }

  private Grid complete(String name, boolean hasTwoArguments) {
    NavigableSet<BigFraction> columns = new TreeSet<>();
    points.values().forEach(row -> columns.addAll(row.keySet()));
    List<BigFraction> values = new ArrayList<>();
    points.forEach(
        (x, row) -> {
          for (BigFraction y : columns) {
            if (!row.containsKey(y)) {
              throw error(
                  row.get(row.firstKey()).line,
                  "it has a point at "
                      + Fractions.text(x)
                      + ", but that at "
                      + describe(x, y, 2)
                      + " is missing. Give a value for every pair of coordinates.");
            }
            values.add(row.get(y).value);
          }
        });
    for (Set<BigFraction> axis :
        hasTwoArguments ? List.of(points.keySet(), columns) : List.of(points.keySet())) {
      if (axis.size() < 2
          || axis.stream().mapToDouble(Fractions::toDouble).distinct().count() < axis.size()) {
        throw error(
            rows.get(rows.size() - 1).line(),
            "by its end, an argument has fewer than two coordinates, or two that a double cannot"
                + " tell apart. Give each at least two, and round them to 15 digits.");
      }
    }
    return new Grid(name, List.copyOf(points.keySet()), List.copyOf(columns), values);
  }
}
