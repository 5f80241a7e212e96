package io.github.avgkernel.table;

import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** A function's values on tensor grids. It computes each once, and lines of a grid in parallel. */
public final class Samples {
  private static final long PROGRESS_NANOS = 2_000_000_000L;

  private final List<Axis> axes;
  private final Function<List<Double>, DoubleUnaryOperator> lines;
  private final Consumer<String> progress;
  private final Map<List<Double>, Map<Double, Double>> known = new ConcurrentHashMap<>();
  private final AtomicLong lastReport = new AtomicLong(System.nanoTime());
  private final AtomicLong count = new AtomicLong();

  /** Takes the function along the first axis, for given values of the others. */
  public Samples(
      List<Axis> axes,
      Function<List<Double>, DoubleUnaryOperator> lines,
      Consumer<String> progress) {
    this.axes = axes;
    this.lines = lines;
    this.progress = progress;
  }

  /** Returns the point of a grid at an index, in which the last axis runs fastest. */
  static double[] point(List<double[]> grid, int index) {
    double[] point = new double[grid.size()];
    int rest = index;
    for (int i = point.length - 1; i >= 0; i--) {
      point[i] = grid.get(i)[rest % grid.get(i).length];
      rest /= grid.get(i).length;
    }
    return point;
  }

  /** Writes a point for a message. */
  String describe(double[] point) {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < point.length; i++) {
      text.add(axes.get(i).name() + " = " + Decimals.rounded(point[i], 8));
    }
    return text.toString();
  }

  /** Returns the values on a grid, in the order of {@link #point}. */
  double[] on(List<double[]> grid) {
    double[] along = grid.get(0);
    int lineCount =
        grid.stream().skip(1).mapToInt(axis -> axis.length).reduce(1, Math::multiplyExact);
    // A lone line is shared out in parts. A value does not depend on which part holds it.
    int parts = lineCount == 1 ? Runtime.getRuntime().availableProcessors() : 1;
    double[] values = new double[along.length * lineCount];
    AtomicInteger done = new AtomicInteger();
    Parallel.map(
        lineCount * parts,
        task -> {
          double[] point = point(grid, task / parts);
          List<Double> rest = Arrays.stream(point).skip(1).boxed().toList();
          Map<Double, Double> line = known.computeIfAbsent(rest, key -> new ConcurrentHashMap<>());
          DoubleUnaryOperator function = null;
          for (int i = along.length * (task % parts) / parts;
              i < along.length * (task % parts + 1) / parts;
              i++) {
            point[0] = along[i];
            if (!line.containsKey(along[i])) {
              try {
                function = function == null ? lines.apply(rest) : function;
                line.put(along[i], function.applyAsDouble(along[i]));
              } catch (ComputationException e) {
                throw new ComputationException("at " + describe(point) + ", " + e.getMessage());
              }
              report(done.get(), values.length);
            }
            values[i * lineCount + task / parts] = line.get(along[i]);
            done.incrementAndGet();
          }
          return task;
        });
    return values;
  }

  private void report(int done, int total) {
    long values = count.incrementAndGet();
    long last = lastReport.get();
    long now = System.nanoTime();
    if (now - last > PROGRESS_NANOS && lastReport.compareAndSet(last, now)) {
      progress.accept(
          values
              + " values so far, "
              + 100L * done / total
              + "% of a grid of "
              + total
              + " points");
    }
  }
}
