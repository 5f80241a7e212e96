package io.github.avgkernel.table;

import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.Chebyshev;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.Limits;
import io.github.avgkernel.numeric.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a {@link Table} to each of some functions, by Chebyshev interpolation on shared pieces. It
 * halves pieces until their last coefficients are small, then checks the lookups at the extremes of
 * the error, which lie between the nodes and at the ends. It cannot see a feature that is much
 * narrower than the pieces that it starts from.
 */
public final class TableFit {
  public static final int MAX_AXES = 4;
  public static final int MAX_COEFFICIENTS = 250_000;

  /** The fewest nodes along an axis, and the most. */
  public static final int MIN_NODES = 6;

  private static final int MAX_NODES = 20;

  /**
   * Tables and their accuracy.
   *
   * @param tables one for each function
   * @param checks the errors at points that the fit did not use
   */
  public record Fit(List<Table> tables, List<Check> checks) {}

  private final Samples samples;
  private final Tolerance tolerance;
  private final Budget budget;
  private final List<Pieces> axes;
  private final List<Chebyshev> bases = new ArrayList<>();

  private TableFit(Samples samples, List<Pieces> axes, Tolerance tolerance, Budget budget) {
    this.samples = samples;
    this.axes = new ArrayList<>(axes);
    this.tolerance = tolerance;
    this.budget = budget;
    axes.forEach(axis -> bases.add(new Chebyshev(MIN_NODES)));
  }

  /** Fits the samples, starting from these pieces. */
  public static Fit fit(Samples samples, List<Pieces> axes, Tolerance tolerance, Budget budget) {
    return new TableFit(samples, axes, tolerance, budget).run();
  }

  private Fit run() {
    for (int axis = 0; axis < axes.size(); axis++) {
      budget.begin("fitting along " + axes.get(axis).axis().name());
      adaptAlongLines(axis);
    }
    while (true) {
      checkSize();
      List<List<Patch>> patches = patches();
      List<Set<Integer>> rough = new ArrayList<>();
      axes.forEach(axis -> rough.add(new HashSet<>()));
      for (List<Patch> cells : patches) {
        for (int cell = 0; cell < cells.size(); cell++) {
          for (int axis = 0; axis < axes.size(); axis++) {
            if (cells.get(cell).tail(axis) > ErrorBudget.TABLE_TAIL
                && (axis == cells.get(cell).roughest() || bases.get(axis).size() < MAX_NODES)) {
              rough.get(axis).add(pieceOf(cell, axis));
            }
          }
        }
      }
      if (!refine(rough)) {
        List<Table> tables = Compaction.tables(axes, patches);
        List<Check> checks = check(tables, patches, rough);
        if (!refine(rough)) {
          return new Fit(tables, checks);
        }
      }
    }
  }

  private int pieceOf(int cell, int axis) {
    return cell
        / Patch.stride(axes.stream().mapToInt(Pieces::count).toArray(), axis)
        % axes.get(axis).count();
  }

  private double[] nodes(int axis) {
    double[] nodes = new double[bases.get(axis).size()];
    Arrays.setAll(nodes, bases.get(axis)::node);
    return axes.get(axis).arguments(nodes);
  }

