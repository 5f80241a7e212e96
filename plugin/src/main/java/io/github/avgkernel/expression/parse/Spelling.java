package io.github.avgkernel.expression.parse;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;

/** Suggestions for a name that was mistyped. */
public final class Spelling {
  private Spelling() {}

  /**
   * Returns a sentence that offers the nearest of the known names, if one is near, and lists them.
   */
  public static String advice(String typed, Collection<String> known) {
    String best = null;
    int least = typed.length() / 3 + 2;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - typed.length()) < least) {
        int distance = distance(typed.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = candidate;
        }
      }
    }
    String choices = "Use one of: " + shorten(String.join(", ", known), 400) + ".";
    return best == null ? choices : "Did you mean '" + best + "'? " + choices;
  }

  /**
   * Returns such a sentence for a name in a formula, where a near name may mean something else. It
   * offers only one that differs in case, by two swapped letters, or by a letter inside a long
   * word.
   */
  static String safeAdvice(String typed, Collection<String> known) {
    String choices = "Use one of: " + shorten(String.join(", ", known), 400) + ".";
    String a = typed.toLowerCase(Locale.ROOT);
    for (String candidate : known) {
      String b = candidate.toLowerCase(Locale.ROOT);
      if (Math.abs(a.length() - b.length()) > 1
          || !a.replaceAll("\\D", "").equals(b.replaceAll("\\D", ""))) {
        continue;
      }
      boolean isSwap =
          a.length() > 3
              && a.length() == b.length()
              && a.chars().sum() == b.chars().sum()
              && a.charAt(0) == b.charAt(0);
      boolean isSlip =
          a.length() > 6
              && a.length() != b.length()
              && a.startsWith(b.substring(0, 2))
              && a.endsWith(b.substring(b.length() - 2));
      if (a.equals(b)
          ? a.replaceAll("\\d", "").length() > 1
          : (isSwap || isSlip) && distance(a, b) == 1) {
        return "Did you mean '" + candidate + "'? " + choices;
      }
    }
    return choices;
  }

  /** Cuts text that is too long to quote whole. */
  public static String shorten(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length) + "...";
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[] older = new int[b.length() + 1];
    int[] previous = new int[b.length() + 1];
    Arrays.setAll(previous, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      older = previous;
      previous = row;
    }
    return previous[b.length()];
  }
}
