package io.github.avgkernel.formula;

import io.github.avgkernel.numeric.ErrorFunction;
import io.github.avgkernel.numeric.LogGamma;
import java.util.Locale;

/** The operations of a formula. A conditional compares its first two operands. */
public enum Op {
  CONSTANT(0),
  PI(0),
  INPUT(0),
  NEGATE(1),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POW(2),
  SQRT(1),
  CBRT(1),
  HYPOT(2),
  EXP(1),
  EXPM1(1),
  LOG(1),
  LOG1P(1),
  LOG10(1),
  SIN(1),
  COS(1),
  ATAN(1),
  SINH(1),
  COSH(1),
  TANH(1),
  ERF(1),
  ERFC(1),
  /** ln Γ(x), for a positive x. */
  LGAMMA(1),
  /** (e^x − 1)/x, which is 1 at 0. It stands in where a formula divides by e^x − 1. */
  EXPREL(1),
  ABS(1),
  MIN(2),
  MAX(2),
  /** A {@link Grid} at two arguments. One of a single argument ignores the second. */
  DATA(2),
  IF_LESS(4),
  IF_AT_MOST(4),
  IF_GREATER(4),
  IF_AT_LEAST(4),
  IF_EQUAL(4),
  IF_UNEQUAL(4);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  /** Returns the number of operands. */
  public int arity() {
    return arity;
  }

  /** Returns a function's name. */
  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Tells whether this is one of the conditionals. */
  public boolean isConditional() {
    return arity == 4;
  }

  /** Tells whether a conditional holds, given the sign of left minus right. NaN is as in Java. */
  public boolean holds(double sign) {
    return switch (this) {
      case IF_LESS -> sign < 0;
      case IF_AT_MOST -> sign <= 0;
      case IF_GREATER -> sign > 0;
      case IF_AT_LEAST -> sign >= 0;
      case IF_EQUAL -> sign == 0;
      case IF_UNEQUAL -> sign != 0;
      default -> throw new IllegalStateException(this + " is no conditional");
    };
  }

  /** Applies a smooth operation in double precision. One of a single operand ignores b. */
  public double apply(double a, double b) {
    return switch (this) {
      case NEGATE -> -a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POW ->
          b == 2 ? a * a : b == 3 ? a * a * a : b == -2 ? 1 / (a * a) : StrictMath.pow(a, b);
      case SQRT -> Math.sqrt(a);
      case CBRT -> StrictMath.cbrt(a);
      case HYPOT -> StrictMath.hypot(a, b);
      case EXP -> StrictMath.exp(a);
      case EXPM1 -> StrictMath.expm1(a);
      case EXPREL -> a == 0 ? 1 : a == Double.POSITIVE_INFINITY ? a : StrictMath.expm1(a) / a;
      case LOG -> StrictMath.log(a);
      case LOG1P -> StrictMath.log1p(a);
      case LOG10 -> StrictMath.log10(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case ATAN -> StrictMath.atan(a);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      case LGAMMA -> LogGamma.of(a);
      case ERF -> ErrorFunction.erf(a);
      case ERFC -> ErrorFunction.erfc(a);
      default -> throw new IllegalStateException(this + " is not smooth");
    };
  }
}
