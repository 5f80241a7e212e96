package io.github.avgkernel.codegen.ir;

import java.util.ArrayList;
import java.util.List;

/**
 * A condition on an argument. How it fails is up to the language.
 *
 * @param name what to call the check
 * @param parameters the argument, then what it is compared with
 * @param holds the condition, which is false for NaN, unless it has parts
 * @param expectation what the argument must be, with {} for each further parameter that it shows
 * @param parts the checks of which it consists, one for each parameter, or none
 */
public record Guard(
    String name,
    List<Method.Input> parameters,
    Term holds,
    String expectation,
    List<Statement.Require> parts) {
  /** Checks one argument. */
  public Guard(String name, List<Method.Input> parameters, Term holds, String expectation) {
    this(name, parameters, holds, expectation, List.of());
  }

  /** Returns one check for several arguments, each of which is a variable. */
  public static Guard ofAll(String name, List<Statement.Require> parts) {
    List<Method.Input> inputs = new ArrayList<>();
    for (Statement.Require part : parts) {
      inputs.add(new Method.Input((Term.Name) part.arguments().get(0), "its value"));
    }
    return new Guard(name, inputs, Term.integer(1), "", parts);
  }
}
