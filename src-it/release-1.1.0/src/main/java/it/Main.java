package it;

import released.Cut;
import released.Fixed;
import released.FromData;
import released.InLogs;
import released.Modes;
import released.Small;

/** Prints what model.f90 and main.c do. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    double[] cut = new double[2];
    double[] modes = new double[2];
    Cut.rates(2, 250, cut);
    Modes.rates(1.5, 1.4, 2, 4, 0.3, modes);
    double[] values = {
      Small.node(0),
      InLogs.integrate(x -> Math.log(x) * Math.log(x)),
      FromData.averageKernel(1),
      FromData.kernel(0.5, 0.5),
      Fixed.RATE,
      Fixed.FIRST_SIZE_RATE,
      Fixed.kernel(2, 0.5),
      Cut.rate(2, 1000),
      Cut.massRate(2, 300),
      cut[0],
      Cut.kernel(3, 1, 250),
      Cut.SLOPE_MIN + Cut.T_MAX,
      Modes.rate(1.5, 1.4, 2, 4, 0.3),
      Modes.volumeRate(1.5, 1.4, 2, 4, 0.3),
      modes[1],
      Modes.kernel(1, 2, 0.3),
      Modes.ORDER > 0 && Modes.ERROR < 1e-4 && Cut.TABLE_ERROR < 1e-9 && fails() ? 1 : 0
    };
    for (double value : values) {
      System.out.println(value);
    }
  }

  private static boolean fails() {
    try {
      Modes.rate(9, 1.4, 2, 4, 0.3);
      return false;
    } catch (IllegalArgumentException outOfRange) {
      return true;
    }
  }
}
