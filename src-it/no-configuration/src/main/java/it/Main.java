package it;

import it.avgkernel.ContinuumKernel;
import it.avgkernel.FreeMoleculeKernel;
import it.avgkernel.GaussLaguerre32;
import it.avgkernel.SedimentationKernel;
import it.avgkernel.ShearKernel;

/** Uses each default class. */
public final class Main {
  private Main() {}

  /**
   * Prints one value on each line.
   *
   * @param args unused
   */
  public static void main(String[] args) {
    System.out.println(2 * FreeMoleculeKernel.PREFACTOR);
    System.out.println(2 * ContinuumKernel.PREFACTOR);
    System.out.println(2 * ShearKernel.PREFACTOR);
    System.out.println(2 * SedimentationKernel.PREFACTOR);
    System.out.println((float) FreeMoleculeKernel.Quadrature.VALUE);
    System.out.println((float) GaussLaguerre32.integrate(x -> x * x * x));
  }
}
