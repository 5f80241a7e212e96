package io.github.avgkernel.engine;

import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.problem.integral.Integral;
import io.github.avgkernel.problem.kernel.Degree;
import java.util.Optional;

/** A kernel with axes, as the collision of a population with itself. */
final class Tabulation {
  private Tabulation() {}

  static TabulatedAverage of(KernelRequest request, Budget budget) {
    Integral integral = request.integral();
    Formula kernel = request.expression().formula();
    Optional<Formula> degree =
        request.hasVolumeAxis()
            ? Optional.empty()
            : Optional.of(Prefactors.degreeBySlices(kernel, request.parameterAxes(), budget));
    // A homogeneous kernel's integral over the size is exact, and leaves one dimension.
    boolean isHomogeneous =
        degree.isPresent()
            || (request.parameterAxes().isEmpty() && Degree.proven(kernel).isPresent());
    Approximator.Method byPrefactors =
        (part, slice, allowance, own) -> new Prefactors(request, part, slice, allowance, own);
    Approximation means =
        isHomogeneous
            ? Approximator.of(integral, integral, request.settings(), byPrefactors, budget)
            : Approximator.byCubature(integral, request.settings(), budget);
    return new TabulatedAverage(request, degree, request.computedMoments(), means);
  }
}
