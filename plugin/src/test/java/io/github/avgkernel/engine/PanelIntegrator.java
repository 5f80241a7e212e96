package io.github.avgkernel.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Gamma;

/**
 * A double integral by Gauss-Legendre panels in the logarithm of each size. It is told where the
 * integrand switches, adapts to nothing, and shares no code with the plugin.
 */
final class PanelIntegrator {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);

  /**
   * A distribution.
   *
   * @param density that of ln x, or null if every particle has the size e^centre
   * @param edges ascending values of ln x, between which one panel is enough
   */
  record Sizes(DoubleUnaryOperator density, double centre, List<Double> edges) {
    static Sizes single(double size) {
      return new Sizes(null, Math.log(size), List.of(Math.log(size)));
    }

    static Sizes lognormal(double median, double sigmaG) {
      double s = Math.log(sigmaG);
      double centre = Math.log(median);
      return new Sizes(
          z -> Math.exp(-Math.pow((z - centre) / s, 2) / 2) / (s * Math.sqrt(2 * Math.PI)),
          centre,
          IntStream.rangeClosed(-10, 14).mapToObj(i -> centre + i * s).toList());
    }

    /** With t = (x/scale)^power, the density of t is t^(shape − 1)·e^(−t)/Γ(shape). */
    static Sizes gamma(double mean, double shape, double power) {
      double logGamma = Gamma.logGamma(shape);
      double logScale = Math.log(mean) + logGamma - Gamma.logGamma(shape + 1 / power);
      List<Double> edges = new ArrayList<>();
      for (double t = Math.log(shape + 150); shape * t > -45; t -= t > -2 ? 0.4 : -0.25 * t) {
        edges.add(0, logScale + t / power);
      }
      return new Sizes(
          z -> {
            double t = power * (z - logScale);
            return power * Math.exp(shape * t - Math.exp(t) - logGamma);
          },
          logScale,
          edges);
    }

    /** Returns the part between two sizes. */
    Sizes cut(double min, double max) {
      List<Double> inside = new ArrayList<>();
      edges.forEach(z -> inside.add(Math.max(Math.log(min), Math.min(Math.log(max), z))));
      return new Sizes(density, centre, inside);
    }

    double mean(List<Double> breaks, DoubleUnaryOperator ofLog) {
      if (density == null) {
        return ofLog.applyAsDouble(centre);
      }
      TreeSet<Double> all = new TreeSet<>(edges);
      all.addAll(breaks.stream().filter(z -> z > all.first() && z < all.last()).toList());
      double sum = 0;
      for (double from : all.headSet(all.last())) {
        double half = (all.higher(from) - from) / 2;
        for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
          double z = from + half * (1 + RULE.getPoint(i));
          sum += half * RULE.getWeight(i) * density.applyAsDouble(z) * ofLog.applyAsDouble(z);
        }
      }
      return sum;
    }
  }

  /** The curve y = factor·x^power, with a power that is not negative. */
  record Curve(double factor, double power) {}

  private PanelIntegrator() {}

  /** Returns the mean of a function that is smooth but on some curves and at some values of x. */
  static double mean(
      DoubleBinaryOperator function, Sizes x, Sizes y, List<Double> jumps, List<Curve> curves) {
    List<Double> outer = new ArrayList<>(jumps.stream().map(Math::log).toList());
    for (Curve curve : curves) {
      // The inner integral changes where a curve passes a panel's edge, or another curve.
      y.edges.forEach(z -> outer.add((z - Math.log(curve.factor)) / curve.power));
      curves.forEach(
          other -> outer.add(Math.log(other.factor / curve.factor) / (curve.power - other.power)));
    }
    return x.mean(
        outer,
        s ->
            y.mean(
                curves.stream().map(curve -> Math.log(curve.factor) + curve.power * s).toList(),
                t -> function.applyAsDouble(Math.exp(s), Math.exp(t))));
  }
}
