package io.github.avgkernel.average;

import io.github.avgkernel.distribution.PairDensity;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.kernel.CheckedKernel;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.quadrature.AdaptiveSum;
import io.github.avgkernel.quadrature.AdaptiveSum.Panel;
import io.github.avgkernel.quadrature.FejerRule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * The size of a moment's rate for any kernel, as a function of the mean volume, by direct
 * integration. In the logarithm of size the average is a convolution, so one set of {@link
 * SizeCell}s serves every mean volume. Not for use by two threads.
 */
public final class DirectAverage implements DoubleUnaryOperator {
  private static final double CELL = 4;

  /** Sizes are always looked at down to this logarithm of their density. */
  private static final double SEARCHED = -120;

  /** A density this low leaves nothing that a double could hold. */
  private static final double UNDERFLOW = -900;

  private static final int MAX_CELLS = 1500;

  private final PairDensity density;
  private final RatioIntegral integral;
  private final double reference;
  private final double tolerance;
  private final double target;
  private final Map<Integer, List<SizeCell>> cells = new HashMap<>();

  /**
   * Prepares for mean volumes around a reference, and checks for divergence.
   *
   * @param tolerance the table's, of which the integration takes a small share
   */
  public DirectAverage(Formula formula, PairDensity density, double reference, double tolerance) {
    this.density = density;
    this.reference = reference;
    this.tolerance = tolerance;
    target = Math.max(tolerance / 200, 3e-15);
    integral = new RatioIntegral(formula, density, reference, target);
    new CheckedKernel(formula).checkDiagonal(Real.of(reference));
    // A term with a tiny coefficient may take over only far beyond the sizes that are summed.
    checkDecay(
        integral.carefully(0, -1e4), integral.carefully(0, -2e4), "one volume tends to 0", 0, -200);
    checkDecay(farTerm(-1e4), farTerm(-2e4), "both volumes tend to 0", -200, -1);
    checkDecay(
        farTerm(density.remote()), farTerm(1.04 * density.remote()), "both volumes grow", 25, -1);
  }

  private Real farTerm(double x) {
    return integral.carefully(x, -1).multiply(RealMath.exp(Real.of(density.logSizeWeight(x))));
  }

  private void checkDecay(Real far, Real farther, String where, double w, double z) {
    if (!farther.isVague()
        && (!farther.isFinite() || (far.sign() > 0 && !farther.isBelow(far.multiply(0.99))))) {
      throw integral.diverges(where, w, z);
    }
  }

  @Override
  public double applyAsDouble(double u) {
    double shift = StrictMath.log(u / reference);
    int middle = (int) Math.floor((shift + density.mode()) / CELL);
    AdaptiveSum sum = new AdaptiveSum();
    add(middle, shift, sum);
    int[] ends = {middle, middle};
    for (int side = 0; side < 2; side++) {
      while (fall(ends[side], side, shift) > SEARCHED && Math.abs(ends[side] - middle) < 40) {
        ends[side] += 2 * side - 1;
        add(ends[side], shift, sum);
      }
    }
    sum.refine(target);
    for (int side = 0; side < 2; side++) {
      while (sum.value() == 0
          ? fall(ends[side], side, shift) > UNDERFLOW && Math.abs(ends[side] - middle) < 120
          : mayCount(ends[side], side, shift, sum.value())) {
        if (Math.abs(ends[side] - middle) > MAX_CELLS) {
          throw integral.diverges(
              side == 0 ? "both volumes tend to 0" : "both volumes grow",
              shift + 200 * (2 * side - 1),
              -1);
        }
        ends[side] += 2 * side - 1;
        add(ends[side], shift, sum);
        sum.refine(target);
      }
    }
    if (!Double.isFinite(sum.value() + sum.error())) {
      throw integral.diverges("both volumes grow", shift + 5, -1);
    }
    if (!(sum.error() <= Math.max(tolerance / 5, 4e-14) * sum.value() + Double.MIN_NORMAL)) {
      throw new ComputationException(
          "the direct integration only reaches a relative error of "
              + Decimals.bound(sum.error() / sum.value())
              + ", too much for a tolerance of "
              + Decimals.plain(tolerance)
              + ". Raise the tolerance, or remove the kernel's singularities at finite sizes.");
    }
    Real rate = Real.of(sum.value()).multiply(RealMath.pow(Real.of(u), Real.of(density.moment())));
    return rate.isZero() ? 0 : Math.max(rate.toDouble(), Double.MIN_VALUE);
  }

  private double fall(int index, int side, double shift) {
    return density.logFall(CELL * (index + side) - shift);
  }

  /** Tells whether the integrand at a cell's outer end is large enough for the rest to count. */
  private boolean mayCount(int index, int side, double shift, double total) {
    List<SizeCell> cover = cells.get(index);
    double weight = StrictMath.exp(density.logSizeWeight(CELL * (index + side) - shift));
    return weight > 0
        && weight * cover.get(side * (cover.size() - 1)).rough() > 1e-4 * target * total;
  }

  private void add(int index, double shift, AdaptiveSum sum) {
    for (SizeCell cell :
        cells.computeIfAbsent(
            index, i -> SizeCell.cover(integral, CELL * i, CELL * (i + 1), target))) {
      add(cell, shift, sum);
    }
  }

  /** Splits cells in which the nodes could miss the density's peak, and only bounds remote ones. */
  private void add(SizeCell cell, double shift, AdaptiveSum sum) {
    double low = cell.low - shift;
    double high = cell.high - shift;
    double nearest = Math.max(low, Math.min(high, density.mode()));
    double fall = density.logFall(nearest);
    if (fall > -30 && high - low > 16 * density.spread()) {
      for (SizeCell half : cell.halves()) {
        add(half, shift, sum);
      }
    } else if (fall > -10) {
      sum.add(panel(cell, shift));
    } else {
      double weight =
          StrictMath.exp(
              density.logSizeWeight(nearest) + Math.abs(density.moment()) * (high - low));
      if (weight > 0) {
        // Three points that are all zero prove nothing, so such a cell is summed in full.
        sum.add(
            cell.rough() == 0
                ? panel(cell, shift)
                : new Panel(
                    0,
                    4 * weight * cell.rough() * (high - low),
                    0,
                    () -> List.of(panel(cell, shift))));
      }
    }
  }

  private Panel panel(SizeCell cell, double shift) {
    double low = cell.low - shift;
    double high = cell.high - shift;
    double[] values = new double[FejerRule.POINTS];
    double[] errors = new double[FejerRule.POINTS];
    for (int j = 0; j < values.length; j++) {
      double weight = StrictMath.exp(density.logSizeWeight(FejerRule.point(j, low, high)));
      values[j] = weight * cell.value(j);
      errors[j] = weight * cell.error(j);
    }
    double half = (high - low) / 2;
    double value = half * FejerRule.integral(values);
    double error = half * FejerRule.error(values);
    double noise = half * FejerRule.integral(errors);
    if (half < 1e-14 * Math.max(1, Math.abs(cell.low))) {
      return new Panel(value, 0, error + noise, List::of);
    }
    return new Panel(
        value,
        error,
        noise,
        () -> List.of(panel(cell.halves().get(0), shift), panel(cell.halves().get(1), shift)));
  }
}
