package io.github.avgkernel.config;

import io.github.avgkernel.average.PaperEstimate;
import io.github.avgkernel.distribution.Distribution;
import io.github.avgkernel.distribution.Distribution.Family;
import io.github.avgkernel.engine.KernelRequest;
import io.github.avgkernel.expression.Expression;
import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.expression.Spelling;
import io.github.avgkernel.expression.TypedText;
import io.github.avgkernel.kernel.BuiltIn;
import io.github.avgkernel.kernel.Volumes;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.quadrature.LaguerreRule;
import io.github.avgkernel.table.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;

/** Reads one kernel element. */
final class KernelReader {
  private static final int MAX_AXES = 3;
  private static final int MAX_MOMENTS = 50;
  private static final int MAX_MOMENT_BITS = 64;
  private static final double DEFAULT_TOLERANCE = 1e-9;
  private static final List<String> SETTINGS =
      List.of(
          "name",
          "builtIn",
          "expression",
          "parameters",
          "distribution",
          "shape",
          "sigmaG",
          "moments",
          "axes",
          "tolerance",
          "quadratureOrder");

  private final Setting kernel;
  private final List<String> warnings;
  private final int earlierMistakes;
  private final Optional<BuiltIn> builtIn;
  private final SortedMap<String, BigFraction> parameters = new TreeMap<>();
  private final List<Axis> axes = new ArrayList<>();

  /** Where each parameter, fixed or an axis, was given. */
  private final Map<String, Setting> sources = new LinkedHashMap<>();

  KernelReader(Setting kernel, List<String> warnings) {
    this.kernel = kernel;
    this.warnings = warnings;
    earlierMistakes = kernel.mistakeCount();
    kernel.allow(SETTINGS);
    if (kernel.has("builtIn") == kernel.has("expression")) {
      kernel.reject(
          kernel.has("builtIn")
              ? "it has both builtIn and expression. Keep one."
              : "it has neither builtIn nor expression. Give one, such as the builtIn free-molecule"
                  + " or the expression v + v1.");
    }
    Optional<String> name = kernel.text("builtIn");
    builtIn = name.isPresent() ? BuiltIn.named(name.get()) : Optional.empty();
    if (name.isPresent() && builtIn.isEmpty()) {
      kernel
          .get("builtIn")
          .reject(
              "there is no such kernel. "
                  + Spelling.advice(
                      name.get(), Arrays.stream(BuiltIn.values()).map(BuiltIn::id).toList()));
    }
  }

  static int quadratureOrder(Setting parent, int fallback) {
    return parent
        .number("quadratureOrder", Range.whole(PaperEstimate.MIN_ORDER, LaguerreRule.MAX_ORDER))
        .orElse(new BigFraction(fallback))
        .intValue();
  }

  String defaultClassName() {
    return builtIn.isPresent() ? builtIn.get().className() : "";
  }

  /** Returns the request, unless the element has a mistake. */
  Optional<KernelRequest> read(int defaultQuadratureOrder) {
    readParameters();
    for (Setting axis : kernel.list("axes", "axis", MAX_AXES)) {
      readAxis(axis);
    }
    Distribution distribution = readDistribution();
    List<BigFraction> moments = readMoments();
    Optional<Expression> expression = readExpression();
    double tolerance = DEFAULT_TOLERANCE;
    if (kernel.has("tolerance")) {
      tolerance =
          Fractions.toDouble(
              kernel.get("tolerance").number(Range.closed("1e-13", "0.1")).orElse(BigFraction.ONE));
      warnIf(axes.isEmpty(), "tolerance", "it is a table's error, and the kernel has no axes");
    }
    int quadratureOrder = quadratureOrder(kernel, defaultQuadratureOrder);
    warnIf(
        kernel.has("quadratureOrder")
            && (!axes.isEmpty() || distribution.family() != Family.EXPONENTIAL),
        "quadratureOrder",
        "the paper's method needs the exponential distribution and no axes");
    if (builtIn.isPresent() && builtIn.get().isInSiUnits() && !hasAxis(KernelRequest.MEAN_VOLUME)) {
      kernel
          .get("builtIn")
          .reject(
              "this kernel is not homogeneous, so it has no single prefactor. Add axes with an axis"
                  + " named u, the mean volume in m^3, to tabulate its average.");
    }
    if (kernel.mistakeCount() > earlierMistakes) {
      return Optional.empty();
    }
    return Optional.of(
        new KernelRequest(
            builtIn,
            expression.orElseThrow(),
            Collections.unmodifiableSortedMap(parameters),
            distribution,
            moments,
            List.copyOf(axes),
            tolerance,
            quadratureOrder));
  }

