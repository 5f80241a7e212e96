package io.github.avgkernel.expression.parse;

import io.github.avgkernel.expression.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;

/** Cuts text into tokens, in the spellings of Python, C, C++, Java, Julia, MATLAB and Fortran. */
final class Lexer {
  /** Each spelling, longest first, and what it stands for. */
  private static final String[] SYMBOLS =
      (".** ^ ** ^ .^ ^ .* * ./ / .+ + .- - .( ( <= <= >= >= == == != != ~= != /= != && && || || ::"
              + " :: .and. && .or. || .not. ! .lt. < .le. <= .gt. > .ge. >= .eq. == .ne. != ~ !")
          .split(" ");

  private static final List<String> PREFIXES =
      List.of(
          ("np. numpy. jnp. math. Math. StrictMath. FastMath. scipy. special. sp. Base."
                  + " SpecialFunctions. std:: numbers:: Foam:: constant:: mathematical::")
              .split(" "));

  /** The start and the end of each kind of block comment. */
  private static final String[] BLOCKS = {"/*", "*/", "#=", "=#", "%{", "%}"};

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int depth;
  private boolean startsLine;
  private boolean continues;

  private Lexer(String text) {
    this.text = text;
  }

  /** Takes text that {@link TypedText#cleanLines} has seen. The last token is the end. */
  static List<Token> tokens(String text) {
    Lexer lexer = new Lexer(text);
    while (lexer.at < text.length()) {
      if (!lexer.skipsBlank() && !lexer.skipsContinuation() && !lexer.skipsComment()) {
        lexer.read();
      }
    }
    lexer.add(Token.Kind.END, "", text.length());
    return lexer.tokens;
  }

  private char charAt(int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : '\n';
  }

  private int lineEnd() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private boolean skipsBlank() {
    startsLine |= charAt(at) == '\n' && !continues;
    boolean isBlank = charAt(at) == ' ' || charAt(at) == '\n';
    at += isBlank ? 1 : 0;
    return isBlank;
  }

  private boolean skipsContinuation() {
    char c = charAt(at);
    int next = charAt(at + 1) == ' ' ? at + 2 : at + 1;
    boolean endsLine =
        charAt(next) == '\n' || (c == '&' && charAt(next) == '!' && charAt(next + 1) != '(');
    if (text.startsWith("...", at) || ((c == '&' || c == '\\') && endsLine)) {
      continues = true;
      at = lineEnd();
      return true;
    }
    boolean resumes = c == '&' && continues && charAt(at + 1) != '&';
    at += resumes ? 1 : 0;
    return resumes;
  }

  private boolean followsOperand() {
    return !tokens.isEmpty()
        && (tokens.get(tokens.size() - 1).isOperand() || tokens.get(tokens.size() - 1).is(")"));
  }

  private boolean skipsComment() {
    for (int i = 0; i < BLOCKS.length; i += 2) {
      int end = text.startsWith(BLOCKS[i], at) ? text.indexOf(BLOCKS[i + 1], at + 2) : -1;
      // Python's #===== is a comment of one line.
      if (end >= 0 && !text.startsWith("#==", at)) {
        startsLine |= !continues && text.substring(at, end).indexOf('\n') >= 0;
        at = end + 2;
        return true;
      }
    }
    char c = charAt(at);
    boolean couldBeOperator = followsOperand() && !(startsLine && depth == 0);
    if (couldBeOperator && (c == '%' || text.startsWith("//", at))) {
      throw error(
          c == '%'
              ? "% is ambiguous: it starts a comment in MATLAB, and is a remainder in Python and C."
                  + " Start a comment with #, or put ';' before it."
              : "// is ambiguous: it starts a comment in C, and rounds a quotient down in Python."
                  + " Write / to divide, or start a comment with #.");
    }
    boolean isComment =
        c == '#'
            || c == '%'
            || text.startsWith("//", at)
            || (c == '!' && isFortranComment(couldBeOperator));
    at = isComment ? lineEnd() : at;
    return isComment;
  }

  /** Tells a comment from the negation of a condition, from != and from a factorial. */
  private boolean isFortranComment(boolean afterOperand) {
    char next = charAt(at + 1);
    if (afterOperand && next == '=' && charAt(at + 2) != '=') {
      return false;
    }
    if (afterOperand && charAt(at - 1) != ' ' && charAt(at - 1) != '\n') {
      throw error(
          "! directly after a value could be a factorial, which is not supported. Put a space"
              + " before a comment.");
    }
    boolean startsStatement =
        tokens.isEmpty() || followsOperand() || tokens.get(tokens.size() - 1).is(";");
    boolean hasChoice = text.substring(at, lineEnd()).matches(".*\\?.*:.*");
    return afterOperand
        || continues
        || (startsStatement ? !hasChoice : next != '(' && !Character.isLetter(next));
  }

