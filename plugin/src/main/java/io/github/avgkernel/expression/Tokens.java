package io.github.avgkernel.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;

/** An expression cut into tokens, with a cursor, and errors that point into the text. */
final class Tokens {
  /** What a token is. */
  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  /** A token, in its standard spelling, and where it stands in the text. */
  record Token(Kind kind, String text, int start, int end) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }
  }

  /** Each spelling, longest first, and what it stands for. */
  private static final String[][] SYMBOLS = {
    {".**", "^"},
    {"**", "^"},
    {".^", "^"},
    {".*", "*"},
    {"./", "/"},
    {"<=", "<="},
    {">=", ">="},
    {"==", "=="},
    {"!=", "!="},
    {"~=", "!="}
  };

  private static final int CONTEXT = 50;

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int cursor;

  /** Takes text that {@link TypedText#clean} has seen. */
  Tokens(String text) {
    this.text = text;
    int at = 0;
    while (at < text.length()) {
      if (text.charAt(at) == ' ') {
        at++;
      } else {
        tokens.add(read(at));
        at = tokens.get(tokens.size() - 1).end;
      }
    }
    tokens.add(new Token(Kind.END, "", at, at));
  }

  private Token read(int start) {
    char c = text.charAt(start);
    Matcher number = TypedText.UNSIGNED.matcher(text).region(start, text.length());
    if (number.lookingAt()) {
      return new Token(Kind.NUMBER, number.group(), start, number.end());
    }
    if (Character.isLetter(c) || c == '_') {
      int end = start;
      while (end < text.length()
          && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
        end++;
      }
      return new Token(Kind.NAME, text.substring(start, end), start, end);
    }
    for (String[] symbol : SYMBOLS) {
      if (text.startsWith(symbol[0], start)) {
        return new Token(Kind.SYMBOL, symbol[1], start, start + symbol[0].length());
      }
    }
    if ("+-*/^(),;=<>".indexOf(c) >= 0) {
      return new Token(Kind.SYMBOL, String.valueOf(c), start, start + 1);
    }
    throw new InputException(
        point(
            start,
            "the character "
                + describe(text.codePointAt(start))
                + " has no meaning here. "
                + remedy(c)));
  }

  private static String describe(int c) {
    return c > ' ' && c < 127 ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c);
  }

  private static String remedy(char c) {
    return switch (c) {
      case '[', ']', '{', '}' -> "Use round parentheses.";
      case '|' -> "Write abs(x) for |x|.";
      case '²', '³', '¹', '⁻' -> "Write powers with ^, as in v^2.";
      case '√' -> "Write sqrt(x).";
      case '?', ':', '&' -> "Write a choice as if(a > b, c, d), and nest it for two conditions.";
      default -> "Use numbers, names, + - * / ^ and parentheses.";
    };
  }

  List<Token> all() {
    return tokens;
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

  /** Returns the message, then the text around a position, with a caret under it. */
  String point(int position, String message) {
    int from = Math.max(0, position - CONTEXT);
    String before = (from > 0 ? "..." : "") + text.substring(from, position);
    return message
        + "\n    "
        + before
        + Spelling.shorten(text.substring(position), CONTEXT)
        + "\n    "
        + " ".repeat(before.length())
        + "^";
  }
}
