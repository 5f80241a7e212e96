package it;

import it.avgkernel.GaussLaguerre1;

/** Runs inside a module. */
public final class Main {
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
