package io.github.avgkernel.codegen;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.github.avgkernel.average.HomogeneousAverage;
import io.github.avgkernel.average.KernelRequest;
import io.github.avgkernel.average.PaperEstimate;
import io.github.avgkernel.average.SelfPreserving;
import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.apache.commons.math3.fraction.BigFraction;

/** The class of a homogeneous kernel. */
final class HomogeneousClass {
  private static final String POWER =
      "Rounding the exponent adds a relative error of up to 1e-16 times the size of the power's"
          + " logarithm.";

  private HomogeneousClass() {}

  static TypeSpec of(String name, HomogeneousAverage average) {
    KernelRequest request = average.request();
    String accuracy =
        average.selfPreserving().isPresent()
            ? "Its relative error is below 1e-8."
            : "It is within 1 ulp of the true value.";
    List<String> paragraphs =
        new ArrayList<>(
            List.of(
                "With the mean volume u, dN/dt = -K p u^q N^2, where p is PREFACTOR and q is"
                    + " EXPONENT."));
    if (average.gels()) {
      paragraphs.add(
          "Since q is above 1, this kernel gels: the mean volume blows up in finite time.");
    }
    TypeSpec.Builder type =
        KernelMembers.type(name, request, paragraphs)
            .addField(
                Members.constant(
                    "PREFACTOR",
                    average.prefactor(),
                    "The prefactor p: half the double integral of kernel(x, y) psi(x) psi(y). "
                        + accuracy))
            .addField(
                Members.constant(
                    "EXPONENT",
                    average.degree().toDouble(),
                    "The double nearest the kernel's degree of homogeneity, q = "
                        + average.degree()
                        + "."))
            .addMethod(KernelMembers.kernel(request, List.of()))
            .addMethod(
                ofVolume(
                        new DocumentedMethod(
                            "averageKernel",
                            "the paper's average kernel p u^q",
                            KernelMembers.HALF + " " + POWER),
                        true)
                    .returning("PREFACTOR * Math.pow(u, EXPONENT)"))
            .addMethod(
                ofVolume(
                        new DocumentedMethod(
                            "populationAverage",
                            "the mean of the kernel over all pairs, 2 p u^q",
                            KernelMembers.WHOLE),
                        false)
                    .returning("2 * averageKernel(u)"))
            .addMethod(
                solution("numberDensity", "the number density N")
                    .returning("n0 * Math.exp(-logGrowth(n0, u0, coefficient, t))"))
            .addMethod(
                solution("meanVolume", "the mean volume u")
                    .returning("u0 * Math.exp(logGrowth(n0, u0, coefficient, t))"))
            .addMethods(KernelMembers.physics(request));
    addMoments(type, average, accuracy);
    addDistribution(type, average, accuracy);
    if (average.estimate().isPresent()) {
      type.addType(quadrature(average.estimate().get()));
    }
    return type.addMethod(logGrowth(average)).build();
  }

  private static void addMoments(
      TypeSpec.Builder type, HomogeneousAverage average, String accuracy) {
    KernelRequest request = average.request();
    for (int i = 0; i < request.moments().size(); i++) {
      BigFraction k = request.moments().get(i);
      String constant = KernelMembers.momentConstant(k) + "_PREFACTOR";
      type.addField(
          Members.constant(
              constant,
              average.momentPrefactors().get(i),
              "The prefactor p_k for k = "
                  + Fractions.text(k)
                  + ": half the double integral of ((x + y)^k - x^k - y^k) kernel(x, y) psi(x)"
                  + " psi(y). "
                  + accuracy));
      String power = " * Math.pow(u, " + Members.literal(average.degree().plus(k).toDouble()) + ")";
      type.addMethod(
          ofVolume(KernelMembers.momentRate(k, "R is p_k u^(q+k). " + POWER), true)
              .returning(constant + (k.equals(BigFraction.ONE) ? "" : power)));
    }
  }

