package io.github.avgkernel.engine;

/** A checked request for the numbers of one class. */
public sealed interface Request permits RuleRequest, KernelRequest {
  /** Returns one line that holds everything on which the result depends. */
  String describe();
}
