package it;

import released.AdditiveKernel;
import released.Aggregates;
import released.ConstantKernel;
import released.ContinuumKernel;
import released.FreeMoleculeKernel;
import released.FuchsKernel;
import released.GaussLaguerre2;
import released.Generalized;
import released.LongKernel;
import released.MultiplicativeKernel;
import released.SedimentationKernel;
import released.ShearKernel;
import released.Soot;
import released.Typed;

/** Calls every kind of member. Each expected value is what release 1.0.0 gave. */
public final class Main {
  private static final double EXACT = 0;
  private static final double FORMULA = 1e-14;

  /** Two results that are each within 1e-8 of the truth. */
  private static final double TABLE = 2e-8;

  private static int checked;

  private Main() {}

  /**
   * Throws at the first difference, or prints the number of checks.
   *
   * @param args unused
   */
  public static void main(String[] args) {
    values();
    refuses(() -> FreeMoleculeKernel.averageKernel(-1), "u = -1.0");
    refuses(() -> FreeMoleculeKernel.meanVolume(1, 0, 1, 1), "u0 = 0.0");
    refuses(() -> FreeMoleculeKernel.psi(Double.NaN), "eta = NaN");
    refuses(() -> FreeMoleculeKernel.coefficient(0, 1000), "temperature = 0.0");
    refuses(() -> MultiplicativeKernel.numberDensity(1, 1, 1, 3), "blow-up time 2.0");
    refuses(() -> FuchsKernel.averageKernel(1e-21, 301), "temperature = 301.0");
    refuses(() -> Aggregates.averageKernel(0, 2.2, 1.3), "u = 0.0");
    System.out.println(checked);
  }

