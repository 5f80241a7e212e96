package io.github.avgkernel.engine;

import io.github.avgkernel.cubature.Integrator;
import io.github.avgkernel.distribution.Distribution;
import io.github.avgkernel.expression.BallEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.homogeneous.Prefactor;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.kernel.Degree;
import io.github.avgkernel.kernel.HomogeneousKernel;
import io.github.avgkernel.kernel.Volumes;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Parallel;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** A kernel with axes, as the collision of a population with itself. */
final class Tabulation {
  private final KernelRequest request;
  private final List<Axis> axes;
  private final Optional<Formula> degree;
  private final List<BigFraction> moments;
  private final Budget budget;

  private Tabulation(KernelRequest request, Budget budget) {
    this.request = request;
    this.budget = budget;
    axes = request.axes();
    degree = request.hasVolumeAxis() ? Optional.empty() : Optional.of(degree(request, budget));
    moments = request.computedMoments();
  }

  static TabulatedAverage of(KernelRequest request, Budget budget) {
    Tabulation tabulation = new Tabulation(request, budget);
    Integral integral = request.integral();
    // A homogeneous kernel's integral over the size is exact, and leaves one dimension.
    boolean isHomogeneous =
        tabulation.degree.isPresent()
            || (request.parameterAxes().isEmpty()
                && Degree.proven(request.expression().formula()).isPresent());
    Samples.Source source =
        isHomogeneous
            ? tabulation::prefactors
            : new Integrator(integral, request.axes(), request.settings().errorBudget(), budget);
    return new TabulatedAverage(
        request,
        tabulation.degree,
        tabulation.moments,
        Approximation.of(integral, request.settings(), source, budget));
  }

  /** Returns the degree of a kernel that has no axis u, in terms of its parameter axes. */
  private static Formula degree(KernelRequest request, Budget budget) {
    Formula formula = request.expression().formula();
    HomogeneousKernel sample =
        new HomogeneousKernel(
            formula.bind(
                Volumes.COUNT,
                request.parameterAxes().stream().mapToDouble(axis -> axis.at(0.382)).toArray()),
            budget);
    Optional<Formula> supposed = Degree.supposed(formula);
    if (supposed.isPresent()
        && (supposed.get().constant().isEmpty() || sample.degree().fraction().isEmpty())) {
      return supposed.get();
    }
    return Formula.constant(sample.degree().fraction().orElseThrow(Tabulation::noDegree));
  }

  private static ComputationException noDegree() {
    return new ComputationException(
        "the kernel's degree cannot be written as one formula in its parameters. Add an axis named"
            + " u, the mean volume.");
  }

  /** Computes the prefactors once for all the points that differ only in u. */
  private List<double[]> prefactors(List<double[]> points) {
    int first = request.hasVolumeAxis() ? 1 : 0;
    Map<List<Double>, List<double[]>> lines = new LinkedHashMap<>();
    for (double[] point : points) {
      lines.computeIfAbsent(Samples.key(point, first), key -> new ArrayList<>()).add(point);
    }
    List<List<double[]>> groups = List.copyOf(lines.values());
    Map<double[], double[]> results = Collections.synchronizedMap(new IdentityHashMap<>());
    Parallel.map(
        groups.size(),
        i -> Axis.located(groups.get(i).get(0), axes, () -> line(groups.get(i), results)));
    return points.stream().map(results::get).toList();
  }

  private HomogeneousKernel line(List<double[]> points, Map<double[], double[]> results) {
    double[] parameters =
        request.parameterAxes().stream()
            .mapToDouble(axis -> points.get(0)[request.indexOf(axis.name())])
            .toArray();
    HomogeneousKernel kernel =
        new HomogeneousKernel(
            request.expression().formula().bind(Volumes.COUNT, parameters), budget);
    Distribution.Family family = request.distribution().family();
    Distribution distribution =
        request.hasWidthAxis()
            ? new Distribution(
                family, Fractions.meantBy(points.get(0)[request.indexOf(family.widthName())]))
            : request.distribution();
    int count = moments.size() + 1;
    points.forEach(point -> results.put(point, new double[2 * count]));
    for (int j = 0; j < count; j++) {
      BigFraction k = j == 0 ? BigFraction.ZERO : moments.get(j - 1);
      double prefactor =
          (j == 0 ? -1 : 1)
                  * Prefactor.ofMoment(
                      kernel,
                      distribution,
                      k,
                      ErrorBudget.negligible(request.settings().tolerance().relative()))
              + 0.0;
      Real expected =
          degree.isEmpty()
              ? kernel.degree().value()
              : new BallEvaluator(degree.get().bind(Volumes.COUNT, parameters)).value();
      if (prefactor != 0
          && (!expected.isFinite() || expected.subtract(kernel.degree().value()).sign() != 0)) {
        throw noDegree();
      }
      for (double[] point : points) {
        Real power =
            degree.isPresent()
                ? Real.ONE
                : RealMath.pow(Real.of(point[0]), expected.add(Real.of(k)));
        double value = power.multiply(prefactor).toDouble();
        results.get(point)[j] = value;
        results.get(point)[count + j] =
            Math.max(Math.abs(value), prefactor == 0 ? 0 : Double.MIN_VALUE);
      }
    }
    budget.spend(50 * kernel.values().work() + 100_000);
    return kernel;
  }
}
