package io.github.avgkernel.codegen;

import io.github.avgkernel.codegen.model.Method;
import io.github.avgkernel.codegen.model.Operator;
import io.github.avgkernel.codegen.model.Term;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.gauss.GaussSum;
import io.github.avgkernel.gauss.Nodes;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Pieces;
import io.github.avgkernel.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The methods that sum a Gauss rule when they are called. Each computes what depends on the axes
 * alone once, and what depends on one particle once for each node.
 */
final class SumCode implements Lookups.Means {
  private final UnitBuilder unit;
  private final List<Axis> axes;
  private final List<Method> methods = new ArrayList<>();

  /** The arrays or the tables of each distinct rule. */
  private final Map<List<?>, Term.Name> arrays = new HashMap<>();

  private final Map<List<Table>, TableCode> tables = new HashMap<>();

  /** Takes the names of the sizes. */
  SumCode(
      UnitBuilder unit,
      List<Axis> axes,
      List<String> sizes,
      List<GaussSum> sums,
      List<Lookups.Output> outputs) {
    this.unit = unit;
    this.axes = axes;
    for (int j = 0; j < sums.size(); j++) {
      methods.add(unit.add(method(outputs.get(j).id(), sizes, sums.get(j))));
    }
  }

  @Override
  public Term value(MethodBuilder method, int index, List<Term> point) {
    return methods.get(index).callIn("", point);
  }

  @Override
  public void fill(MethodBuilder method, List<Term> point, Term.Name out) {
    for (int j = 0; j < methods.size(); j++) {
      method.set(out.at(Term.integer(j)), value(method, j, point));
    }
  }

  private Method method(String id, List<String> sizes, GaussSum sum) {
    MethodBuilder method =
        MethodBuilder.helper(
            id + "Sum",
            sizes.size() == 1 ? "Applies the rule." : "Applies the rules of the two populations.");
    List<Term> inputs = new ArrayList<>(Collections.nCopies(Integral.SIZES, Term.real(1)));
    axes.forEach(axis -> inputs.add(method.takes(axis.name(), "in range")));
    sizes.forEach(method::reserve);
    FormulaCode code =
        new FormulaCode(
            sum.integrand(),
            method,
            unit.helpers,
            Integral.SIZE_INPUTS
                + IntStream.range(0, axes.size())
                    .map(k -> axes.get(k).min() > 0 ? 1 << (Integral.SIZES + k) : 0)
                    .sum());
    code.write(inputs, 0);
    List<Rule> rules = new ArrayList<>();
    for (int size = 0; size < sizes.size(); size++) {
      rules.add(
          new Rule(method, sum.nodes(size), sizes.get(size), inputs, sum.integrand().uses(size)));
    }
    int order = sum.second().order();
    List<Integer> kept = code.results(2);
    Term.Name store = kept.isEmpty() ? null : method.scratch("ofSecond", kept.size() * order);
    if (store != null) {
      Term j = method.countUp("j", order);
      inputs.set(1, rules.get(1).size(j));
      code.write(inputs, 2);
      for (int n = 0; n < kept.size(); n++) {
        method.set(store.at(j.plus(n * order)), code.term(kept.get(n)));
      }
      method.end();
    }
    Term total = method.temporary("sum", Term.real(0));
    Term i = method.countUp("i", sum.first().order());
    inputs.set(0, sum.integrand().uses(0) ? rules.get(0).size(i) : Term.real(1));
    code.write(inputs, 1);
    Term row = rules.size() == 1 ? code.result() : method.temporary("row", Term.real(0));
    if (rules.size() > 1) {
      Term j = method.countUp("j", order);
      for (int n = 0; n < kept.size(); n++) {
        code.replace(kept.get(n), store.at(j.plus(n * order)));
      }
      code.write(inputs, 3);
      method.increase(row, rules.get(1).weight(j).times(code.result()));
      method.end();
    }
    method.increase(total, rules.get(0).weight(i).times(row));
    method.end();
    boolean isPlain = sum.factor().constant().equals(Optional.of(BigFraction.ONE));
    return method.returns(
        isPlain ? total : total.times(FormulaCode.of(sum.factor(), inputs, method, unit.helpers)),
        "the mean");
  }

  /** One population's rule within a method. */
  private final class Rule {
    private final MethodBuilder method;
    private final String name;
    private final int order;
    private final Term.Name points;
    private Term location;
    private Term spread;

    Rule(MethodBuilder method, Nodes nodes, String name, List<Term> inputs, boolean isUsed) {
      this.method = method;
      this.name = name;
      order = nodes.order();
      if (nodes.arguments().isEmpty()) {
        points =
            arrays.computeIfAbsent(
                nodes.points(),
                key ->
                    unit.array(
                        arrays.isEmpty() ? "RULE" : "RULE_" + (arrays.size() + 1),
                        nodes.points().stream().mapToDouble(Double::doubleValue).toArray(),
                        false,
                        "the nodes and then the weights of a rule"));
      } else {
        points = method.scratch(name + "Rule", 2 * order);
        List<Lookups.Output> outputs =
            IntStream.range(0, 2 * order)
                .mapToObj(
                    i ->
                        new Lookups.Output((i < order ? "node" : "weight") + i % order, i >= order))
                .toList();
        tables
            .computeIfAbsent(
                nodes.tables().get(),
                key ->
                    new TableCode(
                        unit,
                        "Rule",
                        key.get(0).axes().stream().map(Pieces::axis).toList(),
                        List.of(key),
                        outputs,
                        false,
                        true))
            .fill(
                method,
                nodes.arguments().stream()
                    .map(argument -> FormulaCode.of(argument, inputs, method, unit.helpers))
                    .toList(),
                points);
      }
      if (isUsed) {
        location = named("Scale", nodes.location(), inputs);
        spread = nodes.spread().isPresent() ? named("Spread", nodes.spread().get(), inputs) : null;
      }
    }

    private Term named(String suffix, Formula formula, List<Term> inputs) {
      Term value = FormulaCode.of(formula, inputs, method, unit.helpers);
      return value instanceof Term.Name || value instanceof Term.Literal
          ? value
          : method.let(name + suffix, value);
    }

    Term size(Term index) {
      Term node =
          spread == null
              ? points.at(index)
              : Operator.EXP.of(
                  spread.equals(Term.real(1)) ? points.at(index) : spread.times(points.at(index)));
      return method.let(name, location.equals(Term.real(1)) ? node : location.times(node));
    }

    Term weight(Term index) {
      return points.at(index.plus(order));
    }
  }
}
