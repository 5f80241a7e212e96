package io.github.avgkernel.kernel;

import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.kernel.BreakScan.Break;
import io.github.avgkernel.kernel.Homogeneity.Exponent;
import io.github.avgkernel.numeric.DecimalMath;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A kernel that meets the paper's conditions (Eq. 4). It is fixed by its degree and by its profile
 * β(e^z, 1) for z ≤ 0.
 */
public final class HomogeneousKernel {
  private static final double RESOLUTION = 1e-30;

  private final CheckedKernel kernel;
  private final boolean plainlySymmetric;
  private final List<Watch> watches;
  private final List<Cut> cuts = new ArrayList<>();
  private final Exponent degree;

  /**
   * Checks a formula with no free parameter, and finds its degree and its breaks.
   *
   * @throws ComputationException with the condition that fails, and a point that shows it
   */
  public HomogeneousKernel(Formula formula) {
    kernel = new CheckedKernel(formula);
    plainlySymmetric = formula.isPlainlySymmetric();
    watches = Watch.of(formula);
    // Round numbers come first, since they make the plainest message.
    for (double ratio : new double[] {0.5, 0.1, 0.001}) {
      readings(Real.of(ratio));
    }
    kernel.checkDiagonal(Real.ONE);
    cuts.add(new Cut(Real.ZERO, -1));
    if (!watches.isEmpty() || !plainlySymmetric) {
      for (Break found :
          new BreakScan(z -> readings(RealMath.exp(Real.of(z))), grid(), RESOLUTION).breaks()) {
        if (found.position().hi() < -200 * RESOLUTION) {
          cuts.add(1, new Cut(Real.of(found.position()), found.isZero() ? found.watch() : -1));
        }
      }
    }
    List<Real> between = new ArrayList<>();
    for (int i = 1; i <= cuts.size(); i++) {
      Real lower = i < cuts.size() ? cuts.get(i).position : cuts.get(i - 1).position.add(-2);
      between.add(cuts.get(i - 1).position.add(lower).scalb(-1));
      readings(RealMath.exp(between.get(i - 1)));
    }
    degree = Homogeneity.of(kernel, between);
  }

  /** Dense for ordinary ratios, and geometric towards equal volumes and towards a ratio of 0. */
  private static double[] grid() {
    double[] grid = new double[200];
    int first = grid.length - 1;
    for (double depth = 1e-26; depth < 2e9; ) {
      grid[--first] = -depth;
      depth =
          depth < 1e-3
              ? depth * 1e3
              : depth < 0.1 || depth > 1000 ? depth * 3 : Math.max(depth + 0.125, depth * 1.12);
    }
    return Arrays.copyOfRange(grid, first, grid.length);
  }

  private double[] readings(Real ratio) {
    Real[] steps = kernel.steps(ratio, Real.ONE);
    double[] readings = Watch.readings(watches, steps);
    if (plainlySymmetric) {
      return readings;
    }
    Real[] transposed = kernel.steps(Real.ONE, ratio);
    CheckedKernel.checkSymmetry(
        ratio, Real.ONE, steps[steps.length - 1], transposed[steps.length - 1]);
    double[] both = Arrays.copyOf(readings, 2 * readings.length);
    System.arraycopy(
        Watch.readings(watches, transposed), 0, both, readings.length, readings.length);
    return both;
  }

  /** Returns the kernel's values. */
  public CheckedKernel values() {
    return kernel;
  }

  /** Returns q. */
  public Exponent degree() {
    return degree;
  }

  /** Tells whether the form shows the profile to be smooth everywhere, up to the diagonal. */
  public boolean isPlainlySmooth() {
    return watches.isEmpty();
  }

  /** Returns z = 0, then each z at which the profile may not be smooth, descending. */
  public List<Cut> cuts() {
    return List.copyOf(cuts);
  }

  /** Returns a view of the profile from any z. */
  public Cut cutAt(Real position) {
    return new Cut(position, -1);
  }

  /**
   * The profile as seen from one value of z, which is refined when an offset is below its digits.
   */
  public final class Cut {
    private final Real position;
    private final int watch;
    private BigDecimal ratio = BigDecimal.ONE;
    private int ratioDigits;

    private Cut(Real position, int watch) {
      this.position = position;
      this.watch = watch;
    }

    /** Returns z, with a radius if it is the zero of a watched quantity. */
    public Real position() {
      return watch < 0
          ? position
          : position.widen(position.abs().add(1).multiply(200 * RESOLUTION));
    }

    /** Returns the profile at z + offset, in decimal if its error would exceed the allowance. */
    public Real profile(Real offset, Real allowance) {
      Real value = kernel.value(RealMath.exp(position().add(offset)), Real.ONE);
      if (value.relativeError() < 1e-24 || value.error().isBelow(allowance)) {
        return value;
      }
      double decades =
          (Math.abs(position.add(offset).toDouble()) - Math.min(0, offset.logMagnitude()))
              / StrictMath.log(10);
      if (!(60 + 2 * decades < CheckedKernel.MAX_DIGITS)) {
        return value;
      }
      Function<MathContext, BigDecimal[]> point =
          context ->
              new BigDecimal[] {
                ratio(context)
                    .multiply(DecimalMath.exp(offset.toDecimal(context), context), context),
                BigDecimal.ONE
              };
      Real refined = kernel.refine(value, point, 60 + (int) (2 * decades));
      boolean enough = refined.relativeError() < 1e-24 || refined.error().isBelow(allowance);
      return enough
          ? refined
          : kernel.refine(
              value, point, Math.min(CheckedKernel.MAX_DIGITS, 200 + (int) (6 * decades)));
    }

    private BigDecimal ratio(MathContext context) {
      if (ratioDigits < context.getPrecision()) {
        ratioDigits = context.getPrecision() * 3 / 2;
        MathContext work = new MathContext(ratioDigits + 20);
        BigDecimal start = DecimalMath.exp(position.toDecimal(work), work);
        ratio = watch < 0 ? start : secant(start, work);
      }
      return ratio;
    }

    /** Returns the watched quantity's zero next to the start, or the start if there is none. */
    private BigDecimal secant(BigDecimal start, MathContext work) {
      BigDecimal previous = start.add(start.movePointLeft(27), work);
      BigDecimal atPrevious = watched(previous, work);
      BigDecimal current = start;
      for (int i = 0; i < 20; i++) {
        BigDecimal atCurrent = watched(current, work);
        if (atCurrent == null || atPrevious == null || atCurrent.compareTo(atPrevious) == 0) {
          break;
        }
        BigDecimal step =
            atCurrent
                .multiply(current.subtract(previous))
                .divide(atCurrent.subtract(atPrevious), work);
        if (step.abs().compareTo(start.movePointLeft(24)) > 0) {
          return start;
        }
        previous = current;
        atPrevious = atCurrent;
        current = current.subtract(step, work);
      }
      return current;
    }

    private BigDecimal watched(BigDecimal at, MathContext work) {
      BigDecimal[] steps =
          watch < watches.size()
              ? kernel.decimalSteps(at, BigDecimal.ONE, work)
              : kernel.decimalSteps(BigDecimal.ONE, at, work);
      return watches.get(watch % watches.size()).value(steps, work);
    }
  }
}