  private static void addDistribution(
      TypeSpec.Builder type, HomogeneousAverage average, String accuracy) {
    if (average.selfPreserving().isPresent()) {
      SelfPreserving psi = average.selfPreserving().get();
      type.addField(
          Members.constant(
              "SECOND_MOMENT",
              psi.moment(2),
              "The integral of eta^2 psi(eta), which is M0 M2 / M1^2. " + accuracy));
      type.addField(
          Members.constant(
              "SIGMA_G",
              psi.sigmaG(),
              "The geometric standard deviation of the volume-equivalent diameters. " + accuracy));
      PsiMethod.add(type, psi, average.degree().toDouble());
    } else {
      type.addMethod(PsiMethod.of(average.request().distribution()));
    }
  }

  private static DocumentedMethod ofVolume(DocumentedMethod method, boolean checks) {
    method.takes("u", "the mean volume").rejects("u is negative, infinite or NaN");
    return checks ? method.code(Members.requirePositive("u", true)) : method;
  }

  private static DocumentedMethod solution(String name, String result) {
    return ofHistory(
        new DocumentedMethod(
            name,
            result + " at a time",
            "It is the closed-form solution of dN/dt = -K p u^q N^2 with N u constant."));
  }

  private static DocumentedMethod ofHistory(DocumentedMethod method) {
    return method
        .takes("n0", "the number density at time 0")
        .takes("u0", "the mean volume at time 0")
        .takes("coefficient", "K, with no factor of 2 or 1/2")
        .takes("t", "the time")
        .rejects(
            "u0 is zero, an argument is negative, infinite or NaN, or the mean volume has blown up"
                + " by that time");
  }

  private static MethodSpec logGrowth(HomogeneousAverage average) {
    DocumentedMethod logGrowth = ofHistory(DocumentedMethod.helper("logGrowth", "ln(u/u0)", ""));
    MethodSpec.Builder method = logGrowth.body();
    for (String argument : List.of("n0", "u0", "coefficient", "t")) {
      method.addCode(Members.requirePositive(argument, !argument.equals("u0")));
    }
    method.addStatement("double rate = coefficient * averageKernel(u0) * n0");
    if (average.degree().compareToOne() == 0) {
      return logGrowth.returning("rate * t");
    }
    method.addStatement(
        "double oneMinusQ = $L",
        Members.literal(-average.degree().plus(BigFraction.MINUS_ONE).toDouble()));
    if (average.gels()) {
      method
          .beginControlFlow("if (oneMinusQ * rate * t <= -1)")
          .addStatement(
              "throw new IllegalArgumentException($S + t$W+ $S + -1 / (oneMinusQ * rate))",
              "t = ",
              ", but the kernel gels: it must be below the blow-up time ")
          .endControlFlow();
    }
    return logGrowth.returning("Math.log1p(oneMinusQ * rate * t) / oneMinusQ");
  }

  private static TypeSpec quadrature(PaperEstimate estimate) {
    return Members.type(
            "Quadrature",
            "The paper's method: a tensor Gauss-Laguerre rule. It converges slowly, and often has"
                + " only 2 to 4 right digits. For simulations, use the outer class's PREFACTOR.")
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .addField(
            Members.constant(
                TypeName.INT,
                "ORDER",
                Integer.toString(estimate.order()),
                "The number of points n on each axis."))
        .addField(
            Members.constant(
                "VALUE",
                estimate.value(),
                "The sum Q_n of w_i w_j kernel(x_i, x_j), to 1 ulp. It estimates 2 p, and is"
                    + " infinite if the kernel is at a pair of nodes."))
        .addField(
            Members.constant(
                "PREFACTOR", estimate.value() / 2, "Q_n / 2, the paper's estimate of p."))
        .addField(
            Members.constant(
                "INCREMENT",
                estimate.increment(),
                "The step e_n = |Q_n - Q_(n-1)|, from sums of about 24 digits. It is 0 if they"
                    + " agree to all of them."))
        .addField(
            Members.constant(
                "SLOPE",
                estimate.slope(),
                "The slope C = ln(e_n / e_(n-1)) / ln(n / (n-1)). It is negative infinity if"
                    + " INCREMENT is 0, and NaN if VALUE is infinite."))
        .addField(
            Members.constant(
                "REMAINDER",
                estimate.remainder(),
                "The paper's estimate of the error of Q_n: -e_n ((n+1)/n)^C (n+1) / (C+1). It is no"
                    + " bound. It is 0 if INCREMENT is, and infinite unless SLOPE is below -1."))
        .build();
  }
}
