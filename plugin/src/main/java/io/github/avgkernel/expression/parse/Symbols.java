package io.github.avgkernel.expression.parse;

import io.github.avgkernel.expression.FormulaBuilder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/** What the names stand for at one place in an expression. */
final class Symbols {
  /** A user's function: where its body starts, and the names that it sees. */
  record Closure(List<String> parameters, Tokens body, Symbols symbols) {}

  /** What all the places in one expression share. */
  static final class Shared {
    final FormulaBuilder builder = new FormulaBuilder();
    final Set<String> loose = new HashSet<>();
    int depth;
    int work;
  }

  final Scope scope;
  final Shared shared;
  final Map<String, Value> values = new LinkedHashMap<>();
  final Map<String, Closure> functions = new LinkedHashMap<>();

  Symbols(Scope scope) {
    this(scope, new Shared());
    for (Map.Entry<String, BigFraction> entry : scope.constants().entrySet()) {
      values.put(
          entry.getKey(),
          new Value(shared.builder.constant(entry.getValue()), null, Set.of(entry.getKey())));
    }
    List<String> inputs = scope.inputs();
    for (int i = 0; i < inputs.size(); i++) {
      values.put(
          inputs.get(i),
          new Value(
              shared.builder.input(i, i < scope.variables().size()), null, Set.of(inputs.get(i))));
    }
  }

  private Symbols(Scope scope, Shared shared) {
    this.scope = scope;
    this.shared = shared;
  }

  /** Returns a copy that later definitions do not change. */
  Symbols copy() {
    Symbols copy = new Symbols(scope, shared);
    copy.values.putAll(values);
    copy.functions.putAll(functions);
    return copy;
  }

  /** Returns the names for the body of a vocabulary's function, which are none of the user's. */
  Symbols empty() {
    return new Symbols(
        new Scope(List.of(), List.of(), Map.of(), Map.of(), scope.vocabulary()), shared);
  }

  void bind(List<String> names, List<Value> arguments) {
    for (int i = 0; i < names.size(); i++) {
      values.put(names.get(i), arguments.get(i));
    }
  }

  Expression.Names names() {
    return new Expression.Names(shared.loose, values.keySet());
  }
}
