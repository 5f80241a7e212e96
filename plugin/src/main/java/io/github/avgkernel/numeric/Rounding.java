package io.github.avgkernel.numeric;

/** The exact errors of a double's sum and product, after Knuth and Dekker, far from overflow. */
public final class Rounding {
  private Rounding() {}

  /** Returns a + b − sum, where the sum is theirs as rounded. */
  public static double ofSum(double a, double b, double sum) {
    double part = sum - a;
    return a - (sum - part) + (b - part);
  }

  /** Returns a·b − product, where the product is theirs as rounded. */
  public static double ofProduct(double a, double b, double product) {
    double highA = high(a);
    double highB = high(b);
    return highA * highB
        - product
        + highA * (b - highB)
        + (a - highA) * highB
        + (a - highA) * (b - highB);
  }

  /** Returns the same for a factor that is a whole number below 2^26. */
  public static double ofMultiple(double a, double whole, double product) {
    double highA = high(a);
    return highA * whole - product + (a - highA) * whole;
  }

  /** Returns the leading 26 bits. */
  private static double high(double x) {
    double scaled = (0x1p27 + 1) * x;
    return scaled - (scaled - x);
  }
}
