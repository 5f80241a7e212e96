package io.github.avgkernel.expression;

/** The operations of a formula. A conditional compares its first two operands. */
public enum Op {
  CONSTANT(0, ""),
  PI(0, "pi"),
  INPUT(0, ""),
  NEGATE(1, "-"),
  ADD(2, "+"),
  SUBTRACT(2, "-"),
  MULTIPLY(2, "*"),
  DIVIDE(2, "/"),
  POW(2, "pow"),
  SQRT(1, "sqrt"),
  CBRT(1, "cbrt"),
  ABS(1, "abs"),
  EXP(1, "exp"),
  LOG(1, "log"),
  MIN(2, "min"),
  MAX(2, "max"),
  IF_LESS(4, "<"),
  IF_AT_MOST(4, "<="),
  IF_GREATER(4, ">"),
  IF_AT_LEAST(4, ">="),
  IF_EQUAL(4, "=="),
  IF_UNEQUAL(4, "!=");

  private final int arity;
  private final String symbol;

  Op(int arity, String symbol) {
    this.arity = arity;
    this.symbol = symbol;
  }

  /** Returns the number of operands. */
  public int arity() {
    return arity;
  }

  /** Returns the operator or function name, the same in an expression and in Java. */
  public String symbol() {
    return symbol;
  }

  /** Tells whether this is one of the conditionals. */
  public boolean isConditional() {
    return arity == 4;
  }

  /** Tells whether a conditional holds, given the sign of left minus right. NaN is as in Java. */
  boolean holds(double sign) {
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
}
