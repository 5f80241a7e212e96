package io.github.avgkernel.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.github.avgkernel.average.Axis;
import io.github.avgkernel.average.KernelRequest;
import io.github.avgkernel.average.Table;
import io.github.avgkernel.average.TabulatedAverage;
import io.github.avgkernel.kernel.Formula;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/** The class of a kernel with axes. */
final class TabulatedClass {
  private final TabulatedAverage average;
  private final KernelRequest request;
  private final TypeSpec.Builder type;
  private final Identifiers names = new Identifiers(List.of("u", "v", "v1", "TABLE_ERROR"));

  /** The Java name of each axis, and of u, in the order of the arguments. */
  private final Map<String, String> arguments = new LinkedHashMap<>();

  private final Map<String, String> meanings = new HashMap<>();

  TabulatedClass(String name, TabulatedAverage average) {
    this.average = average;
    request = average.request();
    type =
        KernelMembers.type(
            name,
            request,
            List.of(
                "The averages come from tables, to a relative error of "
                    + Decimals.plain(request.tolerance())
                    + ". A lookup allocates nothing, and never clamps or extrapolates."));
    arguments.put(Axis.MEAN_VOLUME, "u");
    meanings.put(Axis.MEAN_VOLUME, "the mean volume, above 0");
  }

  TypeSpec build() {
    MethodSpec check = addAxes();
    String all = String.join(", ", arguments.values());
    CodeBlock checking = CodeBlock.of("check($L);\n", all);
    List<String> parameters =
        request.parameterAxes().stream().map(axis -> arguments.get(axis.name())).toList();
    type.addField(
            Members.constant(
                "TABLE_ERROR",
                average.error(),
                "The largest relative error of any table, against direct integration at points that"
                    + " its fit did not use."))
        .addMethod(KernelMembers.kernel(request, parameters))
        .addMethod(
            withAxes(
                    new DocumentedMethod(
                        "averageKernel", "the paper's average kernel", KernelMembers.HALF))
                .code(checking)
                .returning(lookup("Average", average.average(), BigFraction.ZERO, parameters)))
        .addMethod(
            withAxes(
                    new DocumentedMethod(
                        "populationAverage",
                        "the mean of the kernel over all pairs",
                        KernelMembers.WHOLE))
                .returning("2 * averageKernel(" + all + ")"));
    for (BigFraction k : request.moments()) {
      DocumentedMethod method =
          withAxes(
              KernelMembers.momentRate(
                  k,
                  "R is half the mean of ((v + v1)^k - v^k - v1^k) kernel(v, v1) over all pairs."));
      if (Fractions.sign(k) == 0) {
        type.addMethod(method.returning("-averageKernel(" + all + ")"));
      } else {
        type.addMethod(
            method
                .code(checking)
                .returning(
                    k.equals(BigFraction.ONE)
                        ? "0"
                        : lookup(
                            "M" + KernelMembers.momentName(k).substring(1),
                            average.moments().get(k),
                            k,
                            parameters)));
      }
    }
    if (average.degree().isPresent()) {
      addExponent(average.degree().get(), parameters);
    }
    if (!request.hasWidthAxis()) {
      type.addMethod(PsiMethod.of(request.distribution()));
    }
    return type.addMethods(KernelMembers.physics(request))
        .addMethod(check)
        .addMethod(TableClass.piece())
        .build();
  }

  /** Adds the bounds, and returns the method that checks arguments against them. */
  private MethodSpec addAxes() {
    DocumentedMethod check =
        DocumentedMethod.helper("check", "", "Checks the arguments of a lookup.");
    if (!request.hasVolumeAxis()) {
      check.code(Members.requirePositive("u", false));
    }
    for (Axis axis : request.axes()) {
      String min = names.allocateConstant(axis.name(), "_MIN");
      String max = names.allocateConstant(axis.name(), "_MAX");
      type.addField(
          Members.constant(min, axis.min(), "The least " + axis.name() + " of the tables."));
      type.addField(
          Members.constant(max, axis.max(), "The greatest " + axis.name() + " of the tables."));
      if (!arguments.containsKey(axis.name())) {
        arguments.put(axis.name(), names.allocate(axis.name()));
      }
      String x = arguments.get(axis.name());
      meanings.put(
          axis.name(), (x.equals("u") ? "the mean volume, " : "") + "from " + min + " to " + max);
      check.code(
          Members.require(
              x + " >= " + min + " && " + x + " <= " + max,
              axis.name(),
              x,
              "in the table's range ["
                  + Members.literal(axis.min())
                  + ", "
                  + Members.literal(axis.max())
                  + "]"));
    }
    return withAxes(check).build();
  }

  private DocumentedMethod withAxes(DocumentedMethod method) {
    arguments.forEach((axis, name) -> method.takes(name, meanings.get(axis)));
    return method.rejects("an argument is out of range or NaN");
  }

  /** Adds a table, and returns the expression that reads it. */
  private String lookup(String name, Table table, BigFraction moment, List<String> parameters) {
    // The table's class must differ from the outer class, and from every argument.
    String holder =
        names.allocate(name + (type.build().name().equals(name + "Table") ? "Cells" : "Table"));
    type.addType(TableClass.of(holder, table));
    String value =
        holder
            + ".at("
            + request.axes().stream()
                .map(axis -> arguments.get(axis.name()))
                .collect(Collectors.joining(", "))
            + ")";
    if (average.degree().isEmpty()) {
      return value;
    }
    return value
        + " * Math.pow(u, exponent("
        + String.join(", ", parameters)
        + ")"
        + (Fractions.sign(moment) == 0 ? "" : Members.plus(Fractions.toDouble(moment)))
        + ")";
  }

  private void addExponent(Formula degree, List<String> parameters) {
    DocumentedMethod method =
        new DocumentedMethod(
            "exponent",
            "the kernel's degree of homogeneity q",
            "The average kernel is a tabulated prefactor times u^q. Above 1, the kernel gels.");
    parameters.forEach(parameter -> method.takes(parameter, "a parameter of the kernel"));
    FormulaCode code =
        new FormulaCode(degree, Stream.concat(Stream.of("v", "v1"), parameters.stream()).toList());
    type.addMethod(method.code(code.statements()).returning(code.result()));
  }
}
