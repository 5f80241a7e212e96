package it;

import it.avgkernel.GaussLaguerre100000;

/** Reads both ends of the rule. */
public final class Main {
  private Main() {}

  /**
   * Prints one value on each line.
   *
   * @param args unused
   */
  public static void main(String[] args) {
    System.out.println(GaussLaguerre100000.weight(0));
    System.out.println(GaussLaguerre100000.node(99999));
    System.out.println(GaussLaguerre100000.scaledWeight(99999));
  }
}