  /**
   * Refines one axis on a few lines, far cheaper than a grid, and finds the nodes that it needs.
   */
  private void adaptAlongLines(int axis) {
    bases.set(axis, new Chebyshev(MAX_NODES));
    List<double[]> across = new ArrayList<>();
    for (int i = 0; i < axes.size(); i++) {
      Axis other = axes.get(i).axis();
      across.add(
          i == axis
              ? new double[1]
              : i == 0
                  ? DoubleStream.of(0, 0.2, 0.4, 0.6, 0.8, 1).map(other::at).toArray()
                  : new double[] {other.min(), other.max()});
    }
    Set<Integer> rough = new HashSet<>();
    int needed;
    do {
      axes.set(axis, axes.get(axis).split(rough));
      rough.clear();
      needed = MIN_NODES;
      checkSize(axes.size() == 1 ? MAX_NODES : StrictMath.pow(MIN_NODES, axes.size()));
      // The ends come first, since that is where a value is most often zero.
      List<double[]> ends = lines(across, axis, axes.get(axis).arguments(new double[] {-1, 1}));
      List<double[]> atEnds = samples.at(ends);
      for (int start = 0; start < ends.size(); start += 2) {
        checkRange(ends.subList(start, start + 2), atEnds.subList(start, start + 2));
      }
      List<double[]> points = lines(across, axis, nodes(axis));
      List<double[]> values = samples.at(points);
      for (int start = 0; start < points.size(); start += MAX_NODES) {
        for (Patch line :
            through(
                List.of(bases.get(axis)),
                points.subList(start, start + MAX_NODES),
                values.subList(start, start + MAX_NODES))) {
          if (line.tail(0) > ErrorBudget.TABLE_TAIL / 2) {
            rough.add(start / MAX_NODES % axes.get(axis).count());
          }
          while (needed < MAX_NODES
              && Arrays.stream(line.spectrum(0), needed, MAX_NODES).sum()
                  > ErrorBudget.TABLE_TAIL / 3) {
            needed++;
          }
        }
      }
    } while (!rough.isEmpty());
    bases.set(axis, new Chebyshev(axes.size() == 1 ? MAX_NODES : needed));
  }

  private static List<double[]> lines(List<double[]> across, int axis, double[] along) {
    List<double[]> points = new ArrayList<>();
    for (double[] line : Samples.points(across)) {
      for (double argument : along) {
        line[axis] = argument;
        points.add(line.clone());
      }
    }
    return points;
  }

