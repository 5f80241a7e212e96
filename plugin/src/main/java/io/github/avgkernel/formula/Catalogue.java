package io.github.avgkernel.formula;

import static io.github.avgkernel.formula.Elementary.Trait.LEVELS_OFF;
import static io.github.avgkernel.formula.Elementary.Trait.LOGARITHM;
import static io.github.avgkernel.formula.Elementary.Trait.NON_NEGATIVE;
import static io.github.avgkernel.formula.Elementary.Trait.STARTS_AS_X;

import io.github.avgkernel.numeric.DecimalMath;
import io.github.avgkernel.numeric.DecimalSpecial;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.numeric.Limits;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import io.github.avgkernel.numeric.RealSpecial;
import io.github.avgkernel.routine.ErrorFunction;
import io.github.avgkernel.routine.LogGamma;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.special.Gamma;

/**
 * The definition of each {@link Elementary} function. One is made when it is first used, since
 * linking its lambdas costs a cold JVM some milliseconds.
 */
final class Catalogue {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Interval UNIT = Interval.of(0, 1);
  private static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

  /** Where Γ is least. */
  private static final double GAMMA_MINIMUM = 1.4616321449683622;

  /** The library's digamma rises, as it should, and is right to a tenth of this. */
  private static final double DIGAMMA_ERROR = 1e-7;

  /** Bounds what a sum of a few terms adds to a function's own rounding, relatively. */
  private static final double FEW_ULPS = 4 * Limits.ROUNDING;

  private Catalogue() {}

  /** Returns the function of an operation that is one. */
  static Elementary define(Op op) {
    return switch (op) {
      case EXP ->
          new Elementary(StrictMath::exp, RealMath::exp, DecimalMath::exp)
              .is(NON_NEGATIVE)
              .range(x -> Interval.of(StrictMath.exp(x.low), StrictMath.exp(x.high)).nonzero(1))
              .derivative((x, y) -> y)
              .logSlope(Elementary.Motion::slope)
              .rate(Catalogue::exponential)
              .carries((a, da, size) -> size * da + Limits.LOST);
      case EXPM1 ->
          new Elementary(StrictMath::expm1, RealMath::expm1, DecimalSpecial::expm1)
              .is(STARTS_AS_X)
              .monotone()
              .derivative((x, y) -> range(Op.EXP, x))
              .logSlope(m -> m.logSlope().times(Interval.of(0, 1 + Math.max(0, m.x().high))))
              .rate(Catalogue::exponential)
              .carries((a, da, size) -> (a > 0 ? size + 1 : 1 - size) * da);
      case EXPREL -> exprel();
      case LOG -> logarithm(new Elementary(StrictMath::log, RealMath::log, DecimalMath::log), 1);
      case LOG10 ->
          logarithm(
              new Elementary(
                  StrictMath::log10,
                  x -> RealMath.log(x).divide(RealMath.log(Real.of(10))),
                  (x, n) -> DecimalMath.log(x, n).divide(DecimalMath.log(BigDecimal.TEN, n), n)),
              1 / StrictMath.log(10));
      case LOG1P -> log1p();
      case SIN -> wave(StrictMath::sin, 0).derivative((x, y) -> range(Op.COS, x));
      case COS -> wave(StrictMath::cos, 1).derivative((x, y) -> range(Op.SIN, x).times(-1));
      case TAN -> tan();
      case ASIN ->
          arc(new Elementary(StrictMath::asin, Catalogue::asin, Catalogue::asin), 1)
              .is(STARTS_AS_X)
              .analysedAs(
                  (s, x) ->
                      arc(
                          s,
                          2,
                          x,
                          s.apply(Op.MULTIPLY, root(s, Op.SUBTRACT, x, 1), root(s, Op.ADD, x, 1))));
      case ACOS ->
          arc(new Elementary(StrictMath::acos, Catalogue::acos, Catalogue::acos), -1)
              .is(NON_NEGATIVE)
              .analysedAs((s, x) -> arc(s, 4, root(s, Op.SUBTRACT, x, 2), root(s, Op.ADD, x, 2)));
      case ATAN ->
          levelling(new Elementary(StrictMath::atan, RealSpecial::atan, DecimalSpecial::atan))
              .derivative((x, y) -> x.pow(2).plus(Interval.ONE).inverse())
              .rate(
                  m ->
                      Math.min(
                          across(m, Math.sqrt(m.derivative().high)), 2 * m.logSlope().magnitude()));
      case SINH ->
          new Elementary(StrictMath::sinh, RealSpecial::sinh, DecimalSpecial::sinh)
              .is(STARTS_AS_X)
              .monotone()
              .derivative((x, y) -> range(Op.COSH, x))
              .rate(m -> across(m, 1))
              .carries((a, da, size) -> (size + 1) * da + Limits.LOST);
      case COSH ->
          new Elementary(StrictMath::cosh, RealSpecial::cosh, DecimalSpecial::cosh)
              .is(NON_NEGATIVE)
              .range(x -> Interval.of(StrictMath.cosh(x.least()), StrictMath.cosh(x.magnitude())))
              .derivative((x, y) -> range(Op.SINH, x))
              .rate(m -> across(m, 1))
              .carries((a, da, size) -> size * da + Limits.LOST);
      case TANH ->
          levelling(
                  new Elementary(
                      StrictMath::tanh,
                      RealSpecial::tanh,
                      (x, n) -> DecimalSpecial.sinh(x, n).divide(DecimalSpecial.cosh(x, n), n)))
              .derivative((x, y) -> range(Op.COSH, x).pow(-2))
              .rate(m -> Math.min(across(m, 1), decay(m.logSlope(), 2 * m.x().least())));
      case ERF ->
          levelling(new Elementary(ErrorFunction::erf, RealSpecial::erf, DecimalSpecial::erf))
              .derivative((x, y) -> range(Op.EXP, x.pow(2).times(-1)).times(ERF_SLOPE))
              .rate(m -> Math.min(across(m, 1), decay(m.logSlope().times(2), m.x().pow(2).low)));
      case ERFC -> erfc();
      case LGAMMA -> logGamma();
      default -> throw new IllegalArgumentException(op + " is no elementary function");
    };
  }

