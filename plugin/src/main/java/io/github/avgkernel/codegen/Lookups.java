package io.github.avgkernel.codegen;

import io.github.avgkernel.codegen.model.Term;
import io.github.avgkernel.codegen.model.Type;
import io.github.avgkernel.engine.Approximation;
import io.github.avgkernel.engine.AxisSettings;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.reduction.Reduction;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What every class with axes has: their bounds, the checks of its arguments, and its means. */
final class Lookups {
  /** The code of some means, by either method. */
  interface Means {
    /** Returns one of them at a point in range. */
    Term value(MethodBuilder method, int index, List<Term> point);

    /** Has a method write all of them into an array. */
    void fill(MethodBuilder method, List<Term> point, Term.Name out);
  }

  /**
   * One mean.
   *
   * @param id what its private methods are named after
   * @param isNonNegative whether it is never below zero
   */
  record Output(String id, boolean isNonNegative) {}

  final Means means;

  private final UnitBuilder unit;
  private final AxisSettings settings;
  private final List<Term.Name> minima = new ArrayList<>();
  private final List<Term.Name> maxima = new ArrayList<>();

  /** Takes the names of the sizes, and whether the means are also wanted all at once. */
  Lookups(
      UnitBuilder unit,
      AxisSettings settings,
      Approximation approximation,
      List<String> sizes,
      List<Output> outputs,
      boolean hasAll) {
    this.unit = unit;
    this.settings = settings;
    unit.explain(
        (approximation.order() > 0
                ? "Each call sums a Gauss rule, to "
                : "The values come from tables, to ")
            + accuracy(settings.tolerance())
            + ". A call allocates nothing"
            + (approximation.order() > 0 ? " after a thread's first" : "")
            + ", and any number of threads may make one. An argument beyond its range "
            + (settings.clamps()
                ? "counts as the nearer bound."
                : "fails, unless by no more than 1e-12 of the bound."));
    Identifiers names = new Identifiers(List.of());
    for (Axis axis : settings.axes()) {
      minima.add(
          unit.constant(
              names.allocateConstant(axis.name(), "_MIN"),
              axis.min(),
              "The least " + axis.name() + "."));
      maxima.add(
          unit.constant(
              names.allocateConstant(axis.name(), "_MAX"),
              axis.max(),
              "The greatest " + axis.name() + "."));
    }
    unit.constant(
        "ERROR",
        approximation.error(),
        "The largest relative error that the build found, against direct integration.");
    unit.constant("TABLE_ERROR", approximation.error(), "The same as ERROR.");
    if (approximation.order() > 0) {
      unit.constant(
          "ORDER",
          Type.INTEGER,
          approximation.order(),
          true,
          "The number of points in "
              + (sizes.size() == 1 ? "the" : "each population's")
              + " rule.");
    }
    Reduction reduction = approximation.reduction();
    List<Output> parts = new ArrayList<>();
    for (int j = 0; j < outputs.size(); j++) {
      Reduction.Output output = reduction.outputs().get(j);
      parts.add(
          j,
          new Output(
              outputs.get(j).id,
              output.factor().inputs() == 0
                  ? outputs.get(j).isNonNegative
                  : reduction.integral().weights().get(j).formula().isNonNegative()));
      if (output.subtracted().isPresent()) {
        parts.add(new Output(outputs.get(j).id + "Less", true));
      }
    }
    boolean fills = hasAll && parts.size() == outputs.size();
    means =
        new ReducedCode(
            reduction,
            fills,
            unit.helpers,
            approximation.order() > 0
                ? new SumCode(unit, reduction.axes(), sizes, approximation.sums(), parts)
                : new TableCode(unit, "Table", approximation.tables(), parts, true, fills));
  }

  /** Returns a tolerance in words. */
  static String accuracy(Tolerance tolerance) {
    return "a relative error of "
        + Decimals.plain(tolerance.relative())
        + (tolerance.absolute() > 0
            ? " or an absolute error of " + Decimals.plain(tolerance.absolute())
            : "");
  }

  /** Declares the axes as a method's next parameters. */
  List<Term> takes(MethodBuilder method, UnaryOperator<String> meaning) {
    method.rejects(settings.clamps() ? "an argument is NaN" : "an argument is out of range or NaN");
    List<Term> arguments = new ArrayList<>();
    for (int i = 0; i < minima.size(); i++) {
      String name = settings.axes().get(i).name();
      String words = meaning.apply(name);
      arguments.add(
          method.takes(
              name,
              words
                  + (words.isEmpty() ? "" : ", ")
                  + "from "
                  + minima.get(i).id()
                  + " to "
                  + maxima.get(i).id()));
    }
    return arguments;
  }

  /** Checks the axes' arguments. */
  void check(MethodBuilder method, List<Term> arguments) {
    for (int i = 0; i < minima.size(); i++) {
      if (settings.clamps()) {
        method.require(Guards.A_NUMBER, settings.axes().get(i).name(), arguments.get(i));
      } else {
        method.require(
            Guards.IN_RANGE,
            settings.axes().get(i).name(),
            arguments.get(i),
            minima.get(i),
            maxima.get(i));
      }
    }
  }

  /** Checks them, and returns the nearest point in range. */
  List<Term> point(MethodBuilder method, List<Term> arguments) {
    check(method, arguments);
    return IntStream.range(0, minima.size())
        .mapToObj(i -> unit.helpers.clamp(arguments.get(i), minima.get(i), maxima.get(i)))
        .toList();
  }
}
