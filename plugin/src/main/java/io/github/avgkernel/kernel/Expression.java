package io.github.avgkernel.kernel;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A parsed expression.
 *
 * @param text what was written, with plain symbols and single spaces
 * @param formula its steps
 * @param usedParameters the parameters that the result draws on
 */
public record Expression(String text, Formula formula, Set<String> usedParameters) {
  public static final int MAX_LENGTH = 10_000;
  public static final int MAX_NESTING = 100;
  public static final int MAX_EXPANDED_SIZE = 100_000;

  /**
   * Parses text.
   *
   * @param fixed the parameters that have a value
   * @param free the other parameters, which become inputs after the two volumes
   * @throws InputException with every unknown name, and the first syntax error
   */
  public static Expression parse(String text, Map<String, BigFraction> fixed, List<String> free) {
    String clean = TypedText.clean(text);
    if (clean.length() > MAX_LENGTH) {
      throw new InputException(
          "it has "
              + clean.length()
              + " characters, and the limit is "
              + MAX_LENGTH
              + ". Name repeated parts with definitions, as in r = cbrt(v); ...");
    }
    return new Parser(clean, fixed, free).parse();
  }

  /** Tells whether a parameter may have this name. */
  public static boolean isParameterName(String name) {
    boolean valid = !name.isEmpty() && !Character.isDigit(name.charAt(0));
    for (int i = 0; i < name.length(); i++) {
      valid &= Character.isLetterOrDigit(name.charAt(i)) || name.charAt(i) == '_';
    }
    return valid && !Parser.isReserved(name);
  }
}