  private static Elementary exprel() {
    return new Elementary(
            x -> x == 0 ? 1 : x == INFINITY ? x : StrictMath.expm1(x) / x,
            x -> Math.abs(x.toDouble()) < 1e-40 ? Real.ONE.widen(x) : RealMath.expm1(x).divide(x),
            (x, n) -> x.signum() == 0 ? BigDecimal.ONE : DecimalSpecial.expm1(x, n).divide(x, n))
        .is(NON_NEGATIVE)
        .monotone()
        .derivative(
            (x, y) ->
                y.times(
                    Interval.of(
                        1 / (2 + Math.max(0, -x.low)), Math.min(1, 1 / Math.max(0, -x.high)))))
        .logSlope(m -> m.slope().times(UNIT))
        // Below −30 it is −1/x to 13 digits, whose features are as wide as x is large.
        .rate(m -> m.slope().magnitude() / Math.max(1, -m.x().high / 30))
        .carries((a, da, size) -> size * Math.min(da, a < 0 ? relative(a, da) : da));
  }

  private static Elementary logarithm(Elementary function, double factor) {
    return function
        .is(LOGARITHM)
        .on(0, INFINITY)
        .monotone()
        .derivative((x, y) -> x.inverse().times(factor))
        .rate(m -> m.logSlope().width())
        .carries((a, da, size) -> relative(a, da))
        .noise(1);
  }

  private static Elementary log1p() {
    return new Elementary(StrictMath::log1p, RealMath::log1p, DecimalSpecial::log1p)
        .is(STARTS_AS_X)
        .on(-1, INFINITY)
        .monotone()
        .derivative((x, y) -> x.plus(Interval.ONE).inverse())
        .logSlope(m -> m.x().low >= 0 ? m.logSlope().times(UNIT) : Interval.ALL)
        .rate(
            m ->
                Math.min(
                    across(m, m.derivative().high),
                    m.x().low >= 0 ? m.logSlope().magnitude() : INFINITY))
        .carries((a, da, size) -> da / (1 + a));
  }

  /** Returns sin(x + quarters·π/2), whose range holds a crest wherever that passes π/2 + kπ. */
  private static Elementary wave(DoubleUnaryOperator value, int quarters) {
    return new Elementary(
            value,
            x -> RealSpecial.sin(x, quarters),
            (x, n) -> DecimalSpecial.sin(x, quarters == 1, n))
        .range(
            x -> {
              double first = Math.ceil((x.low + quarters * Math.PI / 2) / Math.PI - 0.5);
              double last = Math.floor((x.high + quarters * Math.PI / 2) / Math.PI - 0.5);
              if (!(last - first < 1)) {
                return Interval.of(-1, 1);
              }
              Interval ends = Interval.of(value.applyAsDouble(x.low), value.applyAsDouble(x.high));
              return last < first ? ends : ends.hull(Interval.of(first % 2 == 0 ? 1 : -1));
            })
        .rate(m -> across(m, 1))
        .carries((a, da, size) -> da);
  }

  private static Elementary tan() {
    return new Elementary(
            StrictMath::tan,
            x -> RealSpecial.sin(x, 0).divide(RealSpecial.sin(x, 1)),
            (x, n) -> DecimalSpecial.sin(x, false, n).divide(DecimalSpecial.sin(x, true, n), n))
        .range(
            x ->
                range(Op.COS, x).holdsZero()
                    ? Interval.ALL
                    : Interval.of(StrictMath.tan(x.low), StrictMath.tan(x.high)))
        .derivative((x, y) -> y.pow(2).plus(Interval.ONE))
        .analysedAs((s, x) -> s.apply(Op.DIVIDE, s.apply(Op.SIN, x), s.apply(Op.COS, x)));
  }