  private void warnIf(boolean condition, String setting, String reason) {
    if (condition) {
      warnings.add(kernel.get(setting).path() + " has no effect: " + reason + ".");
    }
  }

  private boolean hasAxis(String name) {
    for (Axis axis : axes) {
      if (axis.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private Range range(String name) {
    return switch (name) {
      case "shape" -> Range.closed("1e-6", "1e9");
      case "sigmaG" -> Range.closed("1", "100");
      case KernelRequest.MEAN_VOLUME -> Range.closed("1e-100", "1e100");
      default ->
          builtIn.isPresent() && builtIn.get().parameters().contains(name)
              ? Range.POSITIVE
              : Range.ANY;
    };
  }

  private boolean acceptParameter(String name, Setting source) {
    boolean valid = Volumes.isParameterName(name) && KernelRequest.isParameter(name);
    if (valid) {
      sources.put(name, source);
    } else {
      source.reject(
          "'"
              + name
              + "' cannot name a parameter. Use letters, digits and _, and none of v, v1, v2, u,"
              + " pi, shape, sigmaG or a function's name.");
    }
    return valid;
  }

  private void readParameters() {
    List<Setting> given = kernel.get("parameters").children();
    if (kernel.has("parameters") && given.isEmpty()) {
      kernel
          .get("parameters")
          .reject("it holds no parameter. Add one, as in <Df>1.8</Df>, or remove <parameters>.");
    }
    for (Setting parameter : given) {
      if (acceptParameter(parameter.name(), parameter)) {
        // A stand-in for a bad value lets the expression be checked too.
        parameters.put(
            parameter.name(), parameter.number(range(parameter.name())).orElse(BigFraction.ONE));
      }
    }
  }

  private void readAxis(Setting axis) {
    axis.allow(List.of("name", "min", "max"));
    axis.require("name", "u");
    axis.require("min", "1e-27");
    axis.require("max", "1e-15");
    String name = axis.text("name").orElse("");
    double min = axis.number("min", range(name)).map(Fractions::toDouble).orElse(Double.NaN);
    double max = axis.number("max", range(name)).map(Fractions::toDouble).orElse(Double.NaN);
    if (min >= max) {
      axis.get("max")
          .reject(
              "it is not above min = "
                  + Decimals.plain(min)
                  + ". Give the smaller value as min and the larger as max.");
    }
    Axis read = new Axis(name, min, max);
    if (hasAxis(name)) {
      axis.get("name").reject("it is repeated. Keep one axis of this name.");
    } else if (parameters.containsKey(name)) {
      axis.get("name")
          .reject("it also has a value under parameters. Keep either the value or the axis.");
    } else if (!name.isEmpty()
        && (!KernelRequest.isParameter(name) || acceptParameter(name, axis.get("name")))) {
      axes.add(name.equals(KernelRequest.MEAN_VOLUME) ? 0 : axes.size(), read);
    }
  }

  private Distribution readDistribution() {
    String name = kernel.text("distribution").orElse(Family.EXPONENTIAL.id());
    Family family = null;
    for (Family candidate : Family.values()) {
      family = TypedText.key(candidate.id()).equals(TypedText.key(name)) ? candidate : family;
    }
    if (family == null) {
      kernel
          .get("distribution")
          .reject(
              "there is no such distribution. "
                  + Spelling.advice(name, Arrays.stream(Family.values()).map(Family::id).toList()));
      return Distribution.EXPONENTIAL;
    }
    if (family == Family.SELF_PRESERVING && !axes.isEmpty()) {
      kernel
          .get("distribution")
          .reject(
              "it exists only for one homogeneous kernel, and cannot be tabulated. Remove the axes,"
                  + " or use an exponential, gamma or lognormal distribution.");
    }
    BigFraction width = BigFraction.ONE;
    for (Family owner : List.of(Family.GAMMA, Family.LOGNORMAL)) {
      String setting = owner.widthName();
      if (owner != family && (kernel.has(setting) || hasAxis(setting))) {
        kernel
            .get(kernel.has(setting) ? setting : "axes")
            .reject(
                setting
                    + " belongs to the "
                    + owner.id()
                    + " distribution, but the distribution is "
                    + family.id()
                    + ". Set distribution to "
                    + owner.id()
                    + ", or remove "
                    + setting
                    + ".");
      } else if (owner == family && kernel.has(setting) == hasAxis(setting)) {
        kernel
            .get(setting)
            .reject(
                hasAxis(setting)
                    ? "it is also an axis. Keep either the value or the axis."
                    : "it is missing, and the "
                        + owner.id()
                        + " distribution needs it. Give it a value such as 1.5, or an axis.");
      } else if (owner == family) {
        width = kernel.number(setting, range(setting)).orElse(width);
      }
    }
    return new Distribution(family, width);
  }

  private List<BigFraction> readMoments() {
    List<BigFraction> moments = new ArrayList<>();
    for (Setting moment : kernel.list("moments", "moment", MAX_MOMENTS)) {
      Optional<BigFraction> k = moment.number(Range.closed("-1000", "1000"));
      if (k.isPresent() && moments.contains(k.get())) {
        moment.reject("it is repeated. Keep one.");
      } else if (k.isPresent() && Fractions.bits(k.get()) > MAX_MOMENT_BITS) {
        moment.reject(
            "it has too many digits for the name of a constant. Use at most 16, or a fraction such"
                + " as 2/3.");
      } else if (k.isPresent()) {
        moments.add(k.get());
      }
    }
    return List.copyOf(moments);
  }

  private Optional<Expression> readExpression() {
    Optional<String> text = kernel.text("expression");
    if (builtIn.isPresent()) {
      completeParameters(builtIn.get());
      text = Optional.of(builtIn.get().expression());
    }
    if (text.isEmpty()) {
      return Optional.empty();
    }
    List<String> free = new ArrayList<>(sources.keySet());
    free.removeAll(parameters.keySet());
    try {
      Expression expression = Volumes.parse(text.get(), parameters, free);
      for (Map.Entry<String, Setting> source : sources.entrySet()) {
        if (builtIn.isEmpty() && !expression.usedNames().contains(source.getKey())) {
          source
              .getValue()
              .reject(
                  "the expression does not use '"
                      + source.getKey()
                      + "'. Use it there, or remove it. An axis may also be u, shape or sigmaG.");
        }
      }
      return Optional.of(expression);
    } catch (InputException e) {
      for (String problem : e.problems()) {
        kernel.get(builtIn.isPresent() ? "parameters" : "expression").reject(problem);
      }
      return Optional.empty();
    }
  }

  private void completeParameters(BuiltIn known) {
    for (Map.Entry<String, Setting> source : sources.entrySet()) {
      if (!known.parameters().contains(source.getKey())) {
        source
            .getValue()
            .reject(
                known.id()
                    + " has no parameter '"
                    + source.getKey()
                    + "'. "
                    + (known.parameters().isEmpty()
                        ? "Remove it."
                        : Spelling.advice(source.getKey(), known.parameters())));
      }
    }
    sources.keySet().retainAll(known.parameters());
    parameters.keySet().retainAll(known.parameters());
    for (String name : known.parameters()) {
      if (!sources.containsKey(name)) {
        parameters.put(name, known.defaults().getOrDefault(name, BigFraction.ONE));
        if (!known.defaults().containsKey(name)) {
          kernel
              .get("parameters")
              .get(name)
              .reject(
                  "it is missing, and "
                      + known.id()
                      + " needs it. Give it a value in SI units, or an axis.");
        }
      }
    }
  }
}
