package io.github.avgkernel.codegen;

import io.github.avgkernel.codegen.model.Method;
import io.github.avgkernel.codegen.model.Operator;
import io.github.avgkernel.codegen.model.Term;
import io.github.avgkernel.codegen.model.Unit;
import io.github.avgkernel.engine.KernelRequest;
import io.github.avgkernel.engine.TabulatedAverage;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.kernel.Volumes;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** The class of a kernel with axes. */
final class TabulatedClass {
  private final TabulatedAverage average;
  private final KernelRequest request;
  private final KernelMembers members;
  private final UnitBuilder unit;
  private final List<Term.Name> minima = new ArrayList<>();
  private final List<Term.Name> maxima = new ArrayList<>();
  private final Optional<Method> exponent;

  private TabulatedClass(String name, TabulatedAverage average) {
    this.average = average;
    request = average.request();
    members = new KernelMembers(request);
    unit = members.start(name);
    exponent = average.degree().map(this::exponent);
  }

  static Unit of(String name, TabulatedAverage average) {
    return new TabulatedClass(name, average).build();
  }

  private Unit build() {
    unit.explain(
        "The averages come from tables, to a relative error of "
            + Decimals.plain(request.tolerance())
            + ". A lookup allocates nothing, and never clamps or extrapolates.");
    Identifiers names = new Identifiers(List.of());
    for (Axis axis : request.axes()) {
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
        "TABLE_ERROR",
        average.error(),
        "The largest relative error of any table, against direct integration at points that its fit"
            + " did not use.");
    unit.add(members.kernel());
    Method averageKernel =
        unit.add(
            lookup(
                members.averageKernel(""),
                "Average",
                average.average(),
                BigFraction.ZERO,
                members.withUnit("the average")));
    MethodBuilder whole = members.populationAverage();
    unit.add(
        whole.returns(
            Term.real(2).times(averageKernel.callIn("", takesAxes(whole))),
            members.withUnit("the mean")));
    for (BigFraction k : request.moments()) {
      MethodBuilder method = members.momentRate(k, "");
      if (Fractions.sign(k) == 0) {
        unit.add(
            method.returns(
                averageKernel.callIn("", takesAxes(method)).negated(), "minus averageKernel"));
      } else if (k.equals(BigFraction.ONE)) {
        checkedAxes(method);
        unit.add(method.returns(Term.real(0), "0, since coagulation conserves volume"));
      } else {
        unit.add(
            lookup(
                method,
                Identifiers.capitalized(KernelMembers.momentName(k)),
                average.moments().get(k),
                k,
                "half the mean of ((v + v1)^k - v^k - v1^k) kernel(v, v1)"));
      }
    }
    exponent.ifPresent(unit::add);
    if (!request.hasWidthAxis()) {
      unit.add(PsiMethod.of(request.distribution()));
    }
    members.addPhysics(unit);
    return unit.build();
  }

  /** Declares u and then the other axes. */
  private List<Term> takesAxes(MethodBuilder method) {
    method.rejects("an argument is out of range or NaN");
    List<Term> arguments = new ArrayList<>();
    if (!request.hasVolumeAxis()) {
      arguments.add(method.takes("u", "the mean volume, above 0"));
    }
    for (int i = 0; i < minima.size(); i++) {
      String name = request.axes().get(i).name();
      String meaning =
          name.equals(KernelRequest.MEAN_VOLUME)
              ? members.volume("the mean volume")
              : KernelRequest.isParameter(name)
                  ? members.parameter(name)
                  : "the distribution's width";
      arguments.add(
          method.takes(
              name, meaning + ", from " + minima.get(i).id() + " to " + maxima.get(i).id()));
    }
    return arguments;
  }

  private List<Term> checkedAxes(MethodBuilder method) {
    List<Term> arguments = takesAxes(method);
    int first = arguments.size() - minima.size();
    if (first > 0) {
      method.require(Guards.POSITIVE, "u", arguments.get(0));
    }
    for (int i = 0; i < minima.size(); i++) {
      method.require(
          Guards.IN_RANGE,
          request.axes().get(i).name(),
          arguments.get(first + i),
          minima.get(i),
          maxima.get(i));
    }
    return arguments;
  }

  private Method lookup(
      MethodBuilder method, String name, Table table, BigFraction moment, String result) {
    List<Term> arguments = checkedAxes(method);
    List<Term> point = arguments.subList(arguments.size() - minima.size(), arguments.size());
    Term value = TableClass.add(unit, name, table).apply(point);
    if (exponent.isEmpty()) {
      return method.returns(value, result);
    }
    List<Term> parameters =
        request.parameterAxes().stream()
            .map(axis -> point.get(request.axes().indexOf(axis)))
            .toList();
    Term power = exponent.get().callIn("", parameters).plus(Fractions.toDouble(moment));
    return method.returns(value.times(Operator.POW.of(arguments.get(0), power)), result);
  }

  private Method exponent(Formula degree) {
    MethodBuilder method =
        MethodBuilder.exported(
            "exponent",
            "Returns the kernel's degree of homogeneity. The average kernel is a tabulated"
                + " prefactor times u to this power.");
    // The degree does not depend on the volumes.
    List<Term> inputs = new ArrayList<>(Collections.nCopies(Volumes.COUNT, Term.real(1)));
    for (Axis axis : request.parameterAxes()) {
      inputs.add(method.takes(axis.name(), members.parameter(axis.name())));
    }
    return method.returns(FormulaCode.of(degree, inputs, method), "q");
  }
}
