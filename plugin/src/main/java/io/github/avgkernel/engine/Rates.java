package io.github.avgkernel.engine;

import io.github.avgkernel.average.DirectAverage;
import io.github.avgkernel.average.Prefactor;
import io.github.avgkernel.distribution.Distribution;
import io.github.avgkernel.distribution.PairDensity;
import io.github.avgkernel.expression.BallEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.kernel.CheckedKernel;
import io.github.avgkernel.kernel.Degree;
import io.github.avgkernel.kernel.HomogeneousKernel;
import io.github.avgkernel.kernel.Volumes;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** The size of one moment's rate along a table's first axis, for given values of the other axes. */
final class Rates implements Function<List<Double>, DoubleUnaryOperator> {
  private final KernelRequest request;
  private final BigFraction moment;
  private final Optional<Formula> degree;

  /** With a degree, u is no axis and the rates are prefactors. */
  Rates(KernelRequest request, BigFraction moment, Optional<Formula> degree) {
    this.request = request;
    this.moment = moment;
    this.degree = degree;
  }

  /** Returns the degree of a kernel that has no axis u, in terms of its parameter axes. */
  static Formula degree(KernelRequest request) {
    Formula formula = request.expression().formula();
    HomogeneousKernel sample =
        new HomogeneousKernel(
            formula.bind(
                Volumes.COUNT,
                request.parameterAxes().stream().mapToDouble(axis -> axis.at(0.382)).toArray()));
    Optional<Formula> supposed = Degree.supposed(formula);
    if (supposed.isPresent()
        && (supposed.get().constant().isEmpty() || sample.degree().fraction().isEmpty())) {
      return supposed.get();
    }
    return Formula.constant(sample.degree().fraction().orElseThrow(Rates::noDegree));
  }

  private static ComputationException noDegree() {
    return new ComputationException(
        "the kernel's degree cannot be written as one formula in its parameters. Add an axis named"
            + " u, the mean volume.");
  }

  @Override
  public DoubleUnaryOperator apply(List<Double> others) {
    if (degree.isEmpty()) {
      return alongVolume(point(0, others));
    }
    return first -> {
      double[] point = point(first, others);
      HomogeneousKernel kernel =
          new HomogeneousKernel(
              request.expression().formula().bind(Volumes.COUNT, parameters(point)));
      double prefactor = Math.abs(Prefactor.ofMoment(kernel, distribution(point), moment));
      Real expected =
          new BallEvaluator(degree.get().bind(Volumes.COUNT, parameters(point))).value();
      if (prefactor != 0
          && (!expected.isFinite() || expected.subtract(kernel.degree().value()).sign() != 0)) {
        throw noDegree();
      }
      return prefactor;
    };
  }

  private DoubleUnaryOperator alongVolume(double[] point) {
    Formula formula = request.expression().formula().bind(Volumes.COUNT, parameters(point));
    Distribution distribution = distribution(point);
    if (Degree.proven(formula).isPresent()) {
      HomogeneousKernel kernel = new HomogeneousKernel(formula);
      Real prefactor = Real.of(Prefactor.ofMoment(kernel, distribution, moment)).abs();
      return u ->
          prefactor
              .multiply(RealMath.pow(Real.of(u), kernel.degree().value().add(Real.of(moment))))
              .toDouble();
    }
    if (distribution.isMonodisperse()) {
      CheckedKernel kernel = new CheckedKernel(formula);
      Real bracket = RealMath.pow(Real.of(2), Real.of(moment.subtract(1))).add(-1).abs();
      return u ->
          kernel
              .preciseValue(Real.of(u), Real.of(u))
              .multiply(bracket)
              .multiply(RealMath.pow(Real.of(u), Real.of(moment)))
              .toDouble();
    }
    return new DirectAverage(
        formula,
        new PairDensity(distribution, moment),
        request.axes().get(0).at(0.5),
        request.tolerance());
  }

  private static double[] point(double first, List<Double> others) {
    return DoubleStream.concat(
            DoubleStream.of(first), others.stream().mapToDouble(Double::doubleValue))
        .toArray();
  }

  private double[] parameters(double[] point) {
    return IntStream.range(0, point.length)
        .filter(i -> KernelRequest.isParameter(request.axes().get(i).name()))
        .mapToDouble(i -> point[i])
        .toArray();
  }

  private Distribution distribution(double[] point) {
    Distribution.Family family = request.distribution().family();
    for (int i = 0; i < point.length; i++) {
      if (request.axes().get(i).name().equals(family.widthName())) {
        return new Distribution(family, Fractions.meantBy(point[i]));
      }
    }
    return request.distribution();
  }
}
