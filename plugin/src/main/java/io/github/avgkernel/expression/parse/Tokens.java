package io.github.avgkernel.expression.parse;

import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.numeric.Fractions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A cursor in an expression's tokens, and errors that point into its text. */
final class Tokens {
  private static final int CONTEXT = 50;
  private static final int MAX_PROBLEMS = 20;

  private final String text;
  private final List<Token> tokens;
  private final Map<String, String> problems;
  private int cursor;

  /** Takes text as it was typed. */
  Tokens(String typed) {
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
    tokens = Lexer.tokens(text);
    problems = new LinkedHashMap<>();
  }

  private Tokens(Tokens other) {
    text = other.text;
    tokens = other.tokens;
    problems = other.problems;
    cursor = other.cursor;
  }

  /** Returns another cursor at this place. */
  Tokens fork() {
    return new Tokens(this);
  }

  int position() {
    return cursor;
  }

  /** Returns the token that many places from the cursor, which may be behind it. */
  Token peek(int ahead) {
    return tokens.get(Math.max(0, Math.min(cursor + ahead, tokens.size() - 1)));
  }

  Token next() {
    Token token = peek(0);
    cursor++;
    return token;
  }

  boolean accept(String symbol) {
    boolean found = peek(0).is(symbol);
    cursor += found ? 1 : 0;
    return found;
  }

  /** Takes a word that serves as an operator, unless a definition of that name starts there. */
  boolean acceptWord(String word) {
    boolean found = peek(0).isWord(word) && !peek(1).is("=");
    cursor += found ? 1 : 0;
    return found;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw unexpected("an operator or '" + symbol + "'");
    }
  }

  /** Returns the text from a position to the cursor, without comments or line breaks. */
  String since(int position) {
    StringBuilder written = new StringBuilder();
    for (int i = position; i < cursor; i++) {
      Token token = tokens.get(i);
      written
          .append(i > position && token.start() > tokens.get(i - 1).end() ? " " : "")
          .append(text, token.start(), token.end());
    }
    return written.toString();
  }

  boolean isAtCommaInNumber() {
    return peek(0).is(",")
        && peek(-1).kind() == Token.Kind.NUMBER
        && peek(1).kind() == Token.Kind.NUMBER
        && peek(1).start() == peek(-1).end() + 1;
  }

  InputException commaError(Token comma) {
    return error(
        comma,
        "a comma between digits is ambiguous: it could mark decimals, thousands or a new argument."
            + " Write 1.8 or 1000, and a space after a comma between arguments.");
  }

  InputException unexpected(String expected) {
    Token token = peek(0);
    if (isAtCommaInNumber()) {
      return commaError(token);
    }
    if (token.kind() == Token.Kind.NAME && peek(1).is("=")) {
      return error(
          token,
          "a definition starts here. End the one before it with ';' or a line break, and put the"
              + " result last.");
    }
    if (!peek(-1).is(";") && (token.isOperand() || token.is("("))) {
      return error(
          token,
          "an operator is missing before "
              + token.describe()
              + ": multiplication is never implied. Write it with *, as in 2*v.");
    }
    return error(
        token,
        "expected "
            + expected
            + ", but found "
            + token.describe()
            + ". Check the parentheses and separators.");
  }

  /** Notes a mistake after which reading can go on, once for each name. */
  void note(Token token, String message) {
    if (problems.size() < MAX_PROBLEMS) {
      problems.putIfAbsent(token.text(), point(text, token.start(), message));
    }
  }

  /** Returns the failure for this mistake and those before it. */
  InputException error(Token token, String message) {
    problems.put("", point(text, token.start(), message));
    return new InputException(problems.values().toArray(new String[0]));
  }

  void throwIfNoted() {
    if (!problems.isEmpty()) {
      throw new InputException(problems.values().toArray(new String[0]));
    }
  }

  /** Returns the message, then the text around a position, with a caret under it. */
  static String point(String text, int position, String message) {
    int from = Math.max(0, position - CONTEXT);
    String before = (from > 0 ? "..." : "") + text.substring(from, position);
    return message
        + "\n    "
        + (before + Spelling.shorten(text.substring(position), CONTEXT)).replace('\n', ' ')
        + "\n    "
        + " ".repeat(before.length())
        + "^";
  }
}
