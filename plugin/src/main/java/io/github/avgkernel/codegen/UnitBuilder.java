package io.github.avgkernel.codegen;

import io.github.avgkernel.codegen.model.Method;
import io.github.avgkernel.codegen.model.Paragraph;
import io.github.avgkernel.codegen.model.Term;
import io.github.avgkernel.codegen.model.Type;
import io.github.avgkernel.codegen.model.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects the members of a class. Each method returns what names the new member in code. */
final class UnitBuilder {
  private final String name;
  private final boolean exported;
  private boolean stops;
  private final List<Paragraph> doc = new ArrayList<>();
  private final List<Unit.Constant> constants = new ArrayList<>();
  private final List<Unit.Column> arrays = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private final List<Unit> parts = new ArrayList<>();

  final Helpers helpers = new Helpers(this);

  UnitBuilder(String name, boolean exported, String summary) {
    this.name = name;
    this.exported = exported;
    explain(summary);
  }

  String name() {
    return name;
  }

  /** Has a failed check end a program in Fortran or C. */
  void stopOnFailure() {
    stops = true;
  }

  void explain(String paragraph) {
    doc.add(Paragraph.of(paragraph));
  }

  void show(List<String> lines) {
    doc.add(Paragraph.lines(lines));
  }

  Term.Name constant(String id, double value, String meaning) {
    return constant(id, Type.REAL, value, true, meaning);
  }

  Term.Name constant(String id, Type type, double value, boolean isExported, String meaning) {
    Term.Name constant = new Term.Name(id, type, true);
    constants.add(new Unit.Constant(constant, value, isExported, meaning));
    return constant;
  }

  Term.Name array(String id, double[] values, boolean isExported, String phrase) {
    Term.Name array = new Term.Name(id, Type.REALS, true);
    arrays.add(new Unit.Column(array, values, isExported, phrase));
    return array;
  }

  Term.Name integers(String id, int[] values, String phrase) {
    Term.Name array = new Term.Name(id, Type.INTEGERS, true);
    arrays.add(
        new Unit.Column(array, Arrays.stream(values).asDoubleStream().toArray(), false, phrase));
    return array;
  }

  Method add(Method method) {
    methods.add(method);
    return method;
  }

  /** Adds a private method, unless the class has it already. */
  Method share(Method helper) {
    for (Method method : methods) {
      if (method.name().equals(helper.name())) {
        return method;
      }
    }
    return add(helper);
  }

  /** Starts a private part, with a name that differs from those of the class and its parts. */
  UnitBuilder startPart(String wanted, String summary) {
    Identifiers taken = new Identifiers(List.of(name));
    for (Unit part : parts) {
      taken.allocate(part.name());
    }
    return new UnitBuilder(taken.allocate(wanted), false, summary);
  }

  /** Adds a finished part, and returns its name. */
  String add(UnitBuilder part) {
    parts.add(part.build());
    return part.name;
  }

  /** Returns the class, with its private methods last. */
  Unit build() {
    List<Method> ordered = new ArrayList<>();
    for (boolean isExported : new boolean[] {true, false}) {
      for (Method method : methods) {
        if (method.exported() == isExported) {
          ordered.add(method);
        }
      }
    }
    Unit unit = new Unit(name, exported, stops, false, doc, constants, arrays, ordered, parts);
    MethodSize.check(unit);
    return unit;
  }
}
