package io.github.avgkernel.report;

import io.github.avgkernel.codegen.api.Classes;
import io.github.avgkernel.codegen.ir.Paragraph;
import io.github.avgkernel.engine.Approximation;
import io.github.avgkernel.engine.CollisionRates;
import io.github.avgkernel.engine.HomogeneousAverage;
import io.github.avgkernel.engine.KernelRequest;
import io.github.avgkernel.engine.Result;
import io.github.avgkernel.engine.Rule;
import io.github.avgkernel.engine.SectionalCoefficients;
import io.github.avgkernel.engine.TabulatedAverage;
import io.github.avgkernel.numeric.Argument;
import io.github.avgkernel.numeric.Axis;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.problem.kernel.BuiltIn;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the page says of one entry, besides its numbers.
 *
 * @param name its name in the datasets
 * @param text what its class's documentation says, with the formula
 * @param accuracy a sentence
 * @param call Java that uses the class
 * @param units the unit of each axis and quantity that has a known one
 */
record Section(
    String name, List<Paragraph> text, String accuracy, String call, Map<String, String> units) {
  private static final Map<String, String> SI =
      Map.of(
          "u",
          "m³",
          "temperature",
          "K",
          "pressure",
          "Pa",
          "particleDensity",
          "kg/m³",
          Report.AVERAGE,
          "m³/s");

  static Section of(String name, String className, Result result) {
    List<Paragraph> text = Classes.describe(className, result).doc();
    if (result instanceof Rule rule) {
      return new Section(
          name,
          text,
          "Every value is the nearest double.",
          "double integral = %s.integrate(x -> %s);"
              .formatted(className, rule.request().isLogarithmic() ? "Math.log(x)" : "x * x"),
          Map.of());
    }
    if (result instanceof HomogeneousAverage average) {
      return new Section(
          name,
          text,
          "The prefactor p = %s is right to %s, and the degree is q = %s."
              .formatted(
                  Decimals.plain(average.prefactor()),
                  average.selfPreserving().isPresent() ? "a relative error of 1e-8" : "1 ulp",
                  average.degree()),
          "double average = " + className + ".averageKernel(u);",
          Map.of());
    }
    if (result instanceof TabulatedAverage average) {
      KernelRequest request = average.request();
      return new Section(
          name,
          text,
          found(average.means()),
          call(
              className + ".averageKernel(" + (request.hasVolumeAxis() ? "" : "1, "),
              request.axes(),
              average.means()),
          request.builtIn().filter(BuiltIn::isInSiUnits).isPresent() ? SI : Map.of());
    }
    if (result instanceof SectionalCoefficients sections) {
      return of(name, text, className, sections);
    }
    CollisionRates rates = (CollisionRates) result;
    return rates.means().isEmpty()
        ? new Section(
            name,
            text,
            "The relative error is at most "
                + Decimals.plain(rates.request().settings().tolerance().relative())
                + ".",
            "double rate = " + className + ".RATE;",
            Map.of())
        : new Section(
            name,
            text,
            found(rates.means().get()),
            call(className + ".rate(", rates.request().settings().axes(), rates.means().get()),
            Map.of());
  }

  private static Section of(
      String name, List<Paragraph> text, String className, SectionalCoefficients sections) {
    KernelRequest kernel = sections.request().kernel();
    String point =
        Arrays.stream(Report.middle(kernel.axes()))
            .mapToObj(value -> Decimals.plain(value) + ", ")
            .collect(Collectors.joining());
    return new Section(
        name,
        text,
        "The coefficients' relative error is at most "
            + Decimals.bound(sections.error())
            + ". They are in coefficients.csv.",
        ("double[] out = new double[#.SIZE + 1];\n"
                + (point.isEmpty()
                    ? "#.rates(q, out);"
                    : "double[] c = new double[#.COEFFICIENTS];\n#.coefficients("
                        + point
                        + "c);\n#.rates(c, q, out);"))
            .replace("#", className),
        kernel.builtIn().filter(BuiltIn::isInSiUnits).isPresent()
            ? Map.of("v", "m³", "v1", "m³", SectionTables.MEAN_KERNEL, "m³/s")
            : Map.of());
  }

  private static String found(Approximation means) {
    return "Largest relative error found: "
        + Decimals.bound(means.error())
        + (means.order() > 0 ? ", with a rule of order " + means.order() : "")
        + ".";
  }

  private static String call(String start, List<Argument> axes, Approximation means) {
    double[] point = Report.middle(axes);
    return "// "
        + Axis.describe(axes, point)
        + "\ndouble rate = "
        + start
        + Arrays.stream(point).mapToObj(Decimals::plain).collect(Collectors.joining(", "))
        + "); // "
        + Decimals.rounded(means.mean(0).applyAsDouble(point), 6);
  }

  /** Returns the name of an axis or a quantity, with its unit if that is known. */
  String label(String of) {
    return units.containsKey(of) ? of + " (" + units.get(of) + ")" : of;
  }
}
