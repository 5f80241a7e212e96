package it;

import com.example.tables.Brownian;
import com.example.tables.Pasted;
import com.example.tables.Soot;

/** Uses each kernel. */
public final class Main {
  private Main() {}

  /**
   * Prints one value on each line.
   *
   * @param args unused
   */
  public static void main(String[] args) {
    System.out.println(Soot.PREFACTOR);
    System.out.println(Soot.EXPONENT);
    System.out.println(Pasted.PREFACTOR);
    System.out.println(Pasted.kernel(2, 3));
    System.out.println(Brownian.averageKernel(5.236e-22, 298));
  }
}
