package io.github.avgkernel.sample;

/**
 * The problem to solve, in SI units. The particles start in an exponential distribution.
 *
 * @param n0 the number density at time 0
 * @param u0 the mean volume at time 0
 * @param temperature the air's temperature
 * @param dissipationRate its turbulent dissipation rate
 * @param kinematicViscosity its kinematic viscosity
 * @param background the large particles at time 0, where there are two modes
 */
record Aerosol(
    double n0,
    double u0,
    double temperature,
    double dissipationRate,
    double kinematicViscosity,
    Mode background) {
  /** In kg/m³. The pom gives the Fuchs table the same value. */
  static final double PARTICLE_DENSITY = 1000;

  static double volume(double diameter) {
    return Math.PI / 6 * diameter * diameter * diameter;
  }
}
