package io.github.avgkernel.codegen;

import io.github.avgkernel.codegen.model.Method;
import io.github.avgkernel.codegen.model.Operator;
import io.github.avgkernel.codegen.model.Term;
import io.github.avgkernel.codegen.model.Type;
import io.github.avgkernel.table.Pieces;
import io.github.avgkernel.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The part of a class that holds one table, so that it loads only when it is used. */
final class TableClass {
  private TableClass() {}

  /** Adds a table, and returns what calls it. It does the arithmetic of {@link Table#at}. */
  static Function<List<Term>, Term> add(UnitBuilder unit, String name, Table table) {
    UnitBuilder part =
        unit.startPart(
            name + "Table",
            "A grid of cells, each a factor times the exponential of a polynomial.");
    Method piece = unit.share(piece());
    MethodBuilder at = MethodBuilder.helper("at", "Looks a point up.");
    List<Term> point = new ArrayList<>();
    for (Pieces pieces : table.axes()) {
      point.add(at.takes(pieces.axis().name(), "in range"));
    }
    List<Term> t = new ArrayList<>();
    Term cell = null;
    for (int i = 0; i < point.size(); i++) {
      Pieces pieces = table.axes().get(i);
      Term edges =
          part.array(
              "EDGES_" + i,
              column(pieces, pieces::first),
              false,
              "the least " + pieces.axis().name() + " of each piece");
      Term.Name centres =
          part.array(
              "CENTRES_" + i,
              column(pieces, pieces::centre),
              false,
              "where each piece's coordinate is 0");
      Term.Name scales =
          part.array(
              "SCALES_" + i,
              column(pieces, pieces::scale),
              false,
              "what brings each piece's coordinate to [-1, 1]");
      Term index =
          at.let("piece" + i, piece.call(edges, Term.integer(pieces.count()), point.get(i)));
      Term offset =
          pieces.axis().isLogarithmic()
              ? Operator.LOG.of(point.get(i).over(centres.at(index)))
              : point.get(i).minus(centres.at(index));
      t.add(at.let("t" + i, offset.times(scales.at(index))));
      cell = i == 0 ? index : cell.times(Term.integer(pieces.count())).plus(index);
    }
    Term.Name cells =
        part.array(
            "CELLS",
            table.data(),
            false,
            "each cell's factor and then its coefficients, with the last axis running fastest");
    Term start = at.let("start", cell.times(Term.integer(table.cellSize())));
    Method row = row(cells, table.terms());
    Method lookup =
        part.add(
            at.returns(
                cells.at(start).times(Operator.EXP.of(horner(at, table, row, t, 0, start.plus(1)))),
                "the value"));
    part.add(row);
    String holder = unit.add(part);
    return arguments -> lookup.callIn(holder, arguments);
  }

  private static Term horner(
      MethodBuilder at, Table table, Method row, List<Term> t, int axis, Term first) {
    if (axis == t.size() - 1) {
      return row.call(first, t.get(axis));
    }
    Term sum = at.let("sum" + axis, Term.real(0));
    Term k = at.countDown("k" + axis, Term.integer(table.terms() - 1), Term.integer(0));
    Term inner =
        horner(at, table, row, t, axis + 1, first.plus(Term.integer(table.stride(axis)).times(k)));
    at.set(sum, sum.times(t.get(axis)).plus(inner));
    at.end();
    return sum;
  }

  private static double[] column(Pieces pieces, IntToDoubleFunction value) {
    return IntStream.range(0, pieces.count()).mapToDouble(value).toArray();
  }

  /** Horner's rule, written out so that the processor can overlap neighbouring rows. */
  private static Method row(Term.Name cells, int terms) {
    MethodBuilder row = MethodBuilder.helper("row", "Sums a polynomial.");
    Term first = row.takes("first", Type.INTEGER, "the index of its constant term");
    Term t = row.takes("t", "its argument");
    Term sum = row.let("sum", cells.at(first.plus(terms - 1)));
    for (int k = terms - 2; k > 0; k--) {
      row.set(sum, sum.times(t).plus(cells.at(first.plus(k))));
    }
    return row.returns(sum.times(t).plus(cells.at(first)), "the sum");
  }

  private static Method piece() {
    MethodBuilder method = MethodBuilder.helper("piece", "Searches by halves.");
    Term.Name edges = method.takes("edges", Type.REALS, "ascending");
    Term length = method.takes("length", Type.INTEGER, "their number");
    Term x = method.takes("x", "from the first edge up");
    Term low = method.let("low", Term.integer(0));
    Term count = method.let("count", length);
    method.repeatWhile(count.is(Operator.GREATER, 1));
    Term half = method.let("half", count.over(Term.integer(2)));
    method.set(low, Operator.AT_MOST.of(edges.at(low.plus(half)), x).choose(low.plus(half), low));
    method.set(count, count.minus(half));
    method.end();
    return method.returns(low, "the index of the last edge that is not above x");
  }
}
