package io.github.avgkernel.expression;

import java.util.List;
import java.util.Set;

/**
 * A parsed expression.
 *
 * @param text what was written, with plain symbols and single spaces
 * @param formula its steps
 * @param usedNames the names of the scope that the result draws on
 */
public record Expression(String text, Formula formula, Set<String> usedNames) {
  public static final int MAX_LENGTH = 10_000;
  public static final int MAX_NESTING = 100;
  public static final int MAX_EXPANDED_SIZE = 100_000;

  /**
   * Parses text.
   *
   * @throws InputException with every unknown name, and the first syntax error
   */
  public static Expression parse(String text, Scope scope) {
    String clean = TypedText.clean(text);
    if (clean.length() > MAX_LENGTH) {
      throw new InputException(
          "it has "
              + clean.length()
              + " characters, and the limit is "
              + MAX_LENGTH
              + ". Name repeated parts with definitions, as in r = cbrt(v); ...");
    }
    return new Parser(clean, scope).parse();
  }

  /** Tells whether a parameter may have this name. */
  public static boolean isParameterName(String name) {
    boolean valid = !name.isEmpty() && !Character.isDigit(name.charAt(0));
    for (int i = 0; i < name.length(); i++) {
      valid &= Character.isLetterOrDigit(name.charAt(i)) || name.charAt(i) == '_';
    }
    return valid && !Parser.isReserved(name);
  }

  /** Returns the names that a text uses and does not define. */
  public static Set<String> looseNames(String text) {
    return Parser.looseNames(TypedText.clean(text));
  }

  /** Returns the names that a text defines. */
  public static Set<String> definedNames(String text) {
    return Parser.definedNames(TypedText.clean(text));
  }

  /** Returns the definitions and then the result, each as it was written. */
  public List<String> statements() {
    return List.of(text.split(" ?; ?"));
  }
}
