package io.github.avgkernel.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The names that an expression may use without defining them.
 *
 * @param variables the first inputs, which are positive
 * @param parameters the other inputs
 * @param constants the names that have a value
 */
public record Scope(
    List<String> variables, List<String> parameters, Map<String, BigFraction> constants) {
  /** Returns the names of a formula's inputs, in their order. */
  public List<String> inputs() {
    List<String> inputs = new ArrayList<>(variables);
    inputs.addAll(parameters);
    return inputs;
  }
}
