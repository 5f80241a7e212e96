package io.github.avgkernel.codegen.ir;

/** What a value is. Arrays count from 0. */
public enum Type {
  NOTHING,
  TRUTH,
  INTEGER,
  /** An integer by which users choose an element, and which counts as their language does. */
  INDEX,
  REAL,
  REALS,
  /** A private array of a class, which holds places in other arrays. */
  INTEGERS,
  /** A function of one real that the caller passes in. */
  FUNCTION,
  /** A function of two. */
  FUNCTION_2D;

  /** Tells whether a value of it has elements. */
  public boolean isArray() {
    return this == REALS || this == INTEGERS;
  }

  /** Returns the type of an array's elements. */
  public Type element() {
    return this == INTEGERS ? INTEGER : REAL;
  }
}
