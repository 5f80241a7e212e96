package io.github.avgkernel.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.github.avgkernel.average.Distribution;
import io.github.avgkernel.average.SelfPreserving;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import org.apache.commons.math3.fraction.BigFraction;

/** The method that returns the size distribution. */
final class PsiMethod {
  private PsiMethod() {}

  private static DocumentedMethod start(String details) {
    return new DocumentedMethod(
            "psi",
            "the size distribution, whose integral and mean are 1",
            "The number of particles per unit of volume v is N/u psi(v/u). " + details)
        .takes("eta", "a volume over the mean volume")
        .rejects("eta is negative or NaN")
        .code(Members.require("eta >= 0", "eta", "eta", "0 or more"));
  }

  /** Returns the method for a distribution with a formula. */
  static MethodSpec of(Distribution distribution) {
    String accuracy = ", good to a few ulps times the size of the terms of its logarithm.";
    if (distribution.isMonodisperse()) {
      return start("With sigmaG = 1, it is infinite at 1 and zero elsewhere.")
          .returning("eta == 1 ? Double.POSITIVE_INFINITY : 0");
    }
    if (distribution.family() == Distribution.Family.LOGNORMAL) {
      Real variance = distribution.logDeviation().pow(2);
      double logPeak =
          variance
              .subtract(RealMath.log(variance.multiply(RealMath.PI).scalb(1)).scalb(-1))
              .toDouble();
      return start(
              "It is lognormal, with a standard deviation of 3 ln(sigmaG) in ln(eta)" + accuracy)
          .code(
              CodeBlock.of(
                  "double fromMode = Math.log(eta)$L;\n",
                  Members.plus(variance.multiply(1.5).toDouble())))
          .returning(
              "Math.exp("
                  + Members.literal(logPeak)
                  + " - fromMode * fromMode / "
                  + Members.literal(variance.scalb(1).toDouble())
                  + ")");
    }
    if (distribution.width().equals(BigFraction.ONE)) {
      return start("It is exp(-eta), to 1 ulp.").returning("Math.exp(-eta)");
    }
    return start("With the shape a, it is a^a eta^(a-1) exp(-a eta) / Gamma(a)" + accuracy)
        .code(
            CodeBlock.of(
                "double power = $L * Math.log(eta);\n",
                Members.literal(Fractions.toDouble(distribution.width().subtract(1)))))
        .code(
            CodeBlock.of(
                "double decay = $L * (eta - 1);\n",
                Members.literal(Fractions.toDouble(distribution.width()))))
        .returning(
            "Double.isInfinite(decay) ? 0 : Math.exp(power - decay"
                + Members.plus(distribution.logDensityAtMean().toDouble())
                + ")");
  }

  /** Adds the method for a self-preserving distribution, and its series. */
  static void add(TypeSpec.Builder type, SelfPreserving psi, double degree) {
    new DoubleArrays(type)
        .add("LOG_PSI", psi.series(), "The Chebyshev series of ln(psi) in ln(eta).");
    String low = Members.literal(psi.low());
    String high = Members.literal(psi.high());
    CodeBlock.Builder code =
        CodeBlock.builder()
            .addStatement("double x = Math.log(Math.min(eta, Double.MAX_VALUE))")
            .add(
                """
                double inside = Math.max($L, Math.min($L, x));
                double t = (2 * inside$L) / $L;
                double next = 0;
                double after = 0;
                for (int k = LOG_PSI.length - 1; k > 0; k--) {
                  double current = LOG_PSI[k] + 2 * t * next - after;
                  after = next;
                  next = current;
                }
                double logPsi = LOG_PSI[0] + t * next - after;
                """,
                low,
                high,
                Members.plus(-psi.low() - psi.high()),
                Members.literal(psi.high() - psi.low()));
    code.beginControlFlow("if (x > inside)")
        .addStatement(
            "logPsi -= $L * Math.expm1(x - inside)$L * (x - inside)",
            Members.literal(psi.highTail()),
            Members.plus(degree));
    if (psi.growth() > 0) {
      code.nextControlFlow("else")
          .addStatement(
              "logPsi -= $L * Math.expm1($L * (inside - x))",
              Members.literal(psi.lowTail()),
              Members.literal(psi.growth()));
    }
    type.addMethod(
        start(
                "Its relative error is below 1e-8 for eta from "
                    + Decimals.rounded(psi.etaMin() * 1.01, 3)
                    + " to "
                    + Decimals.rounded(psi.etaMax() / 1.01, 3)
                    + ". Beyond, it follows the asymptotic form of its tail, with an absolute error"
                    + " below 1e-15.")
            .code(code.endControlFlow().build())
            .returning("Math.exp(logPsi)"));
  }
}
