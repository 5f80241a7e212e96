package io.github.avgkernel.codegen;

import io.github.avgkernel.codegen.model.Method;
import io.github.avgkernel.codegen.model.Operator;
import io.github.avgkernel.codegen.model.Term;
import io.github.avgkernel.codegen.model.Type;
import io.github.avgkernel.table.Pieces;
import io.github.avgkernel.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a class that holds some tables on the same cells. It does the arithmetic of {@link
 * Table#at}.
 */
final class TableCode implements Lookups.Means {
  /** HotSpot's optimising compiler gives up on a sum of many more terms than this. */
  private static final int MAX_TERMS = 120;

  private final UnitBuilder unit;
  private final UnitBuilder part;
  private final List<Pieces> axes;
  private final List<Term.Name[]> columns = new ArrayList<>();
  private final List<Method> cells = new ArrayList<>();
  private final List<Method> single = new ArrayList<>();
  private Method all;

  /**
   * Adds the part.
   *
   * @param outputs what each table holds
   * @param hasSingle whether each can be looked up alone
   * @param hasAll whether all can be looked up at once
   */
  TableCode(
      UnitBuilder unit,
      String name,
      List<Table> tables,
      List<Lookups.Output> outputs,
      boolean hasSingle,
      boolean hasAll) {
    this.unit = unit;
    part =
        unit.startPart(
            name, "A grid of cells, each a factor times the exponential of a polynomial.");
    axes = tables.get(0).axes();
    for (int i = 0; i < axes.size(); i++) {
      Pieces pieces = axes.get(i);
      columns.add(
          pieces.count() == 1
              ? null
              : new Term.Name[] {
                part.array(
                    "EDGES_" + i,
                    column(pieces, pieces::first),
                    false,
                    "the least " + pieces.axis().name() + " of each piece"),
                part.array(
                    "CENTRES_" + i,
                    column(pieces, pieces::centre),
                    false,
                    "where each piece's coordinate is 0"),
                part.array(
                    "SCALES_" + i,
                    column(pieces, pieces::scale),
                    false,
                    "what brings each piece's coordinate to [-1, 1]")
              });
    }
    for (int j = 0; j < tables.size(); j++) {
      cells.add(inCell(tables.get(j), outputs.get(j), tables.size() == 1 ? "CELLS" : "CELLS_" + j));
    }
    for (int j = 0; hasSingle && j < tables.size(); j++) {
      MethodBuilder method = MethodBuilder.helper(outputs.get(j).id(), "Looks a point up.");
      single.add(
          part.add(
              method.returns(
                  cells.get(j).callIn("", locate(method, takesPoint(method))), "the value")));
    }
    if (hasAll) {
      MethodBuilder method = MethodBuilder.helper("all", "Looks a point up in every table.");
      List<Term> point = takesPoint(method);
      Term.Name out = method.fills("out", tables.size(), "receives the values");
      List<Term> place = locate(method, point);
      for (int j = 0; j < tables.size(); j++) {
        method.set(out.at(Term.integer(j)), cells.get(j).callIn("", place));
      }
      all = part.add(method.build());
    }
    cells.forEach(part::add);
    unit.add(part);
  }

  @Override
  public Term value(MethodBuilder method, int index, List<Term> point) {
    return single.get(index).callIn(part.name(), point);
  }

  @Override
  public void fill(MethodBuilder method, List<Term> point, Term.Name out) {
    method.invoke(all.callIn(part.name(), Stream.concat(point.stream(), Stream.of(out)).toList()));
  }

  private static double[] column(Pieces pieces, IntToDoubleFunction value) {
    return IntStream.range(0, pieces.count()).mapToDouble(value).toArray();
  }

  private List<Term> takesPoint(MethodBuilder method) {
    return axes.stream()
        .<Term>map(pieces -> method.takes(pieces.axis().name(), "in range"))
        .toList();
  }

  /** Returns the cell of a point, and then its coordinates there. */
  private List<Term> locate(MethodBuilder method, List<Term> point) {
    List<Term> place = new ArrayList<>();
    Term cell = null;
    for (int i = 0; i < point.size(); i++) {
      Pieces pieces = axes.get(i);
      Term centre = Term.real(pieces.centre(0));
      Term scale = Term.real(pieces.scale(0));
      if (pieces.count() > 1) {
        Term index =
            method.let(
                "piece" + i, unit.helpers.piece(columns.get(i)[0], pieces.count(), point.get(i)));
        centre = columns.get(i)[1].at(index);
        scale = columns.get(i)[2].at(index);
        cell = cell == null ? index : cell.times(Term.integer(pieces.count())).plus(index);
      }
      place.add(
          method.let(
              "t" + i,
              (pieces.axis().isLogarithmic()
                      ? Operator.LOG.of(point.get(i).over(centre))
                      : point.get(i).minus(centre))
                  .times(scale)));
    }
    place.add(
        0,
        cell == null
            ? Term.integer(0)
            : cell instanceof Term.Name ? cell : method.let("cell", cell));
    return place;
  }

  private List<Term> takesCoordinates(MethodBuilder method) {
    return IntStream.range(0, axes.size())
        .<Term>mapToObj(
            i -> method.takes("t" + i, "from -1 to 1 along " + axes.get(i).axis().name()))
        .toList();
  }

  private Method inCell(Table table, Lookups.Output output, String array) {
    Term.Name data =
        part.array(
            array,
            table.data(),
            false,
            "each cell's factor and then its coefficients, for " + output.id());
    MethodBuilder method =
        MethodBuilder.helper(
            output.id() + "InCell",
            "Sums a cell's polynomial."
                + (table.hasPlainCells() ? " Where the factor is 0, that is the value." : ""));
    Term cell = method.takes("cell", Type.INTEGER, "its index");
    List<Term> t = takesCoordinates(method);
    Term start = method.let("i", cell.times(Term.integer(table.cellSize())));
    Term sum = new Horner(method, output.id(), data, start, t).sum(table.terms(), 0);
    if (table.hasPlainCells()) {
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
