package io.github.avgkernel.codegen.api;

import io.github.avgkernel.codegen.ir.Method;
import io.github.avgkernel.codegen.ir.MethodBuilder;
import io.github.avgkernel.codegen.ir.Operator;
import io.github.avgkernel.codegen.ir.Term;
import io.github.avgkernel.codegen.ir.UnitBuilder;
import io.github.avgkernel.codegen.lookup.Guards;
import io.github.avgkernel.method.selfpreserving.SelfPreserving;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.problem.distribution.Distribution;
import org.apache.commons.math3.fraction.BigFraction;

/** The method that returns the size distribution. */
final class PsiMethod {
  private static final String ACCURACY =
      ", good to a few ulps times the size of the terms of its logarithm.";

  /** Beyond this, every distribution is 0 in a double, and its terms would overflow. */
  private static final double FAR = 1e200;

  private final MethodBuilder method;
  private final Term eta;

  private PsiMethod(String details) {
    method =
        MethodBuilder.exported(
                "psi", "Returns the size distribution, whose integral and mean are 1. " + details)
            .rejects("eta is negative or NaN");
    eta = method.takes("eta", "a volume v over the mean volume u");
    method.require(Guards.FROM_ZERO, "eta", eta);
  }

  private Method returns(Term value) {
    return method.returns(value, "u/N times the number of particles per unit of v");
  }

  /** Returns the method for a distribution with a formula. */
  static Method of(Distribution distribution) {
    if (distribution.isMonodisperse()) {
      PsiMethod psi = new PsiMethod("With sigmaG = 1, it is infinite at 1 and zero elsewhere.");
      return psi.returns(
          psi.eta.is(Operator.EQUAL, 1).choose(Term.real(Double.POSITIVE_INFINITY), Term.real(0)));
    }
    if (distribution.family() == Distribution.Family.LOGNORMAL) {
      return new PsiMethod(
              "It is lognormal, with a standard deviation of 3 ln(sigmaG) in ln(eta)" + ACCURACY)
          .lognormal(distribution.logDeviation().pow(2));
    }
    if (distribution.width().equals(BigFraction.ONE)) {
      PsiMethod psi = new PsiMethod("It is exp(-eta), to 1 ulp.");
      return psi.returns(psi.eta.negated().apply("exp"));
    }
    return new PsiMethod("With the shape a, it is a^a eta^(a-1) exp(-a eta) / Gamma(a)" + ACCURACY)
        .gamma(distribution);
  }

  private Method lognormal(Real variance) {
    Real logPeak =
        variance.subtract(RealMath.log(variance.multiply(RealMath.PI).scalb(1)).scalb(-1));
    method.returnIf(eta.is(Operator.AT_MOST, 0), Term.real(0));
    Term fromMode =
        method.let("fromMode", eta.apply("log").plus(variance.multiply(1.5).toDouble()));
    return returns(
        Term.real(logPeak.toDouble())
            .minus(fromMode.times(fromMode).over(Term.real(variance.scalb(1).toDouble())))
            .apply("exp"));
  }

  private Method gamma(Distribution distribution) {
    method.returnIf(
        eta.is(Operator.AT_MOST, 0),
        Term.real(
            distribution.width().compareTo(BigFraction.ONE) < 0 ? Double.POSITIVE_INFINITY : 0));
    method.returnIf(eta.is(Operator.GREATER, FAR), Term.real(0));
    Term power =
        method.let(
            "power",
            Term.real(Fractions.toDouble(distribution.width().subtract(1)))
                .times(eta.apply("log")));
    Term decay =
        method.let(
            "decay", Term.real(Fractions.toDouble(distribution.width())).times(eta.plus(-1)));
    return returns(
        power.minus(decay).plus(distribution.logDensityAtMean().toDouble()).apply("exp"));
  }

  /** Adds the method for a self-preserving distribution, and its series. */
  static void add(UnitBuilder unit, SelfPreserving psi, double degree) {
    Term.Name series =
        unit.array("LOG_PSI", psi.series(), false, "the Chebyshev series of ln(psi) in ln(eta)");
    unit.add(
        new PsiMethod(
                "Its relative error is below 1e-8 for eta from "
                    + Decimals.rounded(psi.etaMin() * 1.01, 3)
                    + " to "
                    + Decimals.rounded(psi.etaMax() / 1.01, 3)
                    + ". Beyond, it follows the asymptotic form of its tail, with an absolute error"
                    + " below 1e-15.")
            .selfPreserving(series, psi, degree));
  }

  private Method selfPreserving(Term.Name series, SelfPreserving psi, double degree) {
    Term x =
        method.let(
            "x",
            Operator.MAX
                .of(Term.real(Double.MIN_NORMAL), Operator.MIN.of(eta, Term.real(FAR)))
                .apply("log"));
    Term inside =
        method.let(
            "inside",
            Operator.MAX.of(Term.real(psi.low()), Operator.MIN.of(Term.real(psi.high()), x)));
    Term t =
        method.let(
            "t",
            Term.real(2)
                .times(inside)
                .plus(-psi.low() - psi.high())
                .over(Term.real(psi.high() - psi.low())));
    Term next = method.let("next", Term.real(0));
    Term after = method.let("after", Term.real(0));
    Term k = method.countDown("k", Term.integer(psi.series().length - 1), Term.integer(1));
    Term current =
        method.let("current", series.at(k).plus(Term.real(2).times(t).times(next)).minus(after));
    method.set(after, next);
    method.set(next, current);
    method.end();
    Term logPsi = method.let("logPsi", series.at(Term.integer(0)).plus(t.times(next)).minus(after));
    Term upperTail = Term.real(psi.highTail()).times(x.minus(inside).apply("expm1"));
    method.returnIf(
        Operator.GREATER.of(x, inside),
        logPsi
            .minus(
                degree == 0 ? upperTail : upperTail.plus(Term.real(degree).times(x.minus(inside))))
            .apply("exp"));
    Term lowerTail =
        Term.real(psi.lowTail())
            .times(
                Operator.MIN
                    .of(
                        Term.real(StrictMath.log(FAR)),
                        Term.real(psi.growth()).times(inside.minus(x)))
                    .apply("expm1"));
    return returns((psi.growth() > 0 ? logPsi.minus(lowerTail) : logPsi).apply("exp"));
  }
}
