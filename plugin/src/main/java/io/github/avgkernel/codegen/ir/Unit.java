package io.github.avgkernel.codegen.ir;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A class with static members only.
 *
 * @param name its name, in upper camel case
 * @param exported whether users may see it
 * @param stops whether a failed check ends the program, in a language that has no exceptions
 * @param isForDevice whether a GPU may call it, in a language that runs there
 * @param doc what it is
 * @param constants its numbers
 * @param arrays its tables of numbers
 * @param methods its methods
 * @param parts the classes in it, which can call its methods, and have no parts of their own
 */
public record Unit(
    String name,
    boolean exported,
    boolean stops,
    boolean isForDevice,
    List<Paragraph> doc,
    List<Constant> constants,
    List<Column> arrays,
    List<Method> methods,
    List<Unit> parts) {
  /** Returns the class for a GPU as well. */
  public Unit forDevice() {
    return new Unit(name, exported, stops, true, doc, constants, arrays, methods, parts);
  }

  /** Returns what it needs of a language: the library's functions, and the operators' names. */
  public Set<String> needs() {
    Set<String> needs = new TreeSet<>();
    Deque<Term> open = new ArrayDeque<>();
    methods.forEach(method -> method.body().stream().flatMap(Statement::values).forEach(open::add));
    for (Term term = open.poll(); term != null; term = open.poll()) {
      open.addAll(term.parts());
      if (term instanceof Term.Library call) {
        needs.add(call.function());
      } else if (term instanceof Term.Operation operation) {
        needs.add(operation.operator().name());
      }
    }
    parts.forEach(part -> needs.addAll(part.needs()));
    return needs;
  }

  /** A number, named in upper case. */
  public record Constant(Term.Name name, double value, boolean exported, String doc) {}

  /**
   * An array, named in upper case. Users may read one that is exported, but not change it.
   *
   * @param doc a phrase for what it holds, such as "the nodes"
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Column(Term.Name name, double[] values, boolean exported, String doc) {}
}
