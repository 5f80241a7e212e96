package io.github.avgkernel.sample;

import io.github.avgkernel.sample.tables.LogGaussLaguerre16;

/**
 * Particles in an exponential distribution of volume.
 *
 * @param n the number density
 * @param u the mean volume
 */
record Mode(double n, double u) {
  /** Of a vapour like sulphuric acid in air, in m²/s and kg/mol. */
  private static final double DIFFUSIVITY = 1e-5;

  private static final double MOLAR_MASS = 0.098;

  /** Returns the diameter of the mean volume. */
  double diameter() {
    return Math.cbrt(6 / Math.PI * u);
  }

  /**
   * Returns the share of a vapour that the particles take up in a second, after Fuchs and Sutugin.
   * The uptake is smooth in the logarithm of size, so a logarithmic rule averages it in few points.
   */
  double condensationSink(double temperature) {
    double freePath =
        3 * DIFFUSIVITY / Math.sqrt(8 * 8.31446261815324 * temperature / (Math.PI * MOLAR_MASS));
    return n
        * LogGaussLaguerre16.integrate(
            eta -> {
              double d = diameter() * Math.cbrt(eta);
              double knudsen = 2 * freePath / d;
              return 2
                  * Math.PI
                  * DIFFUSIVITY
                  * d
                  * (1 + knudsen)
                  / (1 + 0.377 * knudsen + 4.0 / 3 * knudsen * (1 + knudsen));
            });
  }
}
