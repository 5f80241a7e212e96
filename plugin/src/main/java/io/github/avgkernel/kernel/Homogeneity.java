package io.github.avgkernel.kernel;

import io.github.avgkernel.expression.BallEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** Finds the degree q of β(λv, λv1) = λ^q·β(v, v1), or a point where no degree fits. */
public final class Homogeneity {
  private static final int MAX_DENOMINATOR = 100_000;
  private static final double[] RATIOS = {0.5, 0.83, 0.01, 1e-5, 1e-20, 1e-60};

  /**
   * A degree.
   *
   * @param value q
   * @param fraction q exactly, unless it is irrational
   */
  public record Exponent(Real value, Optional<BigFraction> fraction) {
    static Exponent of(BigFraction fraction) {
      return new Exponent(Real.of(fraction), Optional.of(fraction));
    }

    /** Returns the sum, exactly if this is a fraction. */
    public Exponent plus(BigFraction other) {
      return fraction.isPresent()
          ? of(fraction.get().add(other))
          : new Exponent(value.add(Real.of(other)), fraction);
    }

    /** Returns the nearest double. */
    public double toDouble() {
      return fraction.isPresent() ? Fractions.toDouble(fraction.get()) : value.toDouble();
    }

    /** Returns the sign of q − 1, which tells whether the kernel gels. */
    public int compareToOne() {
      return fraction.isPresent()
          ? fraction.get().compareTo(BigFraction.ONE)
          : value.add(-1).sign();
    }

    @Override
    public String toString() {
      return fraction.isPresent() ? Fractions.quotient(fraction.get()) : value.toString();
    }
  }

  private Homogeneity() {}

  /**
   * Returns the degree: from the form if that proves one, or else from the values.
   *
   * @param logRatios a value of ln(v/v1) from each stretch on which the kernel is smooth
   */
  static Exponent of(CheckedKernel kernel, List<Real> logRatios) {
    Optional<Formula> proven = Degree.proven(kernel.formula());
    if (proven.isPresent()) {
      Optional<BigFraction> exact = proven.get().constant();
      return exact.isPresent()
          ? Exponent.of(exact.get())
          : identify(new BallEvaluator(proven.get()).value());
    }
    List<Real> ratios = new ArrayList<>();
    for (double ratio : RATIOS) {
      ratios.add(Real.of(ratio));
    }
    for (Real logRatio : logRatios) {
      ratios.add(RealMath.exp(logRatio).midpoint());
    }
    Exponent degree = measure(kernel, ratios);
    for (Real ratio : ratios) {
      checkScaling(kernel, ratio, Real.ONE, degree);
      checkScaling(kernel, Real.ONE, ratio, degree);
    }
    return degree;
  }

  private static Exponent measure(CheckedKernel kernel, List<Real> ratios) {
    for (Real ratio : ratios) {
      Real growth =
          kernel
              .preciseValue(ratio.scalb(1), Real.of(2))
              .divide(kernel.preciseValue(ratio, Real.ONE));
      if (growth.isFinite() && growth.sign() > 0 && growth.relativeError() < 1e-24) {
        return identify(RealMath.log(growth).divide(RealMath.log(Real.of(2))));
      }
    }
    return Exponent.of(BigFraction.ZERO);
  }

  /** Takes a degree for a fraction if it matches one with a small denominator to all its digits. */
  private static Exponent identify(Real degree) {
    double rough = degree.toDouble();
    for (int denominator = 1;
        denominator <= MAX_DENOMINATOR && Math.abs(rough) < 1e9;
        denominator++) {
      long numerator = Math.round(rough * denominator);
      if (Math.abs(rough * denominator - (double) numerator) < 1e-8
          && degree.multiply(denominator).add((double) -numerator).sign() == 0) {
        return Exponent.of(new BigFraction(numerator, (long) denominator));
      }
    }
    return new Exponent(degree, Optional.empty());
  }

  /** Scales a pair over the range of a double, and around every switch on the way. */
  private static void checkScaling(CheckedKernel kernel, Real v, Real v1, Exponent degree) {
    List<Watch> watches = Watch.of(kernel.formula());
    Real base = kernel.value(v, v1);
    // A factor of ten comes first, since it makes the plainest message.
    checkedSteps(kernel, v, v1, base, degree, Real.of(10));
    double[] grid = new double[121];
    for (int i = 0; i < grid.length; i++) {
      grid[i] = StrictMath.sinh((i - 60) / 10.0) * 3.5;
    }
    new BreakScan(
            logScale ->
                Watch.readings(
                    watches,
                    checkedSteps(kernel, v, v1, base, degree, RealMath.exp(Real.of(logScale)))),
            grid,
            1e-30)
        .breaks();
  }

  /** Returns the steps at a scaled pair, or throws if the value does not follow the degree. */
  private static Real[] checkedSteps(
      CheckedKernel kernel, Real v, Real v1, Real base, Exponent degree, Real scale) {
    Real[] steps = kernel.steps(v.multiply(scale), v1.multiply(scale));
    Real value = steps[steps.length - 1];
    Real expected = base.multiply(RealMath.pow(scale, degree.value));
    if (value.subtract(expected).sign() != 0) {
      throw new ComputationException(
          "the kernel is not homogeneous, so it has no single prefactor: "
              + CheckedKernel.describe(v, v1, base)
              + " and a degree of "
              + degree
              + " would give "
              + expected
              + ", but "
              + CheckedKernel.describe(v.multiply(scale), v1.multiply(scale), value)
              + ". Add axes with an axis named u, the mean volume, to tabulate its average.");
    }
    return steps;
  }
}
