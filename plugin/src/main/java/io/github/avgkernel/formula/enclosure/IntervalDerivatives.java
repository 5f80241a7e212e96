package io.github.avgkernel.formula.enclosure;

import io.github.avgkernel.formula.Op;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.numeric.Limits;
import io.github.avgkernel.numeric.LogGamma;
import org.apache.commons.math3.special.Gamma;

/**
 * The range, the derivatives and the variation rate of each smooth operation over a box. The
 * variation rate is about the box's radius over the width of the narrowest feature that the
 * operation can make.
 */
final class IntervalDerivatives {
  private static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

  /** The operation's value, and its derivatives by each operand. */
  final Jet result;

  Interval byA = Interval.ONE;
  Interval byB = Interval.ZERO;

  private final Op op;
  private final Jet a;
  private final Jet b;

  /** For a power with a constant exponent, that; otherwise NaN. */
  private final double power;

  IntervalDerivatives(Op op, Jet a, Jet b) {
    this.op = op;
    this.a = a;
    this.b = b;
    power =
        op == Op.SQRT
            ? 0.5
            : op == Op.CBRT
                ? 1.0 / 3
                : op == Op.POW && b.value.width() == 0 ? b.value.low : Double.NaN;
    result = new Jet(a.slopes.length, range());
    for (int k = 0; k < a.slopes.length; k++) {
      if (!a.slopes[k].isZero()
          || !b.slopes[k].isZero()
          || !a.logSlopes[k].isZero()
          || !b.logSlopes[k].isZero()) {
        result.slopes[k] =
            op == Op.DIVIDE
                ? a.slopes[k].minus(result.value.times(b.slopes[k])).times(byA)
                : byA.times(a.slopes[k]).plus(byB.times(b.slopes[k]));
        if (op == Op.LOG || op == Op.LOG10) {
          result.slopes[k] =
              result.slopes[k].within(
                  a.logSlopes[k].times(op == Op.LOG ? 1 : 1 / StrictMath.log(10)));
        }
        if (op == Op.LOG1P && a.value.low >= 0) {
          result.slopes[k] = result.slopes[k].within(a.logSlopes[k].hull(Interval.ZERO));
        }
        result.logSlopes[k] = logSlope(k);
        result.reconcile(k);
      }
    }
  }

  private static Interval ends(Op op, Interval x) {
    Interval ends = Interval.of(op.apply(x.low, 0), op.apply(x.high, 0));
    return op == Op.EXP || op == Op.ERFC ? ends.nonzero(1) : ends;
  }

  private static Interval positive(Interval x) {
    return x.within(0, Double.POSITIVE_INFINITY);
  }

  private static Interval pow(Interval x, double n) {
    if (n < 0) {
      return pow(x, -n).inverse();
    }
    Interval base = n != Math.rint(n) ? positive(x) : n % 2 == 0 ? x.abs() : x;
    Interval ends = n == 1 ? x : Interval.of(Op.POW.apply(base.low, n), Op.POW.apply(base.high, n));
    return base.isZero() ? ends : ends.nonzero(base.side());
  }

  private static Interval sin(Interval x, double phase) {
    double first = Math.ceil((x.low + phase) / Math.PI - 0.5);
    double last = Math.floor((x.high + phase) / Math.PI - 0.5);
    if (!(last - first < 1)) {
      return Interval.of(-1, 1);
    }
    Interval ends = ends(phase == 0 ? Op.SIN : Op.COS, x);
    return last < first ? ends : ends.hull(Interval.of(first % 2 == 0 ? 1 : -1));
  }

  /** Tells whether an operation is NaN for all the values of its operands. */
  static boolean isUndefined(Op op, Jet a, Jet b) {
    boolean isMasked = op == Op.MULTIPLY && (a.isSwitchedOff || b.isSwitchedOff);
    return !isMasked
        && (a.isUndefined
            || b.isUndefined
            || switch (op) {
              case DIVIDE -> a.value.isZero() && b.value.isZero();
              case MULTIPLY ->
                  (a.value.isZero() && Double.isInfinite(b.centre))
                      || (b.value.isZero() && Double.isInfinite(a.centre));
              case SQRT, LOG, LOG10, LGAMMA -> a.value.high < 0;
              case LOG1P -> a.value.high < -1;
              case POW ->
                  a.value.high < 0 && b.value.width() == 0 && b.value.low != Math.rint(b.value.low);
              default -> false;
            });
  }

