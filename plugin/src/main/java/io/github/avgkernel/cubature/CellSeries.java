package io.github.avgkernel.cubature;

import io.github.avgkernel.distribution.Density;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.quadrature.Legendre;

/**
 * One output over one cell, as a sum of products of Legendre polynomials. Its mean over any two
 * densities is a product of this matrix with their moments.
 */
final class CellSeries {
  private static final int N = Legendre.SIZE;

  private final double[] coefficients;
  private final long exponent;

  /** For each size, the last coefficients, and how much further the series falls by degree 31. */
  private final double[] tails = new double[2];

  private final double[] aliasing = new double[2];

  /** A bound on the error at any point, and on the integral of the error over the cell. */
  private final double noise;

  private final double residual;

  private CellSeries(
      double[] coefficients,
      long exponent,
      boolean isProjected,
      double rounding,
      double noise,
      double residual) {
    this.coefficients = coefficients;
    this.exponent = exponent;
    this.noise = noise;
    this.residual = residual;
    for (int size = 0; size < 2; size++) {
      double tail = band(size, N - 2);
      tails[size] = tail <= rounding ? 0 : 2 * tail;
      double decay = Math.min(1, tail / band(size, N / 2 - 2));
      aliasing[size] = isProjected || tails[size] == 0 ? 0 : decay * decay;
    }
  }

  private double band(int size, int degree) {
    double most = 0;
    for (int k = degree; k < degree + 2; k++) {
      for (int l = 0; l < N; l++) {
        most = Math.max(most, Math.abs(coefficients[size == 0 ? N * k + l : N * l + k]));
      }
    }
    return most;
  }

  /** Returns the series through the values at the nodes of a cell in which nothing switches. */
  static CellSeries through(Sampler sampler, int output) {
    double[] coefficients = new double[N * N];
    for (int i = 0; i < N; i++) {
      double[] row = Legendre.series(sampler.values[output], N * i, 1);
      for (int l = 0; l < N; l++) {
        coefficients[N * l + i] = row[l];
      }
    }
    double[] both = new double[N * N];
    for (int l = 0; l < N; l++) {
      double[] column = Legendre.series(coefficients, N * l, 1);
      for (int k = 0; k < N; k++) {
        both[N * k + l] = column[k];
      }
    }
    double largest = sampler.largest[output];
    return new CellSeries(
        both,
        sampler.exponents[output],
        false,
        4e-15 * largest,
        noise(sampler.noise[output], largest),
        0);
  }

  /**
   * Rounding errors of up to a few hundred ulps are bounded far above their sum over many points.
   */
  static double noise(double bound, double largest) {
    return 4e-16 * largest + Math.max(0, bound - 2e-14 * largest) / 8;
  }

  /** Returns the series with these coefficients, whose integrals were cut at every zero set. */
  static CellSeries projected(double[] coefficients, long exponent, double residual) {
    return new CellSeries(coefficients, exponent, true, 0, 0, residual);
  }

  /** Writes the mean, and its errors: those that halving each size reduces, and the rest. */
  void mean(Density.Moments f, Density.Moments g, double[] result) {
    double sum = 0;
    double[] right = g.values;
    for (int k = N - 1; k >= 0; k--) {
      double even = 0;
      double odd = 0;
      for (int l = N - 2; l >= 0; l -= 2) {
        even += coefficients[N * k + l] * right[l];
        odd += coefficients[N * k + l + 1] * right[l + 1];
      }
      sum += (even + odd) * f.values[k];
    }
    result[0] = sum;
    result[1] = tails[0] * (f.tail + aliasing[0] * f.values[0]) * g.values[0];
    result[2] = tails[1] * (g.tail + aliasing[1] * g.values[0]) * f.values[0];
    result[3] = noise * f.values[0] * g.values[0] + residual * f.height * g.height;
    double unit = f.unit * g.unit;
    for (int i = 0; i < result.length; i++) {
      result[i] =
          exponent == 0 && unit > 1e-290
              ? result[i] * unit
              : RealMath.exp(Real.of(f.logUnit).add(g.logUnit))
                  .scalb(exponent)
                  .multiply(result[i])
                  .toDouble();
    }
  }
}
