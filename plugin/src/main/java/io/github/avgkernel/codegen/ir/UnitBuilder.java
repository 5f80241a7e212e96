package io.github.avgkernel.codegen.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Collects the members of a class. Each method returns what names the new member in code. */
public final class UnitBuilder {
  private final String name;
  private final boolean exported;
  private boolean stops;
  private final List<Paragraph> doc = new ArrayList<>();
  private final List<Unit.Constant> constants = new ArrayList<>();
  private final List<Unit.Column> arrays = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private final List<UnitBuilder> parts = new ArrayList<>();
  private final Map<String, UnitBuilder> sharedParts = new HashMap<>();

  public UnitBuilder(String name, boolean exported, String summary) {
    this.name = name;
    this.exported = exported;
    explain(summary);
  }

  public String name() {
    return name;
  }

  /** Has a failed check end a program in Fortran or C. */
  public void stopOnFailure() {
    stops = true;
  }

  public void explain(String paragraph) {
    doc.add(Paragraph.of(paragraph));
  }

  public void show(List<String> lines) {
    doc.add(Paragraph.lines(lines));
  }

  public Term.Name constant(String id, double value, String meaning) {
    return constant(id, Type.REAL, value, true, meaning);
  }

  /** Adds a whole number that users may read. */
  public Term.Name integer(String id, int value, String meaning) {
    return constant(id, Type.INTEGER, value, true, meaning);
  }

  public Term.Name constant(
      String id, Type type, double value, boolean isExported, String meaning) {
    Term.Name constant = new Term.Name(id, type, true);
    constants.add(new Unit.Constant(constant, value, isExported, meaning));
    return constant;
  }

  public Term.Name array(String id, double[] values, boolean isExported, String phrase) {
    return column(new Term.Name(id, Type.REALS, true), values, isExported, phrase);
  }

  private Term.Name column(Term.Name array, double[] values, boolean isExported, String phrase) {
    if (arrays.stream().noneMatch(column -> column.name().equals(array))) {
      arrays.add(new Unit.Column(array, values.clone(), isExported, phrase));
    }
    return array;
  }

  public Term.Name integers(String id, int[] values, String phrase) {
    double[] numbers = Arrays.stream(values).asDoubleStream().toArray();
    return column(new Term.Name(id, Type.INTEGERS, true), numbers, false, phrase);
  }

  public Method add(Method method) {
    methods.add(method);
    return method;
  }

  /** Adds a private method, unless the class has it already. */
  public Method share(String helper, Supplier<Method> writer) {
    return methods.stream()
        .filter(method -> method.name().equals(helper))
        .findAny()
        .orElseGet(() -> add(writer.get()));
  }

  /** Starts a private part, with a name that differs from those of the class and its parts. */
  public UnitBuilder startPart(String wanted, String summary) {
    Identifiers taken = new Identifiers(List.of(name));
    for (UnitBuilder part : parts) {
      taken.allocate(part.name());
    }
    return new UnitBuilder(taken.allocate(wanted), false, summary);
  }

  /** Adds a finished part, and returns its name. */
  public String add(UnitBuilder part) {
    parts.add(part);
    return part.name;
  }

  /** Returns the part that the class has only once for a key. */
  public UnitBuilder sharePart(String key, String wanted, String summary) {
    if (!sharedParts.containsKey(key)) {
      sharedParts.put(key, startPart(wanted, summary));
      add(sharedParts.get(key));
    }
    return sharedParts.get(key);
  }

  /** Returns the class, with its private methods last. */
  public Unit build() {
    List<Method> ordered = new ArrayList<>(methods);
    ordered.sort(Comparator.comparing(method -> !method.exported()));
    List<Unit> inner = parts.stream().map(UnitBuilder::build).toList();
    return new Unit(name, exported, stops, false, doc, constants, arrays, ordered, inner);
  }
}
