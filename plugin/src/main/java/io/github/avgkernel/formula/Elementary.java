package io.github.avgkernel.formula;

import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.numeric.Real;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A smooth function of one argument: all that the evaluators, the enclosures and the generator know
 * of it. {@link Catalogue} defines each. What a definition leaves out has a default that is true of
 * any function, so it can cost time but never give a false bound.
 */
public final class Elementary {
  /** What a function's form shows. */
  public enum Trait {
    /** It is never negative. */
    NON_NEGATIVE,
    /** It has the sign of x, and is within a factor of e^0.5 of x where |x| is below 0.5. */
    STARTS_AS_X,
    /** It starts so and levels off, so that its size is within a factor of 2 of min(|x|, 1). */
    LEVELS_OFF,
    /** Its derivative is a constant over x. */
    LOGARITHM
  }

  /**
   * How the argument changes over a box, along one direction.
   *
   * @param x its range
   * @param slope its derivative along that direction
   * @param logSlope that of its logarithm
   * @param derivative the range of the function's own derivative
   */
  public record Motion(Interval x, Interval slope, Interval logSlope, Interval derivative) {}

  /** The error that an argument's error da carries into a value of some size. */
  interface Carry {
    double of(double a, double da, double size);
  }

  /** Makes the steps of a formula. */
  interface Steps {
    int apply(Op op, int... operands);

    int constant(BigFraction value);
  }

  /** A function's steps, given that of its argument. */
  interface Form {
    int of(Steps steps, int x);
  }

  Form form;
  final DoubleUnaryOperator value;
  final UnaryOperator<Real> ball;
  final BiFunction<BigDecimal, MathContext, BigDecimal> decimal;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private Interval domain = Interval.ALL;
  private UnaryOperator<Interval> range = x -> Interval.ALL;
  private BinaryOperator<Interval> derivative = (x, y) -> Interval.ALL;
  private Function<Motion, Interval> logSlope = motion -> Interval.ALL;
  private ToDoubleFunction<Motion> rate = motion -> Double.POSITIVE_INFINITY;
  private Carry carry =
      (a, da, size) ->
          Interval.product(da, derivative(Interval.of(a), range(Interval.of(a))).magnitude());
  private double noise;

  /** Takes it in double precision, with a bound on its error, and to any number of digits. */
  Elementary(
      DoubleUnaryOperator value,
      UnaryOperator<Real> ball,
      BiFunction<BigDecimal, MathContext, BigDecimal> decimal) {
    this.value = value;
    this.ball = ball;
    this.decimal = decimal;
  }

  /** Says how the analysis is to see it, so that its poles and branch points are zero sets. */
  Elementary analysedAs(Form steps) {
    form = steps;
    return this;
  }

  Elementary is(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  /** Tells whether it has a trait. */
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  Elementary on(double low, double high) {
    domain = Interval.of(low, high);
    return this;
  }

  /** Returns the arguments at which it is not NaN. */
  public Interval domain() {
    return domain;
  }

  /** Says that its range lies between its values at the ends. */
  Elementary monotone() {
    return range(x -> Interval.of(value.applyAsDouble(x.low), value.applyAsDouble(x.high)));
  }

  Elementary range(UnaryOperator<Interval> withinDomain) {
    range = withinDomain;
    return this;
  }

  /** Returns its values over the part of an interval that is in its domain. */
  public Interval range(Interval x) {
    return range.apply(x.within(domain));
  }

  Elementary derivative(BinaryOperator<Interval> withinDomain) {
    derivative = withinDomain;
    return this;
  }

  /** Returns those of its derivative, given its own. */
  public Interval derivative(Interval x, Interval values) {
    return derivative.apply(x.within(domain), values);
  }

  Elementary logSlope(Function<Motion, Interval> bound) {
    logSlope = bound;
    return this;
  }

  /** Returns the derivative of its logarithm, which stays tight over many decades. */
  public Interval logSlope(Motion motion) {
    return logSlope.apply(motion);
  }

  Elementary rate(ToDoubleFunction<Motion> bound) {
    rate = bound;
    return this;
  }

  /** Returns about the box's radius over the width of the narrowest feature that it can make. */
  public double rate(Motion motion) {
    return rate.applyAsDouble(motion);
  }

  Elementary carries(Carry error) {
    carry = error;
    return this;
  }

  /** Returns a value's error to first order, less its last rounding, given its argument's. */
  public double carries(double a, double da, double size) {
    return carry.of(a, da, size);
  }

  Elementary noise(double size) {
    noise = size;
    return this;
  }

  /** Returns the size to which its rounding is relative even where it is 0. */
  public double noise() {
    return noise;
  }
}
