package io.github.avgkernel.integral;

import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.expression.BallEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.tape.Tape;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The settings of a population over the whole of the axes. */
public final class SettingRanges {
  private static final int MAX_BOXES = 3000;

  private SettingRanges() {}

  /** Returns the box of all the axes, with a direction for each input. */
  public static Box box(List<Axis> axes) {
    Box box = new Box(Integral.SIZES + axes.size(), Integral.SIZES + axes.size());
    for (int k = 0; k < axes.size(); k++) {
      box.span(Integral.SIZES + k, Integral.SIZES + k, axes.get(k).min(), axes.get(k).max());
    }
    return box;
  }

  /** Returns a range that holds a setting's values. */
  public static Interval range(Formula setting, List<Axis> axes) {
    Interval range = new Enclosure(Tape.of(setting), box(axes)).range(0);
    if (!(range.low > 0 && range.high < Double.POSITIVE_INFINITY)) {
      throw new ComputationException(
          "the range of a shape or a power does not show in its expression. Make it an axis of its"
              + " own, or use the method table.");
    }
    return range.width() == 0
        ? range
        : Interval.of(range.low * (1 - 1e-12), range.high * (1 + 1e-12));
  }

  /** Throws unless every setting is in its range everywhere on the axes. */
  public static void check(Population population, List<Axis> axes) {
    for (Map.Entry<String, Formula> setting : population.settings().entrySet()) {
      Tape tape = Tape.of(setting.getValue());
      double least = setting.getKey().equals(Population.SIGMA_G) ? 1 - 1e-12 : Double.MIN_NORMAL;
      Deque<Box> open = new ArrayDeque<>(List.of(box(axes)));
      for (int boxes = 0; !open.isEmpty(); boxes++) {
        Box box = open.poll();
        Enclosure enclosure = new Enclosure(tape, box);
        boolean isSound =
            enclosure.range(0).low >= least && enclosure.range(0).high <= Double.MAX_VALUE;
        if (boxes == 0 || !isSound) {
          probe(population, setting.getValue(), box, axes);
        }
        int widest = -1;
        for (int k = Integral.SIZES; k < box.directions() && !isSound; k++) {
          widest =
              setting.getValue().uses(k)
                      && (widest < 0 || share(box, k, axes) > share(box, widest, axes))
                  ? k
                  : widest;
        }
        if (widest >= 0 && least < 0.5 && (boxes > MAX_BOXES || share(box, widest, axes) < 1e-14)) {
          throw new ComputationException(
              "the "
                  + setting.getKey()
                  + " of "
                  + population.variable()
                  + " cannot be shown to be finite and positive near "
                  + Axis.describe(axes, point(box.at(), axes))
                  + ". Change its expression, or narrow the axes.");
        }
        if (widest >= 0 && boxes < MAX_BOXES) {
          open.addAll(List.of(box.part(widest, -1, 0), box.part(widest, 0, 1)));
        }
      }
    }
  }

  private static double share(Box box, int input, List<Axis> axes) {
    return box.radius(input, input) / box(axes).radius(input, input);
  }

  /** Evaluates the settings at a box's centre, and at the corner where one is least. */
  private static void probe(Population population, Formula setting, Box box, List<Axis> axes) {
    double[] t = new double[box.directions()];
    BallEvaluator evaluator = new BallEvaluator(setting);
    for (int k = Integral.SIZES; k < t.length; k++) {
      t[k] = 1;
      Real upper = evaluator.value(Integral.inputs(point(box.at(t), axes)));
      t[k] = -1;
      t[k] =
          upper.isNaN() || upper.isBelow(evaluator.value(Integral.inputs(point(box.at(t), axes))))
              ? 1
              : -1;
    }
    for (double[] point : List.of(point(box.at(t), axes), point(box.at(), axes))) {
      Axis.located(point, axes, () -> population.values(Integral.inputs(point)));
    }
  }

  /** Returns the axes' values among a formula's inputs, with those next to an end put on it. */
  public static double[] point(double[] inputs, List<Axis> axes) {
    double[] point = Arrays.copyOfRange(inputs, Integral.SIZES, inputs.length);
    for (int k = 0; k < point.length; k++) {
      Axis axis = axes.get(k);
      double margin = 1e-13 * (axis.isLogarithmic() ? point[k] : axis.max() - axis.min());
      point[k] =
          point[k] < axis.min() + margin
              ? axis.min()
              : point[k] > axis.max() - margin ? axis.max() : point[k];
    }
    return point;
  }
}
