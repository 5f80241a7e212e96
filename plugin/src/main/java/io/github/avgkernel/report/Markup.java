package io.github.avgkernel.report;

/** Text for HTML and SVG. */
final class Markup {
  private Markup() {}

  /** Returns text that stays text in an element or a quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns an element that holds plain text. */
  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }
}