  private List<Patch> through(
      List<Chebyshev> along, List<double[]> points, List<double[]> sampled) {
    checkRange(points, sampled);
    List<Patch> patches = new ArrayList<>();
    for (int j = 0; j < samples.outputs(); j++) {
      double[] values = new double[sampled.size()];
      double[] allowed = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = sampled.get(i)[j];
        allowed[i] = tolerance.allowed(sampled.get(i)[samples.outputs() + j]);
      }
      patches.add(Patch.through(along, values, allowed));
    }
    return patches;
  }

  /** Returns each function's cells. */
  private List<List<Patch>> patches() {
    List<double[]> grid = IntStream.range(0, axes.size()).mapToObj(this::nodes).toList();
    List<double[]> points = Samples.points(grid);
    budget.begin("fitting a grid of " + points.size() + " points");
    List<double[]> values = samples.at(points);
    int[] sizes = bases.stream().mapToInt(Chebyshev::size).toArray();
    List<List<Patch>> byCell =
        Parallel.map(
            points.size() / Patch.stride(sizes, -1),
            cell -> {
              int[] indices = {0};
              for (int axis = 0; axis < sizes.length; axis++) {
                int[] outer = indices;
                int size = sizes[axis];
                int length = grid.get(axis).length;
                int first = pieceOf(cell, axis) * size;
                indices = new int[outer.length * size];
                Arrays.setAll(indices, i -> outer[i / size] * length + first + i % size);
              }
              return through(
                  bases,
                  Arrays.stream(indices).mapToObj(points::get).toList(),
                  Arrays.stream(indices).mapToObj(values::get).toList());
            });
    return IntStream.range(0, samples.outputs())
        .mapToObj(j -> byCell.stream().map(cell -> cell.get(j)).toList())
        .toList();
  }

  /** Returns the errors, and notes the pieces in which they are too large. */
  private List<Check> check(
      List<Table> tables, List<List<Patch>> patches, List<Set<Integer>> rough) {
    List<double[]> grid = new ArrayList<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      // With three axes or more, the later ones take every other extreme.
      int count =
          axes.size() > 2 && axis > 0 ? (bases.get(axis).size() + 1) / 2 : bases.get(axis).size();
      grid.add(
          axes.get(axis)
              .arguments(
                  IntStream.rangeClosed(0, count)
                      .mapToDouble(j -> -StrictMath.cos(Math.PI * j / count))
                      .toArray()));
    }
    List<double[]> points = Samples.points(grid);
    budget.begin("checking the table at " + points.size() + " points");
    List<double[]> truth = samples.at(points);
    List<Check> checks = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double[] point = points.get(i);
      double worst = 0;
      for (int j = 0; j < tables.size(); j++) {
        double scale = truth.get(i)[tables.size() + j];
        double error = tolerance.relativeError(tables.get(j).at(point), truth.get(i)[j], scale);
        worst = Math.max(worst, error);
        if (!(error <= ErrorBudget.TABLE * tolerance.relative())) {
          checkRange(point, j, scale);
          int cell = 0;
          for (int axis = 0; axis < point.length; axis++) {
            cell = cell * axes.get(axis).count() + axes.get(axis).pieceOf(point[axis]);
          }
          int axis = patches.get(j).get(cell).roughest();
          rough.get(axis).add(pieceOf(cell, axis));
        }
      }
      checks.add(new Check(Samples.key(point, 0), worst));
    }
    return checks;
  }

  /** Throws if a function is too near the ends of the range of a double, unless it is all zero. */
  private void checkRange(List<double[]> points, List<double[]> values) {
    for (int j = 0; j < samples.outputs(); j++) {
      int column = samples.outputs() + j;
      boolean isZero = values.stream().allMatch(value -> value[column] == 0);
      for (int i = 0; i < points.size() && !isZero; i++) {
        checkRange(points.get(i), j, values.get(i)[column]);
      }
    }
  }

  private void checkRange(double[] point, int output, double scale) {
    if (!(scale < Limits.HUGE && (scale > Limits.TINY || tolerance.absolute() > 0))) {
      throw new ComputationException(
          "at "
              + Axis.describe(axes.stream().map(Pieces::axis).toList(), point)
              + ", "
              + samples.name(output)
              + (scale < 1
                  ? " is 0 or below 1e-290, where a table cannot hold a relative tolerance. Narrow"
                      + " the axes to leave that point out, or set absoluteTolerance to an error"
                      + " that does not matter."
                  : " is above 1e300, which a table cannot hold. Narrow the axes, or scale the"
                      + " expression."));
    }
  }

  private void checkSize() {
    checkSize(bases.stream().mapToDouble(Chebyshev::size).reduce(1, (a, b) -> a * b));
  }

  private void checkSize(double perCell) {
    if (axes.stream().mapToDouble(Pieces::count).reduce(perCell, (a, b) -> a * b)
        > MAX_COEFFICIENTS) {
      Pieces finest = Collections.max(axes, Comparator.comparingInt(Pieces::count));
      throw new ComputationException(
          "the table cannot meet a tolerance of "
              + Decimals.plain(tolerance.relative())
              + " within the limit of "
              + MAX_COEFFICIENTS
              + " coefficients. Raise the tolerance or absoluteTolerance, drop an axis, or narrow"
              + " the axis "
              + finest.axis().name()
              + ", which needs "
              + finest.count()
              + " pieces or more.");
    }
  }

  /**
   * Gives each axis with rough pieces more nodes, or halves those, and tells whether there was any.
   */
  private boolean refine(List<Set<Integer>> rough) {
    boolean changed = false;
    for (int axis = 0; axis < axes.size(); axis++) {
      int size = bases.get(axis).size();
      if (!rough.get(axis).isEmpty() && size < MAX_NODES) {
        bases.set(axis, new Chebyshev(Math.min(MAX_NODES, size + 3)));
      } else {
        axes.set(axis, axes.get(axis).split(rough.get(axis)));
      }
      changed |= !rough.get(axis).isEmpty();
    }
    return changed;
  }
}