  /** An inverse sine or cosine, which goes as a square root at ±1. */
  private static Elementary arc(Elementary function, int sign) {
    return function
        .on(-1, 1)
        .monotone()
        .derivative((x, y) -> Interval.ONE.minus(x.pow(2)).pow(-0.5).times(sign));
  }

  /** Returns a multiple of half the angle that has a sine and a cosine. */
  private static int arc(Elementary.Steps s, int multiple, int sine, int cosine) {
    int half = s.apply(Op.DIVIDE, sine, s.apply(Op.ADD, s.constant(BigFraction.ONE), cosine));
    return s.apply(Op.MULTIPLY, s.constant(new BigFraction(multiple)), s.apply(Op.ATAN, half));
  }

  /** Returns √((1 ± x)/divisor). */
  private static int root(Elementary.Steps s, Op sign, int x, int divisor) {
    int sum = s.apply(sign, s.constant(BigFraction.ONE), x);
    return s.apply(Op.SQRT, s.apply(Op.DIVIDE, sum, s.constant(new BigFraction(divisor))));
  }

  /** This is 2·atan(x/(1 + √(1 − x²))), and acos x is 2·asin √((1 − x)/2). */
  private static Real asin(Real x) {
    Real cosine = RealMath.sqrt(Real.ONE.subtract(x).multiply(x.add(1)));
    return RealSpecial.atan(x.divide(cosine.add(1))).scalb(1);
  }

  private static BigDecimal asin(BigDecimal x, MathContext n) {
    BigDecimal cosine = DecimalMath.root(BigDecimal.ONE.subtract(x.pow(2)), 2, n);
    BigDecimal half = DecimalSpecial.atan(x.divide(cosine.add(BigDecimal.ONE), n), n);
    return half.add(half);
  }

  private static Real acos(Real x) {
    return asin(RealMath.sqrt(Real.ONE.subtract(x).scalb(-1))).scalb(1);
  }

  private static BigDecimal acos(BigDecimal x, MathContext n) {
    BigDecimal half =
        asin(DecimalMath.root(BigDecimal.ONE.subtract(x).divide(BigDecimal.valueOf(2)), 2, n), n);
    return half.add(half);
  }

  private static Elementary levelling(Elementary function) {
    return function
        .is(STARTS_AS_X, LEVELS_OFF)
        .monotone()
        .logSlope(m -> m.logSlope().times(UNIT))
        .carries(
            (a, da, size) -> Math.min(ERF_SLOPE * da, size * relative(a, da)) + FEW_ULPS * size);
  }

  private static Elementary erfc() {
    Elementary erf = Op.ERF.function();
    return new Elementary(ErrorFunction::erfc, RealSpecial::erfc, DecimalSpecial::erfc)
        .is(NON_NEGATIVE)
        .range(x -> Interval.of(ErrorFunction.erfc(x.low), ErrorFunction.erfc(x.high)).nonzero(1))
        .derivative((x, y) -> erf.derivative(x, y).times(-1))
        .rate(m -> erf.rate(m))
        .carries(
            (a, da, size) -> size * (2 * Math.max(a, 0) + 2) * da + FEW_ULPS * size + Limits.LOST);
  }

  /** ln Γ(x), for a positive x. */
  private static Elementary logGamma() {
    return new Elementary(
            LogGamma::logGamma,
            x -> x.sign() > 0 && x.isFinite() ? RealMath.logGamma(x) : RealMath.log(x).abs(),
            DecimalSpecial::logGamma)
        .on(0, INFINITY)
        .range(
            x ->
                Interval.of(
                    LogGamma.logGamma(Math.max(x.low, Math.min(x.high, GAMMA_MINIMUM))),
                    Math.max(LogGamma.logGamma(x.low), LogGamma.logGamma(x.high))))
        .derivative(
            (x, y) ->
                Interval.of(Gamma.digamma(x.low), Gamma.digamma(x.high)).widened(DIGAMMA_ERROR))
        .rate(m -> Math.max(m.logSlope().width(), m.logSlope().magnitude()))
        // The derivative is about ln a, or −1/a.
        .carries(
            (a, da, size) ->
                relative(a, da)
                    + da * (1 + Math.abs(Math.getExponent(a)))
                    + FEW_ULPS * (size + LogGamma.ERROR_SCALE))
        .noise(LogGamma.ERROR_SCALE);
  }

  private static Interval range(Op op, Interval x) {
    return op.function().range(x);
  }

  private static double relative(double a, double da) {
    return da == 0 ? 0 : da / Math.abs(a);
  }

  /** Returns the rate of a function, given the reciprocal of the width of its features in x. */
  private static double across(Elementary.Motion m, double perWidth) {
    return Interval.product(m.slope().magnitude(), perWidth);
  }

  private static double exponential(Elementary.Motion m) {
    return Math.min(across(m, 1), m.x().high <= 0 ? decay(m.logSlope(), -m.x().high) : INFINITY);
  }

  /** A decay e^(−x) is slow where ln x is, but steeper the later it starts. */
  private static double decay(Interval logSlope, double least) {
    return Interval.product(logSlope.magnitude(), Math.sqrt(4 + least + least * least / 100));
  }
}
