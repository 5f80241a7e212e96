package io.github.avgkernel.enclosure;

import io.github.avgkernel.expression.Grid;
import io.github.avgkernel.expression.Op;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.tape.Tape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A tape's steps over a whole box, with their derivatives.
 *
 * <p>A narrow feature needs some step that is fast, or a switch that the box does not decide. Each
 * such step is in doubt by its whole range, and the doubt is carried to the outputs. So an output
 * is within its doubt of a function that changes slowly, which samples cannot get wrong.
 */
public final class Enclosure {
  /** The greatest pace at which a step still counts as slow. */
  public static final double PACE = 8;

  /** As a sign, puts a step at zero. */
  static final byte PINNED = 2;

  private static final double ROUNDING = 0x1p-51;

  final Tape tape;
  final Jet[] jets;

  private final Box box;
  private final double[] weights;
  private final byte[] signs;

  private final double[] centres;

  /** The steps that are fast, or that switch in the box. */
  private final BitSet suspects = new BitSet();

  private final BitSet excused = new BitSet();
  private final double[][] paces;
  private Cancellation cancellation;

  /** Encloses a tape, with every direction's pace counting in full. */
  public Enclosure(Tape tape, Box box) {
    this(tape, box, null, null, null);
  }

  /** Takes a factor for the pace along each direction, which is 0 to ignore it. */
  public Enclosure(Tape tape, Box box, double[] weights) {
    this(tape, box, weights, null, null);
  }

  /**
   * Encloses a tape between its roots, so that switches cause no doubt.
   *
   * @param signs the sign of each step that has a known one
   * @param swept the roots whose fast descendants are excused
   */
  Enclosure(Tape tape, Box box, double[] weights, byte[] signs, BitSet swept) {
    this.tape = tape;
    this.box = box;
    this.weights = weights;
    this.signs = signs;

    jets = new Jet[tape.size()];
    centres = new double[tape.size()];
    paces = new double[tape.size()][];
    double[] middle = box.at();
    for (int i = 0; i < jets.length; i++) {
      centres[i] = tape.apply(i, centres, middle);
      Tape.Step step = tape.steps[i];
      jets[i] =
          step.a < 0
              ? leaf(i, step)
              : step.gap >= 0
                  ? choice(i, step)
                  : step.op == Op.DATA ? data(i, step) : smooth(i, step);
      if (signs != null && signs[i] != 0) {
        prescribe(i);
      }
      jets[i].isSwept |= swept != null && swept.get(i) && signs[i] != PINNED;
    }
  }

  /** Encloses a tape on a piece where the roots have these signs. */
  public static Enclosure between(Tape tape, Box box, byte[] signs) {
    return new Enclosure(tape, box, null, signs, null);
  }

  private void prescribe(int i) {
    Jet jet = jets[i];
    if (signs[i] == PINNED) {
      jets[i] = new Jet(box.directions(), Interval.ZERO);
      jets[i].isBroken = true;
    } else if (jet.value.times(signs[i]).low < 0) {
      jet.value = jet.value.times(signs[i]).within(0, Double.POSITIVE_INFINITY).times(signs[i]);
      jet.isBroken = true;
    }
  }

  private Jet leaf(int i, Tape.Step step) {
    boolean isInput = step.op == Op.INPUT;
    Jet jet =
        new Jet(box.directions(), isInput ? box.range(step.node.input()) : Interval.of(step.value));
    jet.centre = centres[i];
    for (int k = 0; isInput && k < box.directions(); k++) {
      Interval radius = Interval.of(box.radius(step.node.input(), k));
      boolean isLogarithmic = box.isLogarithmic(step.node.input());
      jet.slopes[k] = isLogarithmic ? radius.times(jet.value) : radius;
      jet.growths[k] = isLogarithmic ? radius : radius.over(jet.value);
    }
    return jet;
  }

  /** Returns the operand that a switch takes all over the box, or −1. */
  private int chosen(Tape.Step step) {
    Interval gap = jets[step.gap].value;
    int known = signs == null || signs[step.gap] == PINNED ? 0 : signs[step.gap];
    if (known != 0 || !gap.holdsZero() || gap.isZero()) {
      return step.chosen(known != 0 ? known : gap.low);
    }
    boolean ignoresZero = !step.op.isConditional() || step.chosen(0) == step.chosen(gap.side());
    return step.a == step.b || (gap.side() != 0 && ignoresZero) ? step.chosen(gap.side()) : -1;
  }

