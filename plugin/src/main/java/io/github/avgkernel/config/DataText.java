package io.github.avgkernel.config;

import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.expression.parse.TypedText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a data file, in whichever encoding and with whichever separator it was saved. */
final class DataText {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]? ?([0-9]+([.,][0-9]+|\\.)?|[.,][0-9]+)([eEdD][-+]?[0-9]+)?(/[0-9]+)?");
  private static final int MAX_SEPARATOR_TRIALS = 200;

  /**
   * A row that is not empty.
   *
   * @param line its line, from 1
   * @param cells its cells, without the empty ones at its end
   */
  record Row(int line, List<String> cells) {
    /** Returns the number of cells, from the last backwards, that are numbers. */
    int trailingNumbers() {
      int count = 0;
      while (count < cells.size() && isNumber(cells.get(cells.size() - 1 - count))) {
        count++;
      }
      return count;
    }

    boolean isData() {
      return cells.size() > 1 && trailingNumbers() == cells.size();
    }
  }

  private DataText() {}

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Returns the rows by the separator that makes numbers of the most of them. */
  static List<Row> rows(byte[] content) {
    String text = decode(content);
    if (text.indexOf('\0') >= 0) {
      throw new InputException("it is not text. Save it as CSV.");
    }
    List<String> lines = text.lines().toList();
    char best = ',';
    long most = -1;
    for (char separator : ",\t; |".toCharArray()) {
      long count =
          split(lines, separator, 1 + lines.size() / MAX_SEPARATOR_TRIALS).stream()
              .filter(Row::isData)
              .count();
      best = count > most ? separator : best;
      most = Math.max(most, count);
    }
    List<Row> rows = split(lines, best, 1);
    int margin =
        rows.stream()
            .mapToInt(row -> (int) row.cells.stream().takeWhile(String::isEmpty).count())
            .min()
            .orElse(0);
    return rows.stream()
        .map(row -> new Row(row.line, row.cells.subList(margin, row.cells.size())))
        .toList();
  }

  /** Only ASCII and a few signs matter here, so a wrong code page changes no number. */
  private static String decode(byte[] content) {
    int first = content.length > 1 ? content[0] & 0xff : -1;
    int second = content.length > 1 ? content[1] & 0xff : -1;
    if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0)) {
      return new String(content, StandardCharsets.UTF_16LE);
    }
    if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0)) {
      return new String(content, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(content)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(content, Charset.forName("windows-1252"));
    }
  }

  private static List<Row> split(List<String> lines, char separator, int stride) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
            .setLenientEof(true)
            .setTrailingData(true)
            .get();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += stride) {
      String line = lines.get(i).replace("\uFEFF", "").replace("\u001A", "");
      // A comment starts a line, or follows a blank. A spreadsheet's #N/A does neither.
      if (!line.isBlank() && !line.matches("(?s)[\\s\"]*(#(?![A-Z/0]+[!?]|N/A)|[%!]|//).*")) {
        int comment = line.indexOf(" # ");
        line = comment < 0 ? line : line.substring(0, comment);
        List<String> cells = cells(separator == ' ' ? TypedText.clean(line) : line, format);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (cells.stream().anyMatch(cell -> !cell.matches("[,;]*"))) {
          rows.add(new Row(i + 1, cells));
        }
      }
    }
    return rows;
  }

  /** Reads one line alone, so that a stray quotation mark in a title cannot swallow the data. */
  private static List<String> cells(String line, CSVFormat format) {
    List<String> cells = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      for (CSVRecord row : parser) {
        row.forEach(cell -> cells.add(TypedText.clean(cell)));
      }
    } catch (IOException | UncheckedIOException e) {
      return new ArrayList<>(List.of(line));
    }
    return cells;
  }
}
