package io.github.avgkernel.sample;

/** The Taylor-series expansion method of moments: equations for M0 and M2, with m = M0·M2/M1². */
enum Temom {
  FREE_MOLECULE,
  CONTINUUM;

  /** Returns the model, starting from the exponential distribution's m = 2. */
  Model model(Aerosol a, double coefficient) {
    double scale = coefficient * a.n0() * (this == FREE_MOLECULE ? Math.pow(a.u0(), 1.0 / 6) : 1);
    return Ode.model(a.n0(), new double[] {1, 2}, y -> rates(y, scale));
  }

  /** The unknowns are u = 1/M0 and M2, in units in which M0 and M1 start at 1. */
  double[] rates(double[] y, double scale) {
    double m = y[1] / y[0];
    if (this == CONTINUUM) {
      double growth = -scale * (2 * m * m - 13 * m - 151) / 81;
      return new double[] {growth, 2 * growth};
    }
    double factor = -scale * Math.sqrt(2) * Math.pow(y[0], 1.0 / 6);
    return new double[] {
      factor * (65 * m * m - 1210 * m - 9223) / 5184,
      factor * (701 * m * m - 4210 * m - 6859) / 2592
    };
  }
}