  /** Returns the value, and sets the derivatives by the operands. */
  private Interval range() {
    Interval x = a.value;
    Interval y = b.value;
    switch (op) {
      case ADD, SUBTRACT -> {
        byB = Interval.of(op == Op.ADD ? 1 : -1);
        return op == Op.ADD ? x.plus(y) : x.minus(y);
      }
      case MULTIPLY -> {
        byA = y;
        byB = x;
        return a == b ? pow(x, 2) : x.times(y);
      }
      case DIVIDE -> {
        byA = y.inverse();
        Interval value = x.times(byA);
        byB = value.times(byA).times(-1);
        return value;
      }
      case HYPOT -> {
        Interval value =
            Interval.of(op.apply(x.least(), y.least()), op.apply(x.magnitude(), y.magnitude()));
        byA = x.over(value).within(-1, 1);
        byB = y.over(value).within(-1, 1);
        return value;
      }
      case POW -> {
        if (!Double.isNaN(power)) {
          Interval value = pow(x, power);
          // Two quotients spare two more powers, where neither end has left the range of a double.
          boolean isPlain = x.low > 0 && value.low > Limits.TINY && value.high < Limits.HUGE;
          byA =
              (isPlain
                      ? Interval.of(
                              (power > 0 ? value.low : value.high) / x.low,
                              (power > 0 ? value.high : value.low) / x.high)
                          .nonzero(1)
                      : pow(x, power - 1))
                  .times(power);
          return value;
        }
        Interval log = ends(Op.LOG, positive(x));
        Interval value = ends(Op.EXP, log.times(y));
        byA = value.times(y).over(x);
        byB = value.times(log);
        return value;
      }
      default -> {
        return function(x);
      }
    }
  }

  private Interval function(Interval x) {
    Interval value =
        switch (op) {
          case SQRT, LOG, LOG10 -> ends(op, positive(x));
          case LOG1P -> ends(op, x.within(-1, Double.POSITIVE_INFINITY));
          case SIN, COS -> sin(x, op == Op.SIN ? 0 : Math.PI / 2);
          case COSH -> ends(op, x.abs());
          case LGAMMA -> LogGamma.of(x);
          default -> ends(op, x);
        };
    byA =
        switch (op) {
          case NEGATE -> Interval.of(-1);
          case SQRT -> value.inverse().times(0.5);
          case CBRT -> pow(value, -2).times(1.0 / 3);
          case EXP -> value;
          case EXPM1 -> ends(Op.EXP, x);
          case EXPREL ->
              value.times(
                  Interval.of(
                      1 / (2 + Math.max(0, -x.low)), Math.min(1, 1 / Math.max(0, -x.high))));
          case LOG -> positive(x).inverse();
          case LOG10 -> positive(x).inverse().times(1 / StrictMath.log(10));
          case LOG1P -> positive(x.plus(Interval.ONE)).inverse();
          case SIN -> sin(x, Math.PI / 2);
          case COS -> sin(x, 0).times(-1);
          case ATAN -> pow(x, 2).plus(Interval.ONE).inverse();
          // The library's digamma rises, as it should, and is right to 1e-8.
          case LGAMMA ->
              Interval.of(Gamma.digamma(positive(x).low), Gamma.digamma(positive(x).high))
                  .widened(1e-7);
          case SINH -> ends(Op.COSH, x.abs());
          case COSH -> ends(Op.SINH, x);
          case TANH -> pow(ends(Op.COSH, x.abs()), -2);
          case ERF, ERFC ->
              ends(Op.EXP, pow(x, 2).times(-1)).times(op == Op.ERF ? ERF_SLOPE : -ERF_SLOPE);
          case CONSTANT,
              PI,
              INPUT,
              ADD,
              SUBTRACT,
              MULTIPLY,
              DIVIDE,
              POW,
              HYPOT,
              ABS,
              MIN,
              MAX,
              DATA,
              IF_LESS,
              IF_AT_MOST,
              IF_GREATER,
              IF_AT_LEAST,
              IF_EQUAL,
              IF_UNEQUAL ->
              throw new IllegalStateException(op + " is no smooth function");
        };
    return value;
  }

  private Interval logSlope(int k) {
    Interval ofA = a.logSlopes[k];
    Interval ofB = b.logSlopes[k];
    if (!Double.isNaN(power)) {
      return ofA.times(power);
    }
    return switch (op) {
      case NEGATE -> ofA;
      case MULTIPLY -> ofA.plus(ofB);
      case DIVIDE -> ofA.minus(ofB);
      case POW -> ofA.times(b.value).plus(ends(Op.LOG, positive(a.value)).times(b.slopes[k]));
      case HYPOT -> ofA.hull(ofB);
      case ADD, SUBTRACT -> ofSum(ofA, ofB);
      case EXP -> a.slopes[k];
      case EXPREL -> a.slopes[k].times(Interval.of(0, 1));
      case ERF, TANH, ATAN -> ofA.times(Interval.of(0, 1));
      case EXPM1 -> ofA.times(Interval.of(0, 1 + Math.max(0, a.value.high)));
      case LOG1P -> a.value.low >= 0 ? ofA.times(Interval.of(0, 1)) : Interval.ALL;
      default -> Interval.ALL;
    };
  }

