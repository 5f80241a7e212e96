package io.github.avgkernel.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.github.avgkernel.average.Pieces;
import io.github.avgkernel.average.Table;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** The nested class that holds one table, so that it loads only when it is used. */
final class TableClass {
  private TableClass() {}

  /** Returns a class whose method {@code at} does the arithmetic of {@link Table#at}. */
  static TypeSpec of(String name, Table table) {
    TypeSpec.Builder type =
        Members.type(name, "A grid of cells, each a factor times the exponential of a polynomial.")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC);
    DoubleArrays arrays = new DoubleArrays(type);
    DocumentedMethod lookup = DocumentedMethod.helper("at", "the table's value", "");
    MethodSpec.Builder at = lookup.body();
    String cell = "";
    for (int i = 0; i < table.axes().size(); i++) {
      Pieces pieces = table.axes().get(i);
      arrays.add(
          "EDGES_" + i,
          column(pieces, pieces::first),
          "The least " + pieces.axis().name() + " of each piece.");
      arrays.add(
          "CENTRES_" + i, column(pieces, pieces::centre), "Where each piece's coordinate is 0.");
      arrays.add(
          "SCALES_" + i,
          column(pieces, pieces::scale),
          "What brings each piece's coordinate to [-1, 1].");
      lookup.takes("x" + i, pieces.axis().name() + ", in range");
      at.addStatement("int piece$1L = piece(EDGES_$1L, x$1L)", i)
          .addStatement(
              pieces.axis().isLogarithmic()
                  ? "double t$1L = Math.log(x$1L / CENTRES_$1L[piece$1L]) * SCALES_$1L[piece$1L]"
                  : "double t$1L = (x$1L - CENTRES_$1L[piece$1L]) * SCALES_$1L[piece$1L]",
              i);
      cell = i == 0 ? "piece0" : "(" + cell + " * " + pieces.count() + " + piece" + i + ")";
    }
    arrays.add(
        "CELLS",
        table.data(),
        "For each cell, its factor and then its coefficients. The last axis runs fastest.");
    at.addStatement("int start = $L * $L", cell, table.cellSize());
    int last = table.axes().size() - 1;
    String offset = "start + 1";
    for (int i = 0; i < last; i++) {
      at.addStatement("double sum$L = 0", i)
          .beginControlFlow("for (int k$1L = $2L; k$1L >= 0; k$1L--)", i, table.terms() - 1);
      offset += " + " + table.stride(i) + " * k" + i;
    }
    String value = "row(" + offset + ", t" + last + ")";
    for (int i = last - 1; i >= 0; i--) {
      at.addStatement("sum$1L = sum$1L * t$1L + $2L", i, value).endControlFlow();
      value = "sum" + i;
    }
    return type.addMethod(lookup.returning("CELLS[start] * Math.exp(" + value + ")"))
        .addMethod(row(table.terms()))
        .build();
  }

  private static double[] column(Pieces pieces, IntToDoubleFunction value) {
    return IntStream.range(0, pieces.count()).mapToDouble(value).toArray();
  }

  /** Horner's rule, written out so that the processor can overlap neighbouring rows. */
  private static MethodSpec row(int terms) {
    DocumentedMethod row =
        DocumentedMethod.helper("row", "a polynomial's value", "")
            .takes(TypeName.INT, "first", "the index of its constant term")
            .takes("t", "its argument");
    row.body().addStatement("double sum = CELLS[first + $L]", terms - 1);
    for (int k = terms - 2; k > 0; k--) {
      row.body().addStatement("sum = sum * t + CELLS[first + $L]", k);
    }
    return row.returning("sum * t + CELLS[first]");
  }

  /** Returns the search for a piece, which all tables of a class share. */
  static MethodSpec piece() {
    return DocumentedMethod.helper("piece", "the index of the last edge that is not above x", "")
        .returns(TypeName.INT)
        .takes(DoubleArrays.TYPE, "edges", "ascending values")
        .takes("x", "a value from the first edge up")
        .code(
            CodeBlock.of(
                """
                int low = 0;
                for (int count = edges.length; count > 1; count -= count / 2) {
                  int middle = low + count / 2;
                  low = edges[middle] <= x ? middle : low;
                }
                """))
        .returning("low");
  }
}
