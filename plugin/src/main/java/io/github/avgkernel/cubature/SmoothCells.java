package io.github.avgkernel.cubature;

import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.integral.SettingRanges;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.tape.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The cells in which an integrand is slow for every value of its parameters. One enclosure shows
 * that, and spares each point of the axes its own.
 */
final class SmoothCells {
  private final Tape tape;
  private final List<Axis> axes;
  private final double target;
  private final Budget budget;
  private final Map<List<Span>, Optional<Enclosure>> known = new ConcurrentHashMap<>();

  SmoothCells(Integral integral, List<Axis> axes, double target, Budget budget) {
    tape = Tape.of(integral.integrands(false));
    this.axes = axes;
    this.target = target;
    this.budget = budget;
  }

  /** Returns an enclosure over all the axes, if it leaves no doubt that matters. */
  Optional<Enclosure> of(Span x, Span y) {
    return known.computeIfAbsent(
        List.of(x, y),
        key -> {
          budget.spend(2L * Budget.ENCLOSED * tape.size());
          Box box =
              SettingRanges.box(axes)
                  .set(0, x.size, true)
                  .move(0, 0, x.radius)
                  .set(1, y.size, true)
                  .move(1, 1, y.radius);
          double[] weights = new double[box.directions()];
          Arrays.fill(weights, 0, Integral.SIZES, Cell.RATE_WEIGHT);
          Enclosure enclosure = new Enclosure(tape, box, weights);
          boolean isSmooth =
              IntStream.range(0, tape.outputCount())
                  .allMatch(
                      j ->
                          enclosure.nonsmoothBound(j) <= target / 100 * enclosure.range(j).least()
                              && enclosure.range(j).magnitude() < Double.POSITIVE_INFINITY);
          return isSmooth ? Optional.of(enclosure) : Optional.empty();
        });
  }
}
