package io.github.avgkernel.codegen.ir;

import java.util.List;

/**
 * A piece of documentation, in plain text. It names a member as Java does, and in backquotes if
 * that name is also an English word.
 *
 * @param text its words
 * @param verbatim whether its lines must stay as they are
 */
public record Paragraph(String text, boolean verbatim) {
  /** Returns running text. */
  public static Paragraph of(String text) {
    return new Paragraph(text, false);
  }

  /** Returns lines to show as they are. */
  public static Paragraph lines(List<String> lines) {
    return new Paragraph(String.join("\n", lines), true);
  }
}
