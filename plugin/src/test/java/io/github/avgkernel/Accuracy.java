package io.github.avgkernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;

/** Assertions on the error of a double. */
public final class Accuracy {
  private Accuracy() {}

  /** Checks against a decimal with more digits than a double. */
  public static void assertWithinUlps(double actual, String expected, double ulps) {
    BigDecimal exact = new BigDecimal(expected);
    BigDecimal allowed = new BigDecimal(ulps * Math.ulp(exact.doubleValue()));
    assertThat(new BigDecimal(actual)).isCloseTo(exact, within(allowed));
  }

  /** Checks the relative error. */
  public static void assertRelative(double actual, double expected, double tolerance) {
    assertThat(actual).isCloseTo(expected, within(tolerance * Math.abs(expected)));
  }
}