  private Jet choice(int i, Tape.Step step) {
    int chosen = chosen(step);
    Jet a = jets[chosen < 0 ? step.a : chosen];
    Jet b = jets[chosen < 0 ? step.b : chosen];
    Jet gap = jets[step.gap];
    Jet jet =
        new Jet(
            box.directions(),
            step.op == Op.MIN
                ? Interval.of(
                    Math.min(a.value.low, b.value.low), Math.min(a.value.high, b.value.high))
                : step.op == Op.MAX
                    ? Interval.of(
                        Math.max(a.value.low, b.value.low), Math.max(a.value.high, b.value.high))
                    : a.value.hull(b.value));
    jet.value =
        step.node.op() == Op.ABS ? jet.value.within(0, Double.POSITIVE_INFINITY) : jet.value;
    for (int k = 0; k < box.directions(); k++) {
      jet.slopes[k] = a.slopes[k].hull(b.slopes[k]);
      jet.growths[k] = a.growths[k].hull(b.growths[k]);
    }
    jet.centre = centres[i];
    jet.doubt = Math.max(a.doubt, b.doubt);
    jet.isSwept = a.isSwept || b.isSwept;
    jet.isBroken =
        a.isBroken || b.isBroken || (chosen < 0 ? step.op.isConditional() : gap.isBroken);
    if (chosen < 0) {
      suspect(i, gap);
      jet.doubt =
          signs != null
              ? jet.doubt
              : step.op.isConditional()
                  ? jet.value.width()
                  : Math.min(jet.value.width(), jet.doubt + 2 * gap.value.magnitude());
    }
    return jet;
  }

  /** Notes a switch, and blames the directions in which its gap moves. */
  private void suspect(int i, Jet gap) {
    suspects.set(i);
    paces[i] = new double[box.directions()];
    for (int k = 0; k < paces[i].length; k++) {
      paces[i][k] = gap.keepsSign(k) && gap.value.holdsZero() ? 0 : gap.slopes[k].magnitude();
    }
  }

  private Jet data(int i, Tape.Step step) {
    Jet a = jets[step.a];
    Jet b = jets[step.b];
    Grid.Patch patch = step.node.grid().over(a.value, b.value);
    Jet jet = new Jet(box.directions(), patch.value());
    for (int k = 0; k < box.directions(); k++) {
      jet.slopes[k] = patch.byFirst().times(a.slopes[k]).plus(patch.bySecond().times(b.slopes[k]));
      jet.growths[k] = jet.slopes[k].over(jet.value);
    }
    inherit(i, jet, a, patch.byFirst(), b, patch.bySecond());
    for (int argument = 0; argument < 2; argument++) {
      if (!step.node.grid().knotsIn(argument, (argument == 0 ? a : b).value).isEmpty()) {
        suspect(i, argument == 0 ? a : b);
        jet.doubt = signs != null ? jet.doubt : jet.value.width();
      }
    }
    return jet;
  }

  private void inherit(int i, Jet jet, Jet a, Interval byA, Jet b, Interval byB) {
    jet.centre = centres[i];
    jet.isBroken = a.isBroken || b.isBroken;
    jet.isSwept = a.isSwept || b.isSwept;
    jet.doubt =
        Math.min(
            jet.value.width(),
            Interval.product(a.doubt, byA.magnitude())
                + Interval.product(b.doubt, byB.magnitude()));
  }

  private Jet smooth(int i, Tape.Step step) {
    Jet a = jets[step.a];
    Jet b = jets[step.b];
    Calculus calculus = new Calculus(step.op, a, b);
    Jet jet = calculus.result;
    inherit(i, jet, a, calculus.byA, b, calculus.byB);
    boolean cancels = (step.op == Op.ADD || step.op == Op.SUBTRACT) && !addsOneSign(step);
    if (cancels || step.op == Op.MULTIPLY || step.op == Op.DIVIDE) {
      jet.centreOn();
    }
    if (cancels
        && tape.isSensitive[i]
        && jet.value.width() > 0
        && !jet.isBroken
        && jet.value.magnitude() > 4 * jet.value.least()) {
      cancellation = cancellation == null ? new Cancellation(tape, box) : cancellation;
      cancellation.narrow(i, jet);
    }
    // Where terms cancel, a value that rounds to zero need not be zero.
    if (cancels && (a.moves() || b.moves())) {
      jet.value = jet.value.widened(ROUNDING * Math.min(a.value.least(), b.value.least()));
    } else if ((step.op == Op.LOG || step.op == Op.LOG10) && a.moves()) {
      jet.value = jet.value.widened(ROUNDING);
    }
    if (!Tape.isSmallPower(step, tape.steps)) {
      judge(
          i,
          jet,
          calculus,
          (step.op == Op.DIVIDE ? b : a).isSwept || (step.op == Op.HYPOT && b.isSwept));
    }
    return jet;
  }

  private boolean addsOneSign(Tape.Step step) {
    return jets[step.a].value.side() * jets[step.b].value.side() * (step.op == Op.ADD ? 1 : -1) > 0;
  }

