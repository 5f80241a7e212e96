package io.github.avgkernel.expression.parse;

import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.List;

/** An expression's text after cleaning, and the place of each of its lines as it was typed. */
final class Source {
  /** The characters that a message shows on each side of a place. */
  private static final int CONTEXT = 70;

  private static final int TAB_WIDTH = 8;

  final String text;

  /** For each line that is not blank, its number from 1 and its indentation. */
  private final List<int[]> lines = new ArrayList<>();

  Source(String typed) {
    String clean = TypedText.cleanLines(typed);
    if (clean.length() > Expression.MAX_LENGTH) {
      throw new InputException(
          "it has "
              + clean.length()
              + " characters, and the limit is "
              + Expression.MAX_LENGTH
              + ". Name repeated parts with definitions, and give a table as data.");
    }
    boolean isDecimalComma =
        clean.indexOf(',') > 0 && clean.matches("[0-9]+,[0-9,]*[0-9]([eEdD][-+]?[0-9]+)?");
    text = isDecimalComma ? Fractions.text(TypedText.number(clean)) : clean;
    int number = 0;
    for (String line :
        text.indexOf('\n') < 0 ? new String[0] : typed.split("\r\n|[\n\r\u0085\u2028\u2029]", -1)) {
      boolean isBlank = TypedText.cleanLines(line).isEmpty();
      number += isBlank && lines.isEmpty() ? 0 : 1;
      if (!isBlank) {
        lines.add(new int[] {number, indentation(line)});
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

  private int[] lineAt(int position) {
    int index = (int) text.substring(0, position).chars().filter(c -> c == '\n').count();
    return lines.isEmpty() ? new int[] {1, 0} : lines.get(Math.min(index, lines.size() - 1));
  }

  /** Returns the indentation of a position's line. Maven strips that of the first. */
  int indentationAt(int position) {
    return lineAt(position)[0] == 1 ? 0 : lineAt(position)[1];
  }

  /** Returns the message, then a position's line with its number, and a caret under the place. */
  String point(int position, String message) {
    int start = text.lastIndexOf('\n', position - 1) + 1;
    int end = text.indexOf('\n', position);
    int from = Math.max(start, position - CONTEXT);
    String before =
        "    line "
            + lineAt(position)[0]
            + ": "
            + (from > start ? "..." : "")
            + text.substring(from, position);
    return message
        + "\n"
        + before
        + Spelling.shorten(text.substring(position, end < 0 ? text.length() : end), CONTEXT)
        + "\n"
        + " ".repeat(before.length())
        + "^";
  }
}
