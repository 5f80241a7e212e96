package io.github.avgkernel.sample;

import io.github.avgkernel.sample.tables.ContinuumKernel;
import io.github.avgkernel.sample.tables.FreeMoleculeKernel;
import io.github.avgkernel.sample.tables.FuchsKernel;
import io.github.avgkernel.sample.tables.SedimentationKernel;
import io.github.avgkernel.sample.tables.SelfPreservingContinuum;
import io.github.avgkernel.sample.tables.SelfPreservingFreeMolecule;
import io.github.avgkernel.sample.tables.ShearKernel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** What brings particles together. This is where the simulator meets the generated classes. */
enum Mechanism {
  FREE_MOLECULE,
  CONTINUUM,
  TRANSITION,
  SHEAR,
  SEDIMENTATION,
  TWO_MODES;

  /** Returns K. The Fuchs kernel is in SI units already. */
  private double coefficient(Aerosol a) {
    double viscosity = ContinuumKernel.airViscosity(a.temperature());
    return switch (this) {
      case FREE_MOLECULE ->
          FreeMoleculeKernel.coefficient(a.temperature(), Aerosol.PARTICLE_DENSITY);
      case CONTINUUM -> ContinuumKernel.coefficient(a.temperature(), viscosity);
      case TRANSITION, TWO_MODES -> 1;
      case SHEAR -> ShearKernel.coefficient(a.dissipationRate(), a.kinematicViscosity());
      case SEDIMENTATION -> SedimentationKernel.coefficient(Aerosol.PARTICLE_DENSITY, viscosity);
    };
  }

  /** Returns the paper's model, dN/dt = −K·averageKernel(u)·N². */
  Model averageKernel(Aerosol a) {
    double k = coefficient(a);
    return switch (this) {
      case FREE_MOLECULE -> Model.of(t -> FreeMoleculeKernel.numberDensity(a.n0(), a.u0(), k, t));
      case CONTINUUM -> Model.of(t -> ContinuumKernel.numberDensity(a.n0(), a.u0(), k, t));
      case SHEAR -> Model.of(t -> ShearKernel.numberDensity(a.n0(), a.u0(), k, t));
      case SEDIMENTATION -> Model.of(t -> SedimentationKernel.numberDensity(a.n0(), a.u0(), k, t));
      // A table has no closed form. The unknown is n0/N, which is also u/u0.
      case TRANSITION ->
          Ode.model(
              a.n0(),
              new double[] {1},
              y ->
                  new double[] {
                    a.n0() * FuchsKernel.averageKernel(a.u0() * y[0], a.temperature())
                  });
      case TWO_MODES ->
          times ->
              TwoModes.history(a, times).stream()
                  .mapToDouble(modes -> modes.get(0).n() + modes.get(1).n())
                  .toArray();
    };
  }

  /** Returns that model's modes at each time. */
  List<List<Mode>> history(Aerosol a, double[] times) {
    return this == TWO_MODES
        ? TwoModes.history(a, times)
        : Arrays.stream(averageKernel(a).numberDensities(times))
            .mapToObj(n -> List.of(new Mode(n, a.u0() * (a.n0() / n))))
            .toList();
  }

  /** Returns by name the models that exist for this mechanism, apart from the sectional ones. */
  Map<String, Model> fastModels(Aerosol a) {
    double k = coefficient(a);
    Map<String, Model> models = new LinkedHashMap<>();
    models.put("average-kernel", averageKernel(a));
    if (this == FREE_MOLECULE) {
      models.put(
          "self-preserving",
          Model.of(t -> SelfPreservingFreeMolecule.numberDensity(a.n0(), a.u0(), k, t)));
      models.put("TEMOM", Temom.FREE_MOLECULE.model(a, k));
    } else if (this == CONTINUUM) {
      models.put(
          "self-preserving",
          Model.of(t -> SelfPreservingContinuum.numberDensity(a.n0(), a.u0(), k, t)));
      models.put("TEMOM", Temom.CONTINUUM.model(a, k));
    }
    return models;
  }

  /** Returns the model on a generated grid, if this mechanism has one. */
  Optional<Model> generatedSections(Aerosol a) {
    double rate = coefficient(a) * a.n0();
    Mode start = new Mode(a.n0(), a.u0());
    return switch (this) {
      case FREE_MOLECULE ->
          Optional.of(
              scaled(
                  GeneratedSections.FREE_MOLECULE,
                  a,
                  rate * Math.pow(a.u0(), FreeMoleculeKernel.EXPONENT)));
      case CONTINUUM -> Optional.of(scaled(GeneratedSections.CONTINUUM, a, rate));
      case TRANSITION, TWO_MODES ->
          Optional.of(
              times ->
                  GeneratedSections.fuchs(a.temperature())
                      .numberDensities(
                          this == TWO_MODES ? List.of(start, a.background()) : List.of(start),
                          1,
                          times));
      case SHEAR, SEDIMENTATION -> Optional.empty();
    };
  }

  private static Model scaled(GeneratedSections sections, Aerosol a, double rate) {
    return times ->
        Arrays.stream(sections.numberDensities(List.of(new Mode(1, 1)), rate, times))
            .map(n -> a.n0() * n)
            .toArray();
  }

  /** Returns the solution of Smoluchowski's equation, which uses no average. */
  Model sectional(Aerosol a) {
    double k = coefficient(a);
    DoubleBinaryOperator kernel =
        switch (this) {
          case FREE_MOLECULE -> FreeMoleculeKernel::kernel;
          case CONTINUUM -> ContinuumKernel::kernel;
          case TRANSITION, TWO_MODES -> (v, v1) -> FuchsKernel.kernel(v, v1, a.temperature());
          case SHEAR -> ShearKernel::kernel;
          case SEDIMENTATION ->
              throw new IllegalArgumentException(
                  "--compare has no reference for sedimentation, whose largest particles run away"
                      + " at once. Leave it out, or choose another --mechanism");
        };
    return times -> {
      Sectional solution =
          new Sectional((x, y) -> k * a.n0() * kernel.applyAsDouble(x * a.u0(), y * a.u0()));
      if (this == TWO_MODES) {
        solution.add(new Mode(a.background().n() / a.n0(), a.background().u() / a.u0()));
      }
      return Model.of(t -> a.n0() * solution.advanceTo(t).moment(0)).numberDensities(times);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
