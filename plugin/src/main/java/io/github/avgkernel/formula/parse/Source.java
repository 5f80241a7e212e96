package io.github.avgkernel.formula.parse;

import io.github.avgkernel.formula.InputException;
import io.github.avgkernel.numeric.Fractions;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** An expression's text after cleaning, and the place of each of its lines as it was typed. */
final class Source {
  /** The characters that a message shows on each side of a place. */
  private static final int CONTEXT = 70;

  private static final int TAB_WIDTH = 8;

  final String text;

  /** A line that is not blank: its number from 1, and its indentation. */
  private record Line(int number, int indentation) {}

  /** The lines, by where they start in the text. */
  private final NavigableMap<Integer, Line> lines = new TreeMap<>(Map.of(0, new Line(1, 0)));

  Source(String typed) {
    String clean = TypedText.cleanLines(typed);
    if (clean.length() > Expression.MAX_LENGTH) {
      throw new InputException(
          ("it has %s characters, and the limit is %s. Name repeated parts with definitions, and"
                  + " give a table as data.")
              .formatted(clean.length(), Expression.MAX_LENGTH));
    }
    boolean isDecimalComma =
        clean.indexOf(',') > 0 && clean.matches("[0-9]+,[0-9,]*[0-9]([eEdD][-+]?[0-9]+)?");
    text = isDecimalComma ? Fractions.text(TypedText.number(clean)) : clean;
    int number = 0;
    int start = 0;
    for (String line :
        text.indexOf('\n') < 0 ? new String[0] : typed.split("\r\n|[\n\r\u0085\u2028\u2029]", -1)) {
      boolean isBlank = TypedText.cleanLines(line).isEmpty();
      number += isBlank && number == 0 ? 0 : 1;
      if (!isBlank && start >= 0) {
        lines.put(start, new Line(number, number == 1 ? 0 : indentation(line)));
        start = text.indexOf('\n', start) < 0 ? -1 : text.indexOf('\n', start) + 1;
      }
    }
  }

  private static int indentation(String line) {
    int width = 0;
    for (int i = 0; line.charAt(i) == '\t' || Character.isSpaceChar(line.charAt(i)); i++) {
      width += line.charAt(i) == '\t' ? TAB_WIDTH - width % TAB_WIDTH : 1;
    }
    return width;
  }

  /** Returns the indentation of a position's line. Maven strips that of the first. */
  int indentationAt(int position) {
    return lines.floorEntry(position).getValue().indentation;
  }

  /** Tells whether a line is not indented, among others that leave fixed form's six columns. */
  boolean isInFirstColumn(int position) {
    return indentationAt(position) == 0
        && lines.values().stream().anyMatch(line -> line.indentation >= 6);
  }

  /** Returns the message, then a position's line with its number, and a caret under the place. */
  String point(int position, String message) {
    int start = text.lastIndexOf('\n', position - 1) + 1;
    int end = text.indexOf('\n', position);
    int from = Math.max(start, position - CONTEXT);
    String line = "    line " + lines.floorEntry(position).getValue().number + ": ";
    String before = line + (from > start ? "..." : "") + text.substring(from, position);
    String after =
        Spelling.shorten(text.substring(position, end < 0 ? text.length() : end), CONTEXT);
    return message + "\n" + before + after + "\n" + " ".repeat(before.length()) + "^";
  }
}
