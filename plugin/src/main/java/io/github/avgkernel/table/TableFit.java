package io.github.avgkernel.table;

import io.github.avgkernel.numeric.Chebyshev;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a {@link Table} by Chebyshev interpolation of a function's logarithm. It halves pieces until
 * their last coefficients are small, then checks the lookup at the extremes of the error, which lie
 * between the nodes and at the ends.
 */
public final class TableFit {
  static final int MAX_COEFFICIENTS = 250_000;

  /** The share of the tolerance that the checked points may use up. */
  private static final double SAFETY = 0.6;

  /**
   * A table and its accuracy.
   *
   * @param table the fit
   * @param error the largest relative error at the points of the check
   */
  public record Fit(Table table, double error) {}

  private final Samples samples;
  private final double tolerance;
  private final int sign;
  private final List<Pieces> axes;
  private final int terms;
  private final Chebyshev chebyshev;
  private final double[] nodes;

  private TableFit(Samples samples, List<Pieces> axes, int sign, double tolerance) {
    this.samples = samples;
    this.axes = new ArrayList<>(axes);
    this.sign = sign;
    this.tolerance = tolerance;
    terms = 16 - 2 * axes.size();
    chebyshev = new Chebyshev(terms);
    nodes = IntStream.range(0, terms).mapToDouble(chebyshev::node).toArray();
  }

  /** Fits sign times the samples, which are not negative, starting from these pieces. */
  public static Fit fit(Samples samples, List<Pieces> axes, int sign, double tolerance) {
    return new TableFit(samples, axes, sign, tolerance).run();
  }

  private Fit run() {
    for (int axis = 0; axes.size() > 1 && axis < axes.size(); axis++) {
      adaptAlongLines(axis);
    }

    while (true) {
      checkSize();
      List<double[]> grid = axes.stream().map(axis -> axis.arguments(nodes)).toList();
      double[] values = checked(grid);
      int cellCount = values.length / (int) StrictMath.pow(terms, axes.size());
      List<Cell> cells =
          IntStream.range(0, cellCount).mapToObj(index -> new Cell(index, values)).toList();
      if (refine(
          cells.stream().filter(cell -> cell.tails[cell.roughest()] > tailLimit()).toList())) {
        continue;
      }
      Table table =
          new Table(
              axes,
              terms,
              cells.stream().flatMapToDouble(cell -> Arrays.stream(cell.data)).toArray());
      List<double[]> check =
          IntStream.range(0, axes.size())
              .mapToObj(i -> axes.get(i).arguments(extremes(i)))
              .toList();
      double[] truth = checked(check);
      List<Cell> failed = new ArrayList<>();
      double worst = 0;
      for (int i = 0; i < truth.length; i++) {
        double[] point = Samples.point(check, i);
        double found = sign * table.at(point);
        double error = found == truth[i] ? 0 : Math.abs(found - truth[i]) / truth[i];
        worst = Math.max(worst, error);
        if (!(error <= SAFETY * tolerance)) {
          failed.add(cells.get(cellOf(point)));
        }
      }
      if (!refine(failed)) {
        return new Fit(table, worst);
      }
    }
  }

  /**
   * Along the later of three axes, each point costs a line of integrals, so it takes every other.
   */
  private double[] extremes(int axis) {
    int count = axes.size() == 3 && axis > 0 ? terms / 2 : terms;
    return IntStream.rangeClosed(0, count)
        .mapToDouble(j -> -StrictMath.cos(Math.PI * j / count))
        .toArray();
  }

  private double tailLimit() {
    return SAFETY * tolerance / Math.min(2, axes.size());
  }

  private int cellOf(double[] point) {
    int cell = 0;
    for (int i = 0; i < point.length; i++) {
      cell = cell * axes.get(i).count() + axes.get(i).pieceOf(point[i]);
    }
    return cell;
  }

  /**
   * Refines one axis on the lines through the others' ends and middles, far cheaper than a grid.
   */
  private void adaptAlongLines(int axis) {
    Set<Integer> rough = new HashSet<>();
    do {
      axes.set(axis, axes.get(axis).split(rough));
      checkSize();
      rough.clear();
      List<double[]> grid = new ArrayList<>();
      int stride = 1;
      for (int i = 0; i < axes.size(); i++) {
        Axis other = axes.get(i).axis();
        grid.add(
            i == axis
                ? axes.get(i).arguments(nodes)
                : new double[] {other.min(), other.at(0.5), other.max()});
        stride *= i > axis ? 3 : 1;
      }
      double[] values = checked(grid);
      for (int start = 0; start < values.length; start++) {
        int position = start / stride % grid.get(axis).length;
        if (position % terms == 0) {
          double[] line = line(values, start, stride);
          double middle = line[terms / 2];
          Arrays.setAll(line, j -> logRatio(line[j], middle));
          if (tail(chebyshev.coefficients(line)) > tailLimit()) {
            rough.add(position / terms);
          }
        }
      }
    } while (!rough.isEmpty());
  }