  private void add(Token.Kind kind, String standard, int end) {
    tokens.add(new Token(kind, standard, at, end, startsLine));
    at = end;
    startsLine = false;
    continues = false;
  }

  private int nameEnd(int start) {
    int end = start;
    while (Character.isLetterOrDigit(charAt(end)) || charAt(end) == '_') {
      end++;
    }
    return end;
  }

  private void read() {
    char c = charAt(at);
    Matcher number = TypedText.UNSIGNED.matcher(text).region(at, text.length());
    if (number.lookingAt()) {
      readNumber(number.end());
    } else if (Character.isLetter(c) || c == '_') {
      int start = at;
      for (int prefix = prefixAt(start); prefix > 0; prefix = prefixAt(start)) {
        start += prefix;
      }
      add(
          start > at ? Token.Kind.QUALIFIED : Token.Kind.NAME,
          text.substring(start, nameEnd(start)),
          nameEnd(start));
    } else if (symbolAt(at) >= 0) {
      depth += SYMBOLS[symbolAt(at) + 1].equals("(") ? 1 : 0;
      add(Token.Kind.SYMBOL, SYMBOLS[symbolAt(at) + 1], at + SYMBOLS[symbolAt(at)].length());
    } else if ("+-*/^(),;=<>?:&!".indexOf(c) >= 0 || (c == '|' && followsOperand())) {
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      add(Token.Kind.SYMBOL, String.valueOf(c), at + 1);
    } else {
      throw error(
          TypedText.doubt(text, at)
              .orElse(
                  "the character "
                      + TypedText.name(text.codePointAt(at))
                      + " has no meaning here. "
                      + remedy(c)));
    }
  }

  private int prefixAt(int start) {
    for (String prefix : PREFIXES) {
      if (text.startsWith(prefix, start)
          && Character.isLetter(charAt(start + prefix.length()))
          && symbolAt(start + prefix.length() - 1) < 0) {
        return prefix.length();
      }
    }
    return 0;
  }

  private int symbolAt(int start) {
    for (int i = 0; i < SYMBOLS.length; i += 2) {
      if (text.regionMatches(true, start, SYMBOLS[i], 0, SYMBOLS[i].length())) {
        return i;
      }
    }
    return -1;
  }

  private void readNumber(int digitsEnd) {
    // In 1.and.x and 1...., the point belongs to what follows.
    boolean lendsPoint =
        charAt(digitsEnd - 1) == '.'
            && ((Character.isLetter(charAt(digitsEnd)) && symbolAt(digitsEnd - 1) >= 0)
                || (text.startsWith("...", digitsEnd - 1) && charAt(digitsEnd + 2) != '.'));
    int end = lendsPoint ? digitsEnd - 1 : digitsEnd;
    String digits = text.substring(at, end);
    String suffix = lendsPoint ? "" : text.substring(end, nameEnd(end));
    if (suffix.isEmpty()) {
      add(Token.Kind.NUMBER, digits, end);
      return;
    }
    boolean isWhole = digits.matches("[0-9]+");
    if (text.substring(end, lineEnd()).matches("f[-+]?[0-9]+([^.0-9f].*)?")) {
      throw error(
          "f between digits is ambiguous: it marks an exponent in Julia, and a float in C. Write e"
              + " for an exponent, or leave the f out.");
    }
    if (isWhole && suffix.matches("(_[0-9]{3})+")) {
      add(Token.Kind.NUMBER, digits + suffix.replace("_", ""), end + suffix.length());
    } else {
      // A whole number with a letter, as in 2d, is more likely a product.
      boolean isType =
          suffix.matches("_[A-Za-z]\\w*") || (!isWhole && suffix.matches("[fFdDL]|_(4|8|16)"));
      add(Token.Kind.NUMBER, digits, isType ? end + suffix.length() : end);
    }
  }

  private static String remedy(char c) {
    return switch (c) {
      case '[', ']' -> "Use round parentheses.";
      case '{', '}' ->
          "Use round parentheses, and paste a function's statements without its head and braces.";
      case '|' -> "Write abs(x) for |x|.";
      case '²', '³', '¹', '⁻' -> "Write powers with ^, as in v^2.";
      case '√' -> "Write sqrt(x).";
      case '.' -> "Only a mathematical library's prefix, such as np., can stand before a name.";
      default -> "Use numbers, names, + - * / ^ and parentheses.";
    };
  }

  private InputException error(String message) {
    return new InputException(Tokens.point(text, at, message));
  }
}
