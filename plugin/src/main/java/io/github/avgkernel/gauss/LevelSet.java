package io.github.avgkernel.gauss;

import io.github.avgkernel.expression.Op;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.tape.Tape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Where a step that depends on the axes alone takes a value. */
record LevelSet(int step, double level) {
  /** Levels this near, relatively, are one number that was rounded in two ways. */
  private static final double SAME = 1e-14;

  /** Returns the level sets across which a tape switches, each once however it is written. */
  static List<LevelSet> ofSwitches(Tape tape) {
    Deque<LevelSet> open = new ArrayDeque<>();
    for (Tape.Step step : tape.steps) {
      if (step.switchingFunction >= 0) {
        open.add(new LevelSet(step.switchingFunction, 0));
      }
      for (int k = 0; step.op == Op.DATA && k < step.node.grid().arity(); k++) {
        for (int knot = 0; knot < step.node.grid().size(k); knot++) {
          open.add(new LevelSet(k == 0 ? step.a : step.b, step.node.grid().knot(k, knot)));
        }
      }
    }
    Set<LevelSet> seen = new HashSet<>();
    List<LevelSet> found = new ArrayList<>();
    while (!open.isEmpty()) {
      LevelSet set = open.poll();
      int inputs = tape.inputs(set.step);
      if ((inputs & ~Integral.SIZE_INPUTS) != 0 && Double.isFinite(set.level) && seen.add(set)) {
        List<LevelSet> inner = set.inner(tape);
        open.addAll(inner);
        if (inner.isEmpty()
            && (inputs & Integral.SIZE_INPUTS) == 0
            && found.stream().noneMatch(other -> set.coincides(other, tape))) {
          found.add(set);
        }
      }
    }
    return found;
  }

  /** Returns level sets of the step's operands that hold this one, or none if there are no such. */
  private List<LevelSet> inner(Tape tape) {
    Tape.Step at = tape.steps[step];
    if (at.a < 0 || at.switchingFunction >= 0) {
      return at.a < 0 ? List.of() : List.of(new LevelSet(at.a, level), new LevelSet(at.b, level));
    }
    boolean isFirst = tape.inputs(at.a) != 0;
    int varying = isFirst ? at.a : at.b;
    double constant = tape.steps[isFirst ? at.b : at.a].value;
    boolean hasConstant = !isFirst || tape.inputs(at.b) == 0;
    if (at.op == Op.NEGATE) {
      return List.of(new LevelSet(at.a, -level));
    } else if (level == 0 && (at.op == Op.MULTIPLY || at.op == Op.DIVIDE)) {
      return List.of(new LevelSet(at.a, 0), new LevelSet(at.b, 0));
    }
    return switch (hasConstant ? at.op : Op.INPUT) {
      case ADD -> List.of(new LevelSet(varying, level - constant));
      case SUBTRACT ->
          List.of(new LevelSet(varying, isFirst ? level + constant : constant - level));
      case MULTIPLY -> List.of(new LevelSet(varying, level / constant));
      case DIVIDE -> isFirst ? List.of(new LevelSet(varying, level * constant)) : List.of();
      default -> List.of();
    };
  }

  private boolean coincides(LevelSet other, Tape tape) {
    Tape.Step own = tape.steps[step];
    Tape.Step its = tape.steps[other.step];
    boolean isReversed =
        own.op == Op.SUBTRACT && its.op == Op.SUBTRACT && own.a == its.b && own.b == its.a;
    return (step == other.step || isReversed)
        && Math.abs(level - (isReversed ? -other.level : other.level)) <= SAME * Math.abs(level);
  }
}