  /** A sum grows at the mean of its terms' rates, weighted by their shares of it. */
  private Interval ofSum(Interval ofA, Interval ofB) {
    Interval second = b.value.times(byB);
    if (second.isZero() || ofA.hull(ofB).width() <= 1e-14 * ofA.least()) {
      return ofA;
    }
    boolean adds = a.value.side() * second.side() > 0;
    if (!adds && result.value.holdsZero()) {
      return Interval.ALL;
    }
    Interval share =
        adds ? second.over(a.value).abs().plus(Interval.ONE).inverse() : a.value.over(result.value);
    // The smaller share is not taken from 1, where rounding would lose it.
    Interval rest =
        adds ? a.value.over(second).abs().plus(Interval.ONE).inverse() : Interval.ONE.minus(share);
    Interval mean =
        ofA.times(share.low)
            .plus(ofB.times(rest.high))
            .hull(ofA.times(share.high).plus(ofB.times(rest.low)));
    return adds ? mean.within(ofA.hull(ofB)) : mean;
  }

  /** Narrows a/(a + c), the form of most efficiencies, in which intervals would count a twice. */
  void narrowShare(Jet c) {
    if (a.value.side() * c.value.side() > 0) {
      Interval rest = a.value.over(c.value).abs().plus(Interval.ONE).inverse();
      result.value = result.value.within(c.value.over(a.value).abs().plus(Interval.ONE).inverse());
      for (int k = 0; k < a.slopes.length; k++) {
        result.slopes[k] =
            result.slopes[k].within(
                rest.times(a.slopes[k]).minus(result.value.times(c.slopes[k])).times(byA));
        result.logSlopes[k] =
            result.logSlopes[k].within(rest.times(a.logSlopes[k].minus(c.logSlopes[k])));
        result.reconcile(k);
      }
    }
  }

  /** Returns the variation rate along a direction. */
  double variationRate(int k) {
    double slope = a.slopes[k].magnitude();
    if (!Double.isNaN(power)) {
      return singular(a.logSlopes[k], power);
    }
    return switch (op) {
      case NEGATE, MULTIPLY -> 0;
      case ADD, SUBTRACT -> ofPowerLaw(a.logSlopes[k], b.logSlopes[k]);
      case DIVIDE -> singular(b.logSlopes[k], 1);
      case POW -> singular(a.logSlopes[k], 0) + result.logSlopes[k].magnitude();
      case LOG, LOG10 -> singular(a.logSlopes[k], 0);
      case LGAMMA -> singular(a.logSlopes[k], 1);
      case HYPOT -> singular(result.logSlopes[k], 1);
      case LOG1P ->
          Math.min(
              Interval.product(slope, byA.high),
              a.value.low >= 0 ? a.logSlopes[k].magnitude() : Double.POSITIVE_INFINITY);
      case ATAN ->
          Math.min(Interval.product(slope, Math.sqrt(byA.high)), 2 * a.logSlopes[k].magnitude());
      case EXPREL -> slope / Math.max(1, -a.value.high / 30);
      case EXP, EXPM1 ->
          a.value.high <= 0 ? Math.min(slope, decay(a.logSlopes[k], -a.value.high)) : slope;
      case TANH -> Math.min(slope, decay(a.logSlopes[k], 2 * a.value.least()));
      case ERF, ERFC ->
          Math.min(slope, decay(a.logSlopes[k].times(2), a.value.least() * a.value.least()));
      case SIN, COS, SINH, COSH -> slope;
      default -> Double.POSITIVE_INFINITY;
    };
  }

  /**
   * A steep power in a sum makes a layer at the box's edge. Its series shows that for twice the
   * rate at which a peak could hide.
   */
  private static double ofPowerLaw(Interval first, Interval second) {
    double ofFirst = first.width() <= 1e-14 * first.least() ? first.least() : 0;
    double ofSecond = second.width() <= 1e-14 * second.least() ? second.least() : 0;
    return Math.max(ofFirst, ofSecond) / 2;
  }

  /** A pure power of the inputs has no singularity nearby, however fast it grows. */
  private static double singular(Interval logSlope, double power) {
    return Math.max(logSlope.width(), Interval.product(Math.abs(power), logSlope.magnitude()));
  }

  /** A decay e^(−x) is slow where ln x is, but steeper the later it starts. */
  private static double decay(Interval logSlope, double least) {
    return Interval.product(logSlope.magnitude(), Math.sqrt(4 + least + least * least / 100));
  }
}
