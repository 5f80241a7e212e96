package io.github.avgkernel.codegen;

import io.github.avgkernel.codegen.model.Method;
import io.github.avgkernel.codegen.model.Operator;
import io.github.avgkernel.codegen.model.Term;
import io.github.avgkernel.codegen.model.Type;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a class that holds some tables on the same cells. It does the arithmetic of {@link
 * Table#at}.
 */
final class TableCode implements Lookups.Means {
  /** HotSpot's optimising compiler gives up on a sum of many more terms than this. */
  private static final int MAX_TERMS = 120;

  private final UnitBuilder part;
  private final List<Axis> allAxes;
  private final List<Axis> axes;
  private final List<Method> cells = new ArrayList<>();
  private final List<Method> single = new ArrayList<>();
  private final CellSearch search;
  private Method all;

  private TableCode(UnitBuilder unit, String name, List<Axis> allAxes, List<List<Table>> slices) {
    this.allAxes = allAxes;
    axes = Axis.continuous(allAxes);
    part =
        unit.startPart(
            name, "A grid of cells, each a factor times the exponential of a polynomial.");
    search =
        new CellSearch(
            part,
            unit.helpers,
            slices.stream().map(tables -> tables.get(0).axes()).toList(),
            axes.size() < allAxes.size());
  }

  /**
   * Adds the part.
   *
   * @param allAxes the axes, listed or not
   * @param slices the tables of each slice of those
   * @param outputs what each table holds
   * @param hasSingle whether each can be looked up alone
   * @param hasAll whether all can be looked up at once
   */
  TableCode(
      UnitBuilder unit,
      String name,
      List<Axis> allAxes,
      List<List<Table>> slices,
      List<Lookups.Output> outputs,
      boolean hasSingle,
      boolean hasAll) {
    this(unit, name, allAxes, slices);
    for (int j = 0; j < outputs.size(); j++) {
      int output = j;
      cells.add(
          inCell(
              Table.alike(slices.stream().map(tables -> tables.get(output)).toList()),
              outputs.get(j),
              outputs.size() == 1 ? "CELLS" : "CELLS_" + j));
    }
    for (int j = 0; hasSingle && j < outputs.size(); j++) {
      MethodBuilder method = MethodBuilder.helper(outputs.get(j).id(), "Looks a point up.");
      single.add(
          part.add(
              method.returns(
                  cells.get(j).callIn("", search.locate(method, search.takesPoint(method))),
                  "the value")));
    }
    if (hasAll) {
      MethodBuilder method = MethodBuilder.helper("all", "Looks a point up in every table.");
      List<Term> point = search.takesPoint(method);
      Term.Name out = method.fills("out", outputs.size(), "receives the values");
      List<Term> place = search.locate(method, point);
      for (int j = 0; j < outputs.size(); j++) {
        method.set(out.at(Term.integer(j)), cells.get(j).callIn("", place));
      }
      all = part.add(method.build());
    }
    cells.forEach(part::add);
    unit.add(part);
  }

  /** Adds a part whose tables are many, and so share one sum. Its {@link #fill} is a loop. */
  static TableCode ofMany(
      UnitBuilder unit, List<Axis> allAxes, List<List<Table>> slices, boolean isNonNegative) {
    TableCode code = new TableCode(unit, "Table", allAxes, slices);
    int count = slices.get(0).size();
    Method inCell =
        code.inCell(
            Table.alike(
                IntStream.range(0, count)
                    .boxed()
                    .flatMap(j -> slices.stream().map(tables -> tables.get(j)))
                    .toList()),
            new Lookups.Output("value", isNonNegative),
            "CELLS");
    int cells = slices.stream().mapToInt(tables -> tables.get(0).cells()).sum();
    MethodBuilder method = MethodBuilder.helper("all", "Looks a point up in every table.");
    List<Term> point = code.search.takesPoint(method);
    Term.Name out = method.fills("out", count, "receives the values");
    List<Term> place = code.search.locate(method, point);
    Term n = method.countUp("n", count);
    place.set(0, cells == 1 ? n : n.times(Term.integer(cells)).plus(place.get(0)));
    method.set(out.at(n), inCell.callIn("", place));
    method.end();
    code.all = code.part.add(method.build());
    code.part.add(inCell);
    unit.add(code.part);
    return code;
  }

  @Override
  public Term value(MethodBuilder method, int index, List<Term> point) {
    return single.get(index).callIn(part.name(), arguments(point).toList());
  }

  @Override
  public void fill(MethodBuilder method, List<Term> point, Term.Name out) {
    method.invoke(
        all.callIn(part.name(), Stream.concat(arguments(point), Stream.of(out)).toList()));
  }

  private Stream<Term> arguments(List<Term> point) {
    return Stream.concat(
        IntStream.range(0, point.size())
            .filter(k -> !allAxes.get(k).isListed())
            .mapToObj(point::get),
        AxisCode.slice(allAxes, point).stream());
  }

  private List<Term> takesCoordinates(MethodBuilder method) {
    return IntStream.range(0, axes.size())
        .<Term>mapToObj(i -> method.takes("t" + i, "from -1 to 1 along " + axes.get(i).name()))
        .toList();
  }

  private Method inCell(List<Table> slices, Lookups.Output output, String array) {
    Table table = slices.get(0);
    boolean hasPlainCells = slices.stream().anyMatch(Table::hasPlainCells);
    Term.Name data =
        part.array(
            array,
            slices.stream().flatMapToDouble(each -> Arrays.stream(each.data())).toArray(),
            false,
            "each cell's factor and then its coefficients, for " + output.id());
    MethodBuilder method =
        MethodBuilder.helper(
            output.id() + "InCell",
            "Sums a cell's polynomial."
                + (hasPlainCells ? " Where the factor is 0, that is the value." : ""));
    Term cell = method.takes("cell", Type.INTEGER, "its index");
    List<Term> t = takesCoordinates(method);
    Term start = method.let("i", cell.times(Term.integer(table.cellSize())));
    Term sum = new Horner(method, output.id(), data, start, t).sum(table.terms(), 0);
    if (hasPlainCells) {
      sum = sum instanceof Term.Name ? sum : method.let("sum", sum);
      method.returnIf(
          data.at(start).is(Operator.EQUAL, 0),
          output.isNonNegative() ? Operator.MAX.of(Term.real(0), sum) : sum);
    }
    return method.returns(data.at(start).times(Operator.EXP.of(sum)), "the value");
  }

  /** Horner's rule, written out so that the processor can overlap neighbouring rows. */
  private final class Horner {
    private final MethodBuilder method;
    private final String id;
    private final Term.Name data;
    private final Term start;
    private final List<Term> t;
    private final Term[] sums = new Term[axes.size()];

    Horner(MethodBuilder method, String id, Term.Name data, Term start, List<Term> t) {
      this.method = method;
      this.id = id;
      this.data = data;
      this.start = start;
      this.t = t;
    }

    Term sum(Table.Terms terms, int axis) {
      List<Table.Terms> powers = terms.powers();
      if (terms.count() <= MAX_TERMS) {
        return powers.isEmpty() ? data.at(start.plus(terms.offset())) : sum(powers, axis, null);
      }
      Term sum = null;
      int end = powers.size();
      int count = 0;
      for (int k = end - 1; k >= 0; k--) {
        count += powers.get(k).count();
        if (k == 0 || count + powers.get(k - 1).count() > MAX_TERMS) {
          sum = keep(apart(powers.subList(k, end), axis, sum), axis);
          end = k;
          count = 0;
        }
      }
      return sum;
    }

    /** Sums some neighbouring powers, going on from the sum of the higher ones if there are any. */
    private Term sum(List<Table.Terms> powers, int axis, Term higher) {
      Term sum = higher;
      for (int k = powers.size() - 1; k >= 0; k--) {
        Term next = sum(powers.get(k), axis + 1);
        sum =
            sum == null
                ? next
                : axis == axes.size() - 1
                    ? next.plus(t.get(axis).times(sum))
                    : sum.times(t.get(axis)).plus(next);
        sum = axis < axes.size() - 1 && powers.size() > 1 ? keep(sum, axis) : sum;
      }
      return sum;
    }

    private Term keep(Term sum, int axis) {
      if (sums[axis] == null) {
        sums[axis] = method.let("sum" + axis, sum);
      } else {
        method.set(sums[axis], sum);
      }
      return sums[axis];
    }

    private Term apart(List<Table.Terms> powers, int axis, Term higher) {
      MethodBuilder inner =
          MethodBuilder.helper(
              id + "From" + powers.get(0).offset() + "Axis" + axis, "Sums a part of a polynomial.");
      Term first = inner.takes("i", Type.INTEGER, "where the cell starts");
      Horner rest = new Horner(inner, id, data, first, takesCoordinates(inner));
      Term carried = higher == null ? null : inner.takes("higher", "the sum of the higher powers");
      Method made = part.add(inner.returns(rest.sum(powers, axis, carried), "the sum"));
      return made.callIn(
          "",
          Stream.of(Stream.of(start), t.stream(), Stream.ofNullable(higher))
              .flatMap(s -> s)
              .toList());
    }
  }
}
