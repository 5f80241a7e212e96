package io.github.avgkernel.engine;

/** The numbers of one class, as plain data. */
public sealed interface Result
    permits Rule, HomogeneousAverage, TabulatedAverage, CollisionRates, SectionalCoefficients {
  /** Returns what was asked for. */
  Request request();
}