  private void judge(int i, Jet jet, Calculus calculus, boolean isExcused) {
    for (int k = 0; k < box.directions(); k++) {
      double pace = Interval.product(calculus.pace(k), weights == null ? 1 : weights[k]);
      if (!(pace <= PACE) && isExcused) {
        excused.set(i);
      } else if (!(pace <= PACE)) {
        suspects.set(i);
        paces[i] = paces[i] == null ? new double[box.directions()] : paces[i];
        Jet argument = jets[tape.steps[i].op == Op.DIVIDE ? tape.steps[i].b : tape.steps[i].a];
        paces[i][k] = pace < Double.POSITIVE_INFINITY ? pace : argument.slopes[k].magnitude();
        jet.doubt = jet.value.width();
      }
    }
  }

  /** Returns an output's range. */
  public Interval range(int output) {
    return jets[tape.outputs[output]].value;
  }

  /** Returns the derivative of an output's logarithm along a direction. */
  public Interval growth(int output, int direction) {
    return jets[tape.outputs[output]].growths[direction];
  }

  /** Returns how far an output can be from a function that changes slowly. */
  public double doubt(int output) {
    return jets[tape.outputs[output]].doubt;
  }

  /** Returns the tape without the switches that the box decides. */
  public Tape simplified() {
    int[] replacements = new int[jets.length];
    boolean differs = false;
    for (int i = 0; i < jets.length; i++) {
      int chosen = tape.steps[i].gap < 0 ? -1 : chosen(tape.steps[i]);
      replacements[i] = chosen < 0 ? i : chosen;
      differs |= chosen >= 0;
    }
    return differs ? tape.with(replacements) : tape;
  }

  /** Tells whether a fast step was excused, because it comes from a root. */
  boolean hasExcused() {
    return !excused.isEmpty();
  }

  /** Returns the direction along which halving would best remove the doubt, or −1. */
  public int blamed() {
    return blamed(0);
  }

  /** Returns such a direction among those from a first one on. */
  public int blamed(int first) {
    double[] blame = new double[box.directions()];
    for (int i = suspects.nextSetBit(0); i >= 0; i = suspects.nextSetBit(i + 1)) {
      double most = 0;
      for (int k = first; k < blame.length; k++) {
        most = Math.max(most, Math.min(paces[i][k], Double.MAX_VALUE));
      }
      for (int k = first; k < blame.length && most > 0; k++) {
        blame[k] += Math.min(paces[i][k], Double.MAX_VALUE) / most;
      }
    }
    int worst = -1;
    for (int k = 0; k < blame.length; k++) {
      worst = blame[k] > (worst < 0 ? 0 : blame[worst]) ? k : worst;
    }
    return worst;
  }

  /** Returns the roots that go into a switch or a fast step, inner ones first. */
  List<Root> roots() {
    BitSet feeds = new BitSet();
    List<Root> roots = new ArrayList<>();
    for (int i = jets.length - 1; i >= 0; i--) {
      Tape.Step step = tape.steps[i];
      if (step.a >= 0 && (feeds.get(i) || (suspects.get(i) && step.gap < 0))) {
        feeds.set(feeds.get(i) || step.op != Op.DIVIDE ? step.a : step.b);
        feeds.set(step.b);
      }
      if (suspects.get(i) && step.gap >= 0) {
        feeds.set(step.gap);
      }
      for (int argument = 0; step.op == Op.DATA && argument < 2; argument++) {
        int of = argument == 0 ? step.a : step.b;
        for (BigFraction knot : step.node.grid().knotsIn(argument, jets[of].value)) {
          roots.add(new Root(of, knot, true));
        }
      }
      boolean isSum = step.op == Op.ADD || step.op == Op.SUBTRACT;
      if (feeds.get(i) && step.canCrossZero() && mayVanish(i) && !(isSum && addsOneSign(step))) {
        roots.add(new Root(i, BigFraction.ZERO, false));
      }
    }
    roots.sort(Comparator.comparingInt(Root::step));
    return roots;
  }

  private boolean mayVanish(int i) {
    boolean isPositive =
        tape.steps[i].op == Op.INPUT && box.isLogarithmic(tape.steps[i].node.input());
    return jets[i].value.holdsZero() && !jets[i].value.isZero() && !isPositive;
  }

  /** Tells whether some step leaves the range of a double. */
  public boolean overflows() {
    for (Jet jet : jets) {
      if (!Double.isFinite(jet.centre)
          || Math.abs(jet.centre) > 1e280
          || (Math.abs(jet.centre) < 1e-280 && jet.centre != 0)) {
        return true;
      }
    }
    return false;
  }
}
