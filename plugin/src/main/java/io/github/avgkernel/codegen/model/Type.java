package io.github.avgkernel.codegen.model;

/** What a value is. Arrays count from 0. */
public enum Type {
  NOTHING,
  TRUTH,
  INTEGER,
  /** An integer by which users choose an element, and which counts as their language does. */
  INDEX,
  REAL,
  REALS,
  /** A function of one real that the caller passes in. */
  FUNCTION,
  /** A function of two. */
  FUNCTION_2D
}