  private static void values() {
    check(GaussLaguerre2.ORDER, 2.0, EXACT);
    check(GaussLaguerre2.ALPHA, 0.0, EXACT);
    check(GaussLaguerre2.node(1), 3.414213562373095, EXACT);
    check(GaussLaguerre2.weight(1), 0.14644660940672624, EXACT);
    check(GaussLaguerre2.scaledWeight(1), 4.450957335054593, EXACT);
    check(GaussLaguerre2.nodes()[0], 0.585786437626905, EXACT);
    check(GaussLaguerre2.weights()[0], 0.8535533905932737, EXACT);
    check(GaussLaguerre2.scaledWeights()[0], 1.5333260331194167, EXACT);
    check(GaussLaguerre2.integrate(x -> x * x), 2.0, EXACT);
    check(GaussLaguerre2.integrate2D((x, y) -> x * y * y), 2.0, EXACT);
    check(Generalized.ALPHA, -0.3333333333333333, EXACT);
    check(Generalized.node(2499), 9921.495612248085, EXACT);
    check(Generalized.weight(2499), 0.0, EXACT);
    check(Generalized.scaledWeight(1234), 2.731024938164547, EXACT);
    check(FreeMoleculeKernel.PREFACTOR, 3.499111985298722, EXACT);
    check(FreeMoleculeKernel.EXPONENT, 0.16666666666666666, EXACT);
    check(FreeMoleculeKernel.MOMENT_2_PREFACTOR, 6.826113275455939, EXACT);
    check(FreeMoleculeKernel.MOMENT_MINUS_1_OVER_3_PREFACTOR, -8.721248941555443, EXACT);
    check(FreeMoleculeKernel.MOMENT_1_PREFACTOR, 0.0, EXACT);
    check(FreeMoleculeKernel.Quadrature.ORDER, 40.0, EXACT);
    check(FreeMoleculeKernel.Quadrature.VALUE, 6.729511652783865, EXACT);
    check(FreeMoleculeKernel.Quadrature.PREFACTOR, 3.3647558263919324, EXACT);
    check(FreeMoleculeKernel.Quadrature.INCREMENT, 0.003546664443050257, EXACT);
    check(FreeMoleculeKernel.Quadrature.SLOPE, -1.53535839621868, EXACT);
    check(FreeMoleculeKernel.Quadrature.REMAINDER, 0.26151365021543566, EXACT);
    check(FreeMoleculeKernel.kernel(2, 3), 6.665533453600284, FORMULA);
    check(FreeMoleculeKernel.averageKernel(7), 4.8395782378583645, FORMULA);
    check(FreeMoleculeKernel.averageKernel(0), 0.0, FORMULA);
    check(FreeMoleculeKernel.populationAverage(7), 9.679156475716729, FORMULA);
    check(FreeMoleculeKernel.numberDensity(1e16, 1e-26, 4e-12, 10), 8.133127051332453e13, FORMULA);
    check(FreeMoleculeKernel.meanVolume(1e16, 1e-26, 4e-12, 10), 1.2295393809643853e-24, FORMULA);
    check(FreeMoleculeKernel.numberDensity(0, 1, 1, 1), 0.0, FORMULA);
    check(FreeMoleculeKernel.moment2Rate(7), 462.6145034501906, FORMULA);
    check(FreeMoleculeKernel.momentMinus1Over3Rate(7), -6.305637639959887, FORMULA);
    check(FreeMoleculeKernel.moment1Rate(7), 0.0, FORMULA);
    check(FreeMoleculeKernel.psi(0.3), 0.7408182206817179, FORMULA);
    check(FreeMoleculeKernel.coefficient(298, 1000), 3.913307395820907e-12, FORMULA);
    check(Soot.PREFACTOR, 3.3981385547823777, EXACT);
    check(Soot.psi(0.3), 1.0164712414597508, FORMULA);
    check(Soot.coefficient(298, 1000, 1e-8), 0.09610075596239762, FORMULA);
    check(ContinuumKernel.PREFACTOR, 2.1462697665102812, TABLE);
    check(ContinuumKernel.SECOND_MOMENT, 1.9315539118247802, TABLE);
    check(ContinuumKernel.SIGMA_G, 1.44563714800509, TABLE);
    check(ContinuumKernel.psi(0.3), 0.7873789672737951, TABLE);
    check(ContinuumKernel.coefficient(298, 2e-5), 1.3714446733333332e-16, FORMULA);
    check(ContinuumKernel.airViscosity(298), 1.8364373881681778e-5, FORMULA);
    check(ShearKernel.PREFACTOR, 3.746227709190672, EXACT);
    check(ShearKernel.psi(0.3), 0.5769987105204571, FORMULA);
    check(ShearKernel.coefficient(0.01, 1.5e-5), 7.978845608028654, FORMULA);
    check(ShearKernel.meanVolume(2, 3, 0.1, 0.5), 9.230198935508195, FORMULA);
    check(SedimentationKernel.PREFACTOR, 1.2947024803552674, EXACT);
    check(SedimentationKernel.Quadrature.VALUE, 2.5456491713112994, EXACT);
    check(SedimentationKernel.coefficient(999, 2e-5), 5.064563817864185e7, FORMULA);
    check(SedimentationKernel.airViscosity(250), 1.599052394357336e-5, FORMULA);
    check(SedimentationKernel.numberDensity(1, 1, 1, 0.5), 0.4822891781198952, FORMULA);
    check(ConstantKernel.PREFACTOR, 0.5, EXACT);
    check(AdditiveKernel.PREFACTOR, 1.0, EXACT);
    check(MultiplicativeKernel.PREFACTOR, 0.5, EXACT);
    check(Typed.PREFACTOR, 0.341703461806653, EXACT);
    check(Typed.kernel(2, 3), 4.781588722239781, FORMULA);
    check(FuchsKernel.U_MIN, 1.0e-22, EXACT);
    check(FuchsKernel.U_MAX, 1.0e-20, EXACT);
    check(FuchsKernel.TEMPERATURE_MIN, 280.0, EXACT);
    check(FuchsKernel.TEMPERATURE_MAX, 300.0, EXACT);
    check(FuchsKernel.TABLE_ERROR < 1e-8 ? 1 : 0, 1.0, EXACT);
    check(FuchsKernel.moment1Rate(1e-21, 290), 0.0, EXACT);
    check(FuchsKernel.kernel(1e-22, 1e-18, 290), 1.4475275190039385e-14, FORMULA);
    check(FuchsKernel.psi(2), 0.1353352832366127, FORMULA);
    check(FuchsKernel.averageKernel(1e-21, 290), 9.690373080238056e-16, TABLE);
    check(FuchsKernel.populationAverage(1e-22, 300), 2.8674304744039233e-15, TABLE);
    check(FuchsKernel.moment0Rate(1e-21, 290), -9.690373080238056e-16, TABLE);
    check(FuchsKernel.moment2Rate(1e-20, 280), 9.071010625933481e-56, TABLE);
    check(LongKernel.kernel(1e-13, 2e-13), 4.72e-10, FORMULA);
    check(LongKernel.averageKernel(2e-13), 7.074821102623804e-10, TABLE);
    check(Aggregates.DF_MIN, 2.0, EXACT);
    check(Aggregates.SIGMA_G_MAX, 1.5, EXACT);
    check(Aggregates.exponent(2.2), 0.40909090909090906, FORMULA);
    check(Aggregates.kernel(2, 3, 2.2), 8.31490385848471, FORMULA);
    check(Aggregates.coefficient(298, 1000, 1e-8, 2.2), 1.819350699293065e-6, FORMULA);
    check(Aggregates.averageKernel(1e-24, 2.2, 1.3), 4.5071422317329196e-10, TABLE);
    check(Aggregates.populationAverage(5, 3, 1), 7.397244779422721, TABLE);
    check(Aggregates.moment2Over3Rate(1e-24, 2.2, 1.3), -1.6410453191970691e-26, TABLE);
  }

  private static void check(double actual, double expected, double tolerance) {
    if (!(Math.abs(actual - expected) <= tolerance * Math.abs(expected))) {
      throw new AssertionError(actual + " in place of " + expected);
    }
    checked++;
  }

  private static void refuses(Runnable call, String message) {
    try {
      call.run();
    } catch (IllegalArgumentException e) {
      checked += e.getMessage().contains(message) ? 1 : 0;
    }
  }
}
