package io.github.avgkernel.sample;

import io.github.avgkernel.sample.tables.ContinuumSections;
import io.github.avgkernel.sample.tables.FreeMoleculeSections;
import io.github.avgkernel.sample.tables.FuchsSections;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;

/**
 * Smoluchowski's equation on the grid of a generated class.
 *
 * @param size the length of a state
 */
record GeneratedSections(
    int size,
    BiConsumer<DoubleUnaryOperator, double[]> project,
    BiConsumer<double[], double[]> rates,
    ToDoubleBiFunction<double[], Double> moment) {

  /** The grids of the homogeneous kernels are in units of the first mean volume. */
  static final GeneratedSections FREE_MOLECULE =
      new GeneratedSections(
          FreeMoleculeSections.SIZE,
          FreeMoleculeSections::project,
          FreeMoleculeSections::rates,
          FreeMoleculeSections::moment);

  static final GeneratedSections CONTINUUM =
      new GeneratedSections(
          ContinuumSections.SIZE,
          ContinuumSections::project,
          ContinuumSections::rates,
          ContinuumSections::moment);

  /** A run fails once the grid lacks this share of the volume. */
  private static final double LOST = 1e-4;

  /** The absolute error that a step may make, as a share of the volume. */
  private static final double FLOOR = 1e-13;

  /** Returns the model of Fuchs's kernel, whose grid is in m³. */
  static GeneratedSections fuchs(double temperature) {
    double[] c = new double[FuchsSections.COEFFICIENTS];
    FuchsSections.coefficients(temperature, c);
    return new GeneratedSections(
        FuchsSections.SIZE,
        FuchsSections::project,
        (q, out) -> FuchsSections.rates(c, q, out),
        FuchsSections::moment);
  }

  /**
   * Returns the number densities at some times, from exponential modes. The coefficient multiplies
   * the kernel.
   */
  double[] numberDensities(List<Mode> modes, double coefficient, double[] times) {
    double volume = modes.stream().mapToDouble(mode -> mode.n() * mode.u()).sum();
    double[] q = new double[size];
    project.accept(
        v ->
            modes.stream().mapToDouble(mode -> mode.n() / mode.u() * Math.exp(-v / mode.u())).sum(),
        q);
    double[] floor = new double[size];
    Arrays.fill(floor, FLOOR * volume);
    double[] out = new double[size + 1];
    double[] densities = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      Ode.advance(
          state -> {
            rates.accept(state, out);
            return out;
          },
          q,
          coefficient * (times[i] - (i == 0 ? 0 : times[i - 1])),
          floor);
      if (!(moment.applyAsDouble(q, 1.0) > (1 - LOST) * volume)) {
        throw new IllegalArgumentException("the particles are beyond its grid");
      }
      densities[i] = moment.applyAsDouble(q, 0.0);
    }
    return densities;
  }
}