  private static double logRatio(double value, double reference) {
    return value == reference ? 0 : StrictMath.log(value / reference);
  }

  /**
   * Estimates the error from the first coefficient that is left out. The last but one counts too,
   * since symmetry can make the last vanish.
   */
  private double tail(double[] series) {
    double last = Math.abs(series[terms - 1]) + Math.abs(series[terms - 2]) / 8;
    double earlier = Math.abs(series[terms - 5]) + Math.abs(series[terms - 6]) / 8;
    double decay = last >= earlier ? 1 : Math.sqrt(Math.sqrt(last / earlier));
    double tail = last * Math.max(decay, 0.125);
    return Double.isNaN(tail) ? Double.POSITIVE_INFINITY : tail;
  }

  private double[] line(double[] values, int start, int stride) {
    double[] line = new double[terms];
    Arrays.setAll(line, j -> values[start + j * stride]);
    return line;
  }

  /** Returns the samples, if they are all zero or all normal doubles. */
  private double[] checked(List<double[]> grid) {
    double[] values = samples.on(grid);
    boolean allZero = Arrays.stream(values).allMatch(value -> value == 0);
    for (int i = 0; i < values.length && !allZero; i++) {
      if (!(values[i] > 1e-290 && values[i] < 1e300)) {
        throw new ComputationException(
            "at "
                + samples.describe(Samples.point(grid, i))
                + ", the value is "
                + (values[i] < 1 ? "0 or below 1e-290" : "above 1e300")
                + ", where a table cannot hold a relative tolerance. Narrow the axes to leave that"
                + " point out, or scale the expression.");
      }
    }
    return values;
  }

  private void checkSize() {
    double size =
        axes.stream().mapToDouble(axis -> axis.count() * terms).reduce(1, (a, b) -> a * b);
    if (size > MAX_COEFFICIENTS) {
      Pieces finest = Collections.max(axes, Comparator.comparingInt(Pieces::count));
      throw new ComputationException(
          "the table cannot meet a tolerance of "
              + Decimals.plain(tolerance)
              + " within the limit of "
              + MAX_COEFFICIENTS
              + " coefficients. Raise the tolerance, drop an axis, or narrow the axis "
              + finest.axis().name()
              + ", which needs "
              + finest.count()
              + " pieces or more.");
    }
  }

  /** Halves each cell along its roughest axis, and tells whether there was any. */
  private boolean refine(List<Cell> cells) {
    for (int axis = 0; axis < axes.size(); axis++) {
      Set<Integer> pieces = new HashSet<>();
      for (Cell cell : cells) {
        if (cell.roughest() == axis) {
          pieces.add(cell.pieces[axis]);
        }
      }
      axes.set(axis, axes.get(axis).split(pieces));
    }
    return !cells.isEmpty();
  }

  /** The polynomial of one cell. */
  private final class Cell {
    final int[] pieces = new int[axes.size()];
    final double[] tails = new double[axes.size()];
    final double[] data;

    Cell(int index, double[] values) {
      int rest = index;
      for (int axis = pieces.length - 1; axis >= 0; axis--) {
        pieces[axis] = rest % axes.get(axis).count();
        rest /= axes.get(axis).count();
      }
      double[] block = new double[(int) StrictMath.pow(terms, pieces.length)];
      Arrays.setAll(block, i -> values[gridIndex(i, block.length)]);
      double factor = block[block.length / 2];
      Arrays.setAll(block, i -> logRatio(block[i], factor));
      transform(
          block,
          (axis, line) -> {
            tails[axis] = Math.max(tails[axis], tail(chebyshev.coefficients(line)));
            return line;
          });
      transform(block, (axis, line) -> chebyshev.coefficients(line));
      transform(block, (axis, line) -> Chebyshev.toPowers(line));
      data = DoubleStream.concat(DoubleStream.of(sign * factor), Arrays.stream(block)).toArray();
    }

    private int gridIndex(int local, int size) {
      int index = 0;
      for (int axis = 0, stride = size / terms; axis < pieces.length; axis++, stride /= terms) {
        index = (index * axes.get(axis).count() + pieces[axis]) * terms + local / stride % terms;
      }
      return index;
    }

    /** Replaces every line of the block, along one axis after another. */
    private void transform(double[] block, BiFunction<Integer, double[], double[]> change) {
      for (int axis = 0, stride = block.length / terms;
          axis < pieces.length;
          axis++, stride /= terms) {
        for (int start = 0; start < block.length; start++) {
          if (start / stride % terms == 0) {
            double[] changed = change.apply(axis, line(block, start, stride));
            for (int j = 0; j < terms; j++) {
              block[start + j * stride] = changed[j];
            }
          }
        }
      }
    }

    int roughest() {
      int roughest = 0;
      for (int axis = 1; axis < tails.length; axis++) {
        roughest = tails[axis] > tails[roughest] ? axis : roughest;
      }
      return roughest;
    }
  }
}
