package io.github.avgkernel.enclosure;

import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.tape.Tape;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The roots of a tape in a box, and how they lie.
 *
 * <p>A root whose step is monotone along a direction is a curve that each line in that direction
 * meets at most once, so a sign change finds it. A step may be monotone only on each side of an
 * inner root, as |z| − 1 is. Then both sides are enclosed, and the inner root itself.
 */
public final class Features {
  private static final int MAX_CASES = 120;

  private final Tape tape;
  private final Box box;
  private final double[] weights;
  private final Enclosure whole;
  private final List<Root> roots;
  private final Map<String, Enclosure> cases = new HashMap<>();
  private boolean isSingular;

  /** Takes the weights of the directions' paces as {@link Enclosure} does, or null. */
  public Features(Tape tape, Box box, double[] weights) {
    this.box = box;
    this.weights = weights;
    Enclosure first = new Enclosure(tape, box, weights);
    this.tape = first.simplified();
    whole = this.tape == tape ? first : new Enclosure(this.tape, box, weights);
    roots = whole.roots();
  }

  /** Returns the tape without the switches that the box decides. */
  public Tape tape() {
    return tape;
  }

  /** Returns the enclosure over the whole box. */
  public Enclosure whole() {
    return whole;
  }

  /** Returns the roots, inner ones first. */
  public List<Root> roots() {
    return roots;
  }

  /** Tells whether moving along a direction cannot take a point across a root. */
  public boolean isParallel(Root root, int direction) {
    return holds(
        root,
        jet -> root.isOfData() ? jet.slopes[direction].isZero() : jet.keepsSign(direction),
        new byte[tape.size()],
        false);
  }

  /** Tells whether each line along a direction meets a root at most once between inner roots. */
  public boolean isCrossed(Root root, int direction) {
    return holds(root, jet -> jet.slopes[direction].side() != 0, new byte[tape.size()], true);
  }

  /**
   * Tells whether a root is crossed along a direction, and moves along that by at most a factor
   * times what any of the other directions does.
   */
  public boolean isSwept(Root root, int direction, int others, double factor) {
    return holds(
        root,
        jet -> {
          double least = jet.slopes[direction].least();
          boolean isSlow = least > 0 || jet.slopes[direction].isZero();
          for (int k = 0; k < box.directions(); k++) {
            isSlow &= (others >> k & 1) == 0 || jet.slopes[k].magnitude() <= factor * least;
          }
          return isSlow;
        },
        new byte[tape.size()],
        true);
  }

  private boolean holds(Root root, Predicate<Jet> test, byte[] signs, boolean splits) {
    Enclosure enclosure = enclose(signs);
    if (enclosure == null) {
      return false;
    }
    Jet jet = enclosure.jets[root.step()];
    if ((!root.isOfData() && !jet.value.holdsZero()) || test.test(jet)) {
      return true;
    }
    for (Root inner : splits ? roots : List.<Root>of()) {
      Interval range = enclosure.jets[inner.step()].value;
      if (inner.step() < root.step()
          && !inner.isOfData()
          && signs[inner.step()] == 0
          && range.side() == 0
          && Arrays.binarySearch(tape.ancestors(root.step()), inner.step()) >= 0) {
        boolean all = true;
        for (byte sign : new byte[] {1, -1, Enclosure.PINNED}) {
          byte[] narrower = signs.clone();
          narrower[inner.step()] = sign;
          // On the inner root, the outer one has to be absent or to cross it.
          all =
              all
                  && holds(
                      root, sign == Enclosure.PINNED ? Features::isMonotone : test, narrower, true);
        }
        return all;
      }
    }
    return false;
  }

  private static boolean isMonotone(Jet jet) {
    boolean isConstant = true;
    for (Interval slope : jet.slopes) {
      if (slope.side() != 0 && !slope.isZero()) {
        return true;
      }
      isConstant &= slope.isZero();
    }
    return isConstant;
  }

  /** Returns the enclosure for some signs, or null once there are too many cases. */
  private Enclosure enclose(byte[] signs) {
    if (Arrays.equals(signs, new byte[signs.length])) {
      return whole;
    }
    String key = new String(signs, StandardCharsets.ISO_8859_1);
    if (!cases.containsKey(key) && cases.size() < MAX_CASES) {
      cases.put(key, new Enclosure(tape, box, weights, signs, null));
    }
    return cases.get(key);
  }

  /** Returns the number of enclosures that were needed so far. */
  public int cost() {
    return 3 + cases.size();
  }

  /**
   * Returns each output's doubt for a method that finds every root. A step that is fast next to a
   * swept root is excused, unless it is also fast on the root.
   */
  public double[] doubtBetweenRoots(List<Root> sweptRoots) {
    byte[] pins = new byte[tape.size()];
    BitSet swept = new BitSet();
    for (Root root : sweptRoots) {
      swept.set(root.step(), !root.isOfData());
    }
    double[] doubts = new double[tape.outputCount()];
    Enclosure beside = new Enclosure(tape, box, weights, pins, swept);
    isSingular = beside.hasExcused();
    Enclosure on = beside;
    for (int i = swept.nextSetBit(0); isSingular && i >= 0; i = swept.nextSetBit(i + 1)) {
      if (on.jets[i].value.holdsZero()) {
        pins[i] = Enclosure.PINNED;
        on = new Enclosure(tape, box, weights, pins, swept);
      }
    }
    for (int j = 0; j < doubts.length; j++) {
      // On a pole, nothing else counts.
      doubts[j] =
          Math.max(beside.doubt(j), on.doubt(j) < Double.POSITIVE_INFINITY ? on.doubt(j) : 0);
    }
    return doubts;
  }

  /** Tells whether the latest {@link #doubtBetweenRoots} excused a step. */
  public boolean isSingular() {
    return isSingular;
  }

  /** Returns how far an input's own direction moves it. */
  public double radius(int input) {
    return box.radius(input, input);
  }
}
