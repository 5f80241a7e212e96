package io.github.avgkernel.gauss;

import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.Op;
import io.github.avgkernel.integral.SettingRanges;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.numeric.Parallel;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.quadrature.CumulantRule;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Pieces;
import io.github.avgkernel.table.Samples;
import io.github.avgkernel.table.Table;
import io.github.avgkernel.table.TableFit;
import io.github.avgkernel.table.Tolerance;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A Gauss rule in the logarithm of one population's size. It can absorb a power of the size, and
 * then integrates that times the rest. Its formulas take the axes as the integral's do.
 *
 * @param location what multiplies each node
 * @param spread for a lognormal, the s by which a node ξ stands for e^(sξ)
 * @param factor what multiplies the whole sum
 * @param points the nodes and then the weights, unless they depend on the axes
 * @param arguments the settings on which they then depend
 * @param tables the nodes and then the weights, over those settings
 */
public record Nodes(
    Formula location,
    Optional<Formula> spread,
    Formula factor,
    List<Double> points,
    List<Formula> arguments,
    List<Table> tables) {
  private static final int DIGITS = 20;

  /** Returns the number of points. */
  public int order() {
    return (points.size() + tables.size()) / 2;
  }

  /**
   * Returns the rule of an order for a population, times its size to a power that is not negative
   * for a gamma.
   */
  static Nodes of(
      Population population,
      BigFraction power,
      int order,
      List<Axis> axes,
      double tolerance,
      Budget budget) {
    Formula k = Formula.constant(power);
    Formula centre = population.centre();
    Formula factor =
        Fractions.sign(power) == 0 ? Formula.constant(BigFraction.ONE) : centre.apply(Op.POW, k);
    if (population.isMonodisperse()) {
      return new Nodes(centre, Optional.empty(), factor, List.of(1.0, 1.0), List.of(), List.of());
    }
    if (population.isLognormal()) {
      CumulantRule rule = CumulantRule.normal(order, DIGITS);
      List<Double> points =
          Stream.concat(
                  rule.nodes().stream()
                      .map(node -> node.abs().doubleValue() < 1e-15 ? BigDecimal.ZERO : node),
                  rule.weights().stream())
              .map(number -> Double.valueOf(number.toString()))
              .toList();
      Formula shift =
          k.apply(
              Op.MULTIPLY, population.spread().apply(Op.POW, Formula.constant(BigFraction.TWO)));
      boolean absorbs = Fractions.sign(power) != 0;
      return new Nodes(
          absorbs ? centre.apply(Op.MULTIPLY, shift.apply(Op.EXP)) : centre,
          Optional.of(population.spread()),
          absorbs
              ? factor.apply(
                  Op.MULTIPLY,
                  Formula.constant(power.divide(2)).apply(Op.MULTIPLY, shift).apply(Op.EXP))
              : factor,
          points,
          List.of(),
          List.of());
    }
    List<Formula> arguments = new ArrayList<>();
    List<Pieces> ranges = new ArrayList<>();
    double[] settings = new double[2];
    List<Integer> varied = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      String name = i == 0 ? Population.SHAPE : Population.POWER;
      Interval range = SettingRanges.range(population.setting(name), axes, budget).orElseThrow();
      settings[i] = range.low;
      if (range.width() > 0) {
        varied.add(i);
        arguments.add(population.setting(name));
        ranges.add(new Pieces(new Axis(name, range.low, range.high), List.of(range.low)));
      }
    }
    if (varied.isEmpty()) {
      return new Nodes(
          centre,
          Optional.empty(),
          factor,
          Arrays.stream(gamma(order, settings, power, budget)).limit(2L * order).boxed().toList(),
          List.of(),
          List.of());
    }
    Samples samples =
        new Samples(
            Collections.nCopies(2 * order, "a point of the rule"),
            points ->
                Parallel.map(
                    points.size(),
                    p -> {
                      double[] values = settings.clone();
                      for (int i = 0; i < varied.size(); i++) {
                        values[varied.get(i)] = points.get(p)[i];
                      }
                      return gamma(order, values, power, budget);
                    }),
            budget);
    return new Nodes(
        centre,
        Optional.empty(),
        factor,
        List.of(),
        arguments,
        TableFit.fit(samples, ranges, new Tolerance(Math.max(tolerance / 100, 1e-12), 0), budget)
            .tables());
  }

  /**
   * Returns the nodes over the mean and the weights for a shape and a power, twice, as samples are.
   */
  private static double[] gamma(int order, double[] settings, BigFraction absorbed, Budget budget) {
    budget.spend(3000L * (order + 10) * (order + 10));
    BigFraction shape = Fractions.meantBy(settings[0]);
    BigFraction inverse = Fractions.meantBy(settings[1]).reciprocal();
    BigFraction tilted = shape.add(absorbed.multiply(inverse));
    CumulantRule rule = CumulantRule.logGamma(order, tilted, DIGITS);
    Real logGamma = RealMath.logGamma(Real.of(shape));
    Real logScale = logGamma.subtract(RealMath.logGamma(Real.of(shape.add(inverse))));
    Real moment =
        RealMath.exp(
            RealMath.logGamma(Real.of(tilted))
                .subtract(logGamma)
                .add(logScale.multiply(Real.of(absorbed))));
    double[] points = new double[4 * order];
    for (int i = 0; i < order; i++) {
      points[i] =
          RealMath.exp(Real.of(rule.nodes().get(i)).multiply(Real.of(inverse)).add(logScale))
              .toDouble();
      points[order + i] = Real.of(rule.weights().get(i)).multiply(moment).toDouble();
    }
    System.arraycopy(points, 0, points, 2 * order, 2 * order);
    return points;
  }
}
