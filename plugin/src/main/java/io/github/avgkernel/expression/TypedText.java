package io.github.avgkernel.expression;

import io.github.avgkernel.numeric.Fractions;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;

/** Numbers and symbols as people type or paste them. */
public final class TypedText {
  /** A number without a sign: 12, 1.5, .5, 2., 1e-3 or Fortran's 1d-3. */
  static final Pattern UNSIGNED =
      Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?");

  private static final int MAX_NUMBER_LENGTH = 400;

  private TypedText() {}

  /** Replaces typographic symbols by their ASCII twins and every blank by a space, then trims. */
  public static String clean(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '−', '–', '‐', '‑' -> out.append('-');
        case '×', '·', '⋅', '∙', '∗' -> out.append('*');
        case '÷', '∕', '⁄' -> out.append('/');
        case '≤' -> out.append("<=");
        case '≥' -> out.append(">=");
        case '≠' -> out.append("!=");
        default -> {
          if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
            out.append(out.isEmpty() || out.charAt(out.length() - 1) == ' ' ? "" : " ");
          } else if (Character.getType(c) != Character.FORMAT) {
            out.append(c);
          }
        }
      }
    }
    return out.toString().trim();
  }

  /** Returns a name in the form in which names are compared: without case, hyphens or spaces. */
  public static String key(String name) {
    return clean(name).toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
  }

  /**
   * Reads a whole value exactly: a decimal, with a point or a comma, or a quotient of two.
   *
   * @throws InputException if it is no number, or could mean two
   */
  public static BigFraction number(String text) {
    String value = clean(text);
    int slash = value.indexOf('/');
    if (slash < 0) {
      return signed(value);
    }
    BigFraction numerator = signed(value.substring(0, slash).trim());
    BigFraction denominator = signed(value.substring(slash + 1).trim());
    if (Fractions.sign(denominator) == 0) {
      throw new InputException("this divides by zero. Use a denominator other than 0.");
    }
    return inRange(numerator.divide(denominator));
  }

  private static BigFraction signed(String text) {
    boolean negative = text.startsWith("-");
    String digits = negative || text.startsWith("+") ? text.substring(1).trim() : text;
    if (digits.indexOf(',') >= 0 && digits.length() <= MAX_NUMBER_LENGTH) {
      if (digits.matches("[1-9][0-9]{0,2}(,[0-9]{3})+([.eEdD].*)?")) {
        throw new InputException(
            "the comma is ambiguous: it could separate thousands or mark decimals. Write "
                + text.replace(",", "")
                + " without it, or use a decimal point.");
      }
      digits = digits.replace(',', '.');
    }
    if (!UNSIGNED.matcher(digits).matches()) {
      throw new InputException(
          "this is not a number. Write it like 64, 1.8, 1e-9 or 1/3, with no units or separators.");
    }
    return negative ? unsigned(digits).negate() : unsigned(digits);
  }

  /** Reads text that matches {@link #UNSIGNED}. */
  static BigFraction unsigned(String digits) {
    if (digits.length() > MAX_NUMBER_LENGTH) {
      throw new InputException(
          "a number may have at most " + MAX_NUMBER_LENGTH + " characters. Round it.");
    }
    String standard = digits.toLowerCase(Locale.ROOT).replace('d', 'e');
    int mark = standard.indexOf('e');
    if (mark >= 0 && !(Math.abs(Double.parseDouble(standard.substring(mark + 1))) < 1000)) {
      throw outOfRange();
    }
    return inRange(Fractions.of(new BigDecimal(standard)));
  }

  private static BigFraction inRange(BigFraction value) {
    if (!Fractions.fitsDouble(value)) {
      throw outOfRange();
    }
    return value;
  }

  private static InputException outOfRange() {
    return new InputException(
        "this number is outside the range of a double. Use 0, or a size from 1e-307 to 1e308.");
  }
}
