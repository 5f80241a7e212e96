package io.github.avgkernel.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.formula.InputException;
import io.github.avgkernel.formula.parse.TypedText;
import io.github.avgkernel.numeric.Fractions;
import java.nio.charset.StandardCharsets;

/** Any text is a number that a double holds, or gives a clean error. */
public final class NumberFuzzer {
  private NumberFuzzer() {}

  /** Jazzer calls this. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      assertThat(Fractions.toDouble(TypedText.number(new String(bytes, StandardCharsets.UTF_8))))
          .isFinite();
    } catch (InputException e) {
      assertThat(e.problems()).isNotEmpty().allMatch(problem -> problem.contains(". "));
    }
  }
}
