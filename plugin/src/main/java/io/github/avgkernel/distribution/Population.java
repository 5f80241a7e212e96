package io.github.avgkernel.distribution;

import io.github.avgkernel.expression.BallEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.Op;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Real;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Particles whose distribution depends on some axes. The formulas take two sizes, which they do not
 * use, and then the axes.
 *
 * @param variable the name of the size
 * @param family the kind of distribution
 * @param settings each setting that the family takes, by its name
 * @param min the size below which the integral is cut, or 0
 * @param max the size above which it is cut, or infinity
 */
public record Population(
    String variable,
    Distribution.Family family,
    Map<String, Formula> settings,
    double min,
    double max) {
  public static final String MEAN = "mean";
  public static final String MEDIAN = "median";
  public static final String SHAPE = "shape";
  public static final String POWER = "power";
  public static final String SIGMA_G = "sigmaG";

  private static final Formula ONE = Formula.constant(BigFraction.ONE);

  /** Returns a setting, which is 1 if the family does not take it. */
  public Formula setting(String name) {
    return settings.getOrDefault(name, ONE);
  }

  /** Returns the same with each setting changed. */
  public Population map(UnaryOperator<Formula> change) {
    Map<String, Formula> changed = new LinkedHashMap<>(settings);
    changed.replaceAll((name, setting) -> change.apply(setting));
    return new Population(variable, family, changed, min, max);
  }

  /** Tells whether it is lognormal, or else has one size. If not, it is a kind of gamma. */
  public boolean isLognormal() {
    return family == Distribution.Family.LOGNORMAL || family == Distribution.Family.MONODISPERSE;
  }

  /** Tells whether all particles have one size, everywhere on the axes. */
  public boolean isMonodisperse() {
    return isLognormal() && setting(SIGMA_G).constant().equals(ONE.constant());
  }

  /** Tells whether a setting depends on an input. */
  public boolean uses(int input) {
    for (Formula setting : settings.values()) {
      if (setting.uses(input)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the width of the narrowest part of the density of ln x: for a lognormal, its deviation.
   */
  public Formula spread() {
    return isLognormal()
        ? setting(SIGMA_G).apply(Op.LOG)
        : ONE.apply(
            Op.DIVIDE,
            setting(SHAPE).apply(Op.ADD, ONE).apply(Op.SQRT).apply(Op.MULTIPLY, setting(POWER)));
  }

  /** Returns the median of a lognormal, and otherwise the mean. */
  public Formula centre() {
    if (settings.containsKey(MEDIAN) || !isLognormal() || isMonodisperse()) {
      return settings.getOrDefault(MEDIAN, setting(MEAN));
    }
    Formula variance = spread().apply(Op.POW, Formula.constant(BigFraction.TWO));
    return setting(MEAN)
        .apply(
            Op.MULTIPLY,
            variance
                .apply(Op.MULTIPLY, Formula.constant(BigFraction.ONE_HALF.negate()))
                .apply(Op.EXP));
  }

  /**
   * Returns the settings' values for some inputs: the centre, the shape or sigmaG, and the power.
   */
  public List<Real> values(Real... inputs) {
    List<Real> values = new ArrayList<>();
    for (String name :
        List.of(
            settings.containsKey(MEDIAN) ? MEDIAN : MEAN, isLognormal() ? SIGMA_G : SHAPE, POWER)) {
      Real value = new BallEvaluator(setting(name)).value(inputs);
      boolean isWidth = name.equals(SIGMA_G);
      if (!(value.toDouble() >= (isWidth ? 1 : Double.MIN_NORMAL)
          && value.toDouble() <= Double.MAX_VALUE)) {
        throw new ComputationException(
            "the "
                + name
                + " of "
                + variable
                + " is "
                + value
                + ", but it must be finite and "
                + (isWidth ? "at least 1" : "positive")
                + ". Change its expression, or narrow the axes.");
      }
      values.add(isWidth && value.toDouble() == 1 ? Real.ONE : value.midpoint());
    }
    return values;
  }

  /** Returns the distribution for such values. */
  public Density density(List<Real> values) {
    return isLognormal()
        ? ConcaveDensity.lognormal(values.get(0), settings.containsKey(MEDIAN), values.get(1))
        : ConcaveDensity.gamma(values.get(0), values.get(1), values.get(2));
  }
}
