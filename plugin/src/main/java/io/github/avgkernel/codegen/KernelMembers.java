package io.github.avgkernel.codegen;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.github.avgkernel.average.KernelRequest;
import io.github.avgkernel.kernel.BuiltIn;
import io.github.avgkernel.kernel.Expression;
import io.github.avgkernel.kernel.Physics;
import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Modifier;
import org.apache.commons.math3.fraction.BigFraction;

/** The members that homogeneous and tabulated kernels have in common. */
final class KernelMembers {
  static final String HALF =
      "It is HALF the mean of the kernel over all pairs, so that dN/dt = -K averageKernel N^2 with"
          + " no further factor. Do not put it in Smoluchowski's equation in place of the kernel:"
          + " that is populationAverage.";
  static final String WHOLE =
      "It is twice averageKernel: the constant that stands in for the kernel in Smoluchowski's"
          + " equation, where dN/dt = -K populationAverage N^2 / 2.";

  private KernelMembers() {}

  /** Starts the class, with a description of the kernel and then more paragraphs. */
  static TypeSpec.Builder type(String name, KernelRequest request, List<String> more) {
    List<String> paragraphs = new ArrayList<>();
    Optional<BuiltIn> builtIn = request.builtIn();
    paragraphs.add(
        (builtIn.isPresent() ? builtIn.get().title() : "A coagulation kernel")
            + ", averaged over the "
            + request.describeDistribution()
            + ".");
    StringBuilder definition =
        new StringBuilder("The kernel of two volumes is ").append(request.expression().text());
    for (Map.Entry<String, BigFraction> parameter : request.parameters().entrySet()) {
      definition
          .append(", with ")
          .append(parameter.getKey())
          .append(" = ")
          .append(Fractions.text(parameter.getValue()));
    }
    paragraphs.add(definition + ".");
    if (builtIn.isPresent() && builtIn.get().isInSiUnits()) {
      paragraphs.add(
          "Volumes are in m^3, and the kernel and its averages in m^3/s. Parameters are in SI"
              + " units, and the coefficient K is 1.");
    } else {
      paragraphs.add(
          "K is the physical coefficient that turns the kernel into a volume per time: m^3/s, for"
              + " volumes in m^3 and a number density N in 1/m^3.");
    }
    paragraphs.addAll(more);
    return Members.type(name, paragraphs.toArray(new String[0])).addModifiers(Modifier.PUBLIC);
  }

  /** Returns the method of the kernel itself, given the Java names of the parameter axes. */
  static MethodSpec kernel(KernelRequest request, List<String> parameters) {
    DocumentedMethod method =
        new DocumentedMethod(
                "kernel",
                "the kernel of two particles, without K",
                "It evaluates the definition in double precision, and does not check its"
                    + " arguments.")
            .takes("v", "one particle's volume, above 0")
            .takes("v1", "the other's");
    List<String> inputs = new ArrayList<>(List.of("v", "v1"));
    for (String parameter : parameters) {
      method.takes(parameter, "a parameter of the kernel");
      inputs.add(parameter);
    }
    FormulaCode code = new FormulaCode(request.expression().formula(), inputs);
    return method.code(code.statements()).returning(code.result());
  }

  /** Returns a built-in kernel's coefficient, and the formulas that go with it. */
  static List<MethodSpec> physics(KernelRequest request) {
    List<MethodSpec> methods = new ArrayList<>();
    if (request.builtIn().isPresent()) {
      boolean aggregates = !new BigFraction(3).equals(request.parameters().get("Df"));
      for (Physics physics : Physics.of(request.builtIn().get(), aggregates)) {
        methods.add(physics(physics, request));
      }
    }
    return methods;
  }

  private static MethodSpec physics(Physics physics, KernelRequest request) {
    List<Physics.Quantity> arguments = new ArrayList<>(physics.arguments());
    if (physics.expression().contains("Df") && !request.parameters().containsKey("Df")) {
      arguments.add(new Physics.Quantity("Df", "the fractal dimension", false));
    }
    DocumentedMethod method =
        new DocumentedMethod(
                physics.name(),
                physics.meaning(),
                "It is " + physics.expression() + ", good to about 1e-14.")
            .rejects("an argument is NaN or outside its physical range");
    List<String> inputs = new ArrayList<>(List.of("v", "v1"));
    for (Physics.Quantity quantity : arguments) {
      method
          .takes(quantity.name(), quantity.meaning())
          .code(Members.requirePositive(quantity.name(), quantity.mayBeZero()));
      inputs.add(quantity.name());
    }
    FormulaCode code =
        new FormulaCode(
            Expression.parse(
                    physics.expression(), request.parameters(), inputs.subList(2, inputs.size()))
                .formula(),
            inputs);
    return method.code(code.statements()).returning(code.result());
  }

  /** Returns 2_OVER_3 for 2/3, and MINUS_1 for −1. */
  static String momentConstant(BigFraction k) {
    return "MOMENT_" + Fractions.quotient(k).replace("-", "MINUS_").replace("/", "_OVER_");
  }

  /** Returns moment2Over3 for 2/3. */
  static String momentName(BigFraction k) {
    return "moment" + Fractions.quotient(k).replace("-", "Minus").replace("/", "Over");
  }

  /** Starts the method of a moment's rate. */
  static DocumentedMethod momentRate(BigFraction k, String details) {
    return new DocumentedMethod(
        momentName(k) + "Rate",
        "the rate R of the moment of order k = " + Fractions.text(k),
        "M, the sum of v^k over the particles in a unit volume, follows dM/dt = K R N^2. "
            + details);
  }
}
