package io.github.avgkernel.sample;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The command line. */
@Command(
    name = "simulator",
    description =
        "Prints the coagulation history of particles of density 1000 kg/m^3 in air at 101325 Pa.",
    showDefaultValues = true,
    sortOptions = false)
public final class Simulator implements Runnable {
  private static final int MAX_STEPS = 100_000;
  private static final double CLOUD_DURATION = 3600;
  private static final String GENERATED = "generated-sections";

  @Spec private CommandSpec spec;

  @Option(names = "--mechanism", description = "One of ${COMPLETION-CANDIDATES}.")
  private Mechanism mechanism = Mechanism.FREE_MOLECULE;

  @Option(names = "--number-density", description = "Particles per m^3 at the start.")
  private double numberDensity = 1e16;

  @Option(names = "--diameter", description = "The diameter of the mean volume at the start, in m.")
  private double diameter = 3e-9;

  @Option(names = "--duration", description = "In s.")
  private double duration = 10;

  @Option(names = "--temperature", description = "In K.")
  private double temperature = 298;

  @Option(names = "--dissipation-rate", description = "For shear, in m^2/s^3.")
  private double dissipationRate = 0.01;

  @Option(names = "--kinematic-viscosity", description = "For shear, in m^2/s.")
  private double kinematicViscosity = 1.5e-5;

  @Option(names = "--background-density", description = "For two-modes: large particles per m^3.")
  private double backgroundDensity = 1e12;

  @Option(
      names = "--background-diameter",
      description = "For two-modes: the diameter of their mean volume, in m.")
  private double backgroundDiameter = 1e-7;

  @Option(names = "--sink", description = "Also print the condensation sink.")
  private boolean sink;

  @Option(names = "--steps", description = "The number of equal intervals of time.")
  private int steps = 10;

  @Option(names = "--format", description = "One of ${COMPLETION-CANDIDATES}.")
  private Format format = Format.TABLE;

  @Option(
      names = "--compare",
      description = "Print each model's error and cost beside a sectional solution.")
  private boolean compare;

  @Option(
      names = "--cloud",
      description =
          "Print how a cloud turns to rain instead. It takes --duration, which is then 3600 s,"
              + " --steps and --format.")
  private boolean cloud;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  /** Runs the simulator. Bad input gives the exit status 2. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Simulator())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(
            (problem, args) -> {
              problem
                  .getCommandLine()
                  .getErr()
                  .println(problem.getMessage() + "\nSee --help for the options.");
              return CommandLine.ExitCode.USAGE;
            });
  }

  @Override
  public void run() {
    require("--number-density", numberDensity, 1e-30, 1e40);
    require("--diameter", diameter, 1e-12, 1);
    duration =
        cloud && !spec.commandLine().getParseResult().hasMatchedOption("--duration")
            ? CLOUD_DURATION
            : duration;
    require("--duration", duration, 0, cloud ? Cloud.MAX_DURATION : 1e30);
    require("--temperature", temperature, 1, 1e5);
    require("--dissipation-rate", dissipationRate, 0, 1e30);
    require("--kinematic-viscosity", kinematicViscosity, 1e-30, 1e30);
    require("--background-density", backgroundDensity, 1e-30, 1e40);
    require("--background-diameter", backgroundDiameter, 1e-12, 1);
    require("--steps", steps, 1, MAX_STEPS);
    Aerosol aerosol =
        new Aerosol(
            numberDensity,
            Aerosol.volume(diameter),
            temperature,
            dissipationRate,
            kinematicViscosity,
            new Mode(backgroundDensity, Aerosol.volume(backgroundDiameter)));
    double[] times =
        IntStream.rangeClosed(0, steps).mapToDouble(i -> duration * i / steps).toArray();
    try {
      (cloud ? rain(times) : compare ? comparison(aerosol, times) : history(aerosol, times))
          .forEach(spec.commandLine().getOut()::println);
    } catch (IllegalArgumentException | MathIllegalStateException e) {
      throw new ParameterException(
          spec.commandLine(),
          String.format(
              Locale.ROOT,
              "Cannot simulate %s from --diameter %s at --temperature %s for --duration %s: %s.",
              mechanism,
              diameter,
              temperature,
              duration,
              e.getMessage()),
          e);
    }
  }

  private void require(String option, double value, double least, double greatest) {
    if (!(value >= least && value <= greatest)) {
      throw new ParameterException(
          spec.commandLine(),
          option
              + " = "
              + value
              + " is out of range. Use a value from "
              + least
              + " to "
              + greatest
              + ".");
    }
  }

  private List<String> history(Aerosol aerosol, double[] times) {
    List<List<Mode>> history = mechanism.history(aerosol, times);
    List<String> columns =
        new ArrayList<>(List.of("time_s", "number_density_per_m3", "mean_diameter_m"));
    columns.addAll(
        mechanism == Mechanism.TWO_MODES
            ? List.of("background_per_m3", "background_diameter_m")
            : List.of());
    columns.addAll(sink ? List.of("sink_per_s") : List.of());
    List<String> lines = new ArrayList<>(List.of(format.line(columns)));
    for (int i = 0; i < times.length; i++) {
      DoubleStream.Builder row = DoubleStream.builder().add(times[i]);
      history.get(i).forEach(mode -> row.add(mode.n()).add(mode.diameter()));
      if (sink) {
        row.add(
            history.get(i).stream().mapToDouble(mode -> mode.condensationSink(temperature)).sum());
      }
      lines.add(format.line(List.of(), row.build().toArray()));
    }
    return lines;
  }

  private List<String> rain(double[] times) {
    List<String> lines =
        new ArrayList<>(
            List.of(format.line(List.of("time_s", "number_density_per_m3", "rain_share"))));
    Cloud drops = new Cloud();
    for (double time : times) {
      lines.add(
          format.line(List.of(), time, drops.advanceTo(time).numberDensity(), drops.rainShare()));
    }
    return lines;
  }

  /** A row for each model: its final state, its relative errors in N, and its time. */
  private List<String> comparison(Aerosol aerosol, double[] times) {
    Map<String, Model> models =
        new LinkedHashMap<>(Map.of("sectional", mechanism.sectional(aerosol)));
    models.putAll(mechanism.fastModels(aerosol));
    mechanism.generatedSections(aerosol).ifPresent(model -> models.put(GENERATED, model));
    List<String> lines = new ArrayList<>();
    lines.add(
        format.line(
            List.of("model", "number_density_per_m3", "final_error", "largest_error", "cost_s")));
    double[] reference = null;
    for (Map.Entry<String, Model> model : models.entrySet()) {
      long start = System.nanoTime();
      double[] n;
      try {
        n = model.getValue().numberDensities(times);
      } catch (IllegalArgumentException | MathIllegalStateException e) {
        if (!model.getKey().equals(GENERATED)) {
          throw e;
        }
        // Its grid is fixed, and the other models hold far beyond that.
        spec.commandLine().getErr().println(GENERATED + " is left out: " + e.getMessage() + ".");
        continue;
      }
      double cost = (System.nanoTime() - start) / 1e9;
      reference = reference == null ? n : reference;
      double largest = 0;
      for (int i = 0; i < n.length; i++) {
        largest = Math.max(largest, Math.abs(n[i] / reference[i] - 1));
      }
      lines.add(
          format.line(
              List.of(model.getKey()), n[steps], n[steps] / reference[steps] - 1, largest, cost));
    }
    return lines;
  }
}
