package io.github.avgkernel.codegen.ir;

import java.util.List;
import java.util.Locale;

/** The operations that every language has, with IEEE 754's rules for reals. */
public enum Operator {
  /** A condition, the value if it holds, and the value if not. */
  CHOICE("?", 0),
  OR("||", 1),
  AND("&&", 2),
  LESS("<", 3),
  AT_MOST("<=", 3),
  GREATER(">", 3),
  AT_LEAST(">=", 3),
  EQUAL("==", 3),
  UNEQUAL("!=", 3),
  PLUS("+", 4),
  MINUS("-", 4),
  TIMES("*", 5),
  OVER("/", 5),
  NEGATE("-", 6),
  NOT("!", 6),
  POW,
  ABS,
  FLOOR,

  /** The bits of a positive variable without so many of the last, as an integer. */
  LEADING_BITS,
  /** The length of an array, which only a printer asks for. */
  SIZE,
  MIN,
  MAX;

  /** The precedence of a function's call, a name or a number. */
  public static final int ATOM = 7;

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  Operator() {
    symbol = name().toLowerCase(Locale.ROOT);
    precedence = ATOM;
  }

  /** Returns the usual sign, or a function's usual name. */
  public String symbol() {
    return symbol;
  }

  /** Returns how tightly it binds, from 0 to {@link #ATOM}. */
  public int precedence() {
    return precedence;
  }

  /** Tells whether the result is true or false. */
  public boolean isCondition() {
    return this == NOT || (precedence >= OR.precedence && precedence <= LESS.precedence);
  }

  /** Returns its value for two operands, with 1 for a comparison that holds. */
  public double apply(double a, double b) {
    return switch (this) {
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case OVER -> a / b;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      default -> throw new IllegalArgumentException(this + " is not folded");
    };
  }

  /** Applies the operator. */
  public Term of(Term... operands) {
    return new Term.Operation(this, List.of(operands));
  }
}
