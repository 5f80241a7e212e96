package it;

import it.avgkernel.GaussLaguerre1;

/** Runs as Java 8 code. */
public final class Main {
  /** There are no instances. */
  private Main() {}

  /**
   * Prints one value on each line.
   *
   * @param args unused
   */
  public static void main(String[] args) {
    System.out.println(GaussLaguerre1.node(0));
  }
}
