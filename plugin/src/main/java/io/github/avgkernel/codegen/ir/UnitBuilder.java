package io.github.avgkernel.codegen.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Collects the members of a class. Each method returns what names the new member in code. */
public final class UnitBuilder {
  private final String name;
  private final boolean exported;
  private boolean stops;
  private final List<Paragraph> doc = new ArrayList<>();
  private final List<Unit.Constant> constants = new ArrayList<>();
  private final List<Unit.Column> arrays = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private final List<Unit> parts = new ArrayList<>();

  /** How to call what the class has only once, by a key. */
  public final Map<String, Function<List<Term>, Term>> calls = new HashMap<>();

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

  public Term.Name constant(
      String id, Type type, double value, boolean isExported, String meaning) {
    Term.Name constant = new Term.Name(id, type, true);
    constants.add(new Unit.Constant(constant, value, isExported, meaning));
    return constant;
  }

  public Term.Name array(String id, double[] values, boolean isExported, String phrase) {
    Term.Name array = new Term.Name(id, Type.REALS, true);
    arrays.add(new Unit.Column(array, values, isExported, phrase));
    return array;
  }

  public Term.Name integers(String id, int[] values, String phrase) {
    Term.Name array = new Term.Name(id, Type.INTEGERS, true);
    arrays.add(
        new Unit.Column(array, Arrays.stream(values).asDoubleStream().toArray(), false, phrase));
    return array;
  }

  public Method add(Method method) {
    methods.add(method);
    return method;
  }

  /** Adds a private method, unless the class has it already. */
  public Method share(Method helper) {
    for (Method method : methods) {
      if (method.name().equals(helper.name())) {
        return method;
      }
    }
    return add(helper);
  }

  /** Starts a private part, with a name that differs from those of the class and its parts. */
  public UnitBuilder startPart(String wanted, String summary) {
    Identifiers taken = new Identifiers(List.of(name));
    for (Unit part : parts) {
      taken.allocate(part.name());
    }
    return new UnitBuilder(taken.allocate(wanted), false, summary);
  }

  /** Adds a finished part, and returns its name. */
  public String add(UnitBuilder part) {
    parts.add(part.build());
    return part.name;
  }

  /** Returns the class, with its private methods last. */
  public Unit build() {
    List<Method> ordered = new ArrayList<>();
    for (boolean isExported : new boolean[] {true, false}) {
      for (Method method : methods) {
        if (method.exported() == isExported) {
          ordered.add(method);
        }
      }
    }
    return new Unit(name, exported, stops, false, doc, constants, arrays, ordered, parts);
  }
}
