package io.github.avgkernel.enclosure;

import io.github.avgkernel.tape.Tape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A line across a box, cut at its zero sets. Each zero set is monotone between the inner ones, so
 * it has at most one zero there.
 */
public final class Line {
  /** A stretch of the line with no zero set in it. */
  public static final class Piece {
    public final double from;
    public final double to;

    /** The sign of each step that is a zero set, as {@link Tape#value} takes them. */
    public final byte[] signs;

    /** The zero sets that it lies above. */
    public final BitSet sides;

    /** The step that was last evaluated at the two ends, which the knots of data share. */
    private int known = -1;

    private double atFrom;
    private double atTo;

    private Piece(double from, double to, byte[] signs, BitSet sides) {
      this.from = from;
      this.to = to;
      this.signs = signs;
      this.sides = sides;
    }

    private Piece part(double low, double high, double atLow, double atHigh) {
      Piece part = new Piece(low, high, signs.clone(), (BitSet) sides.clone());
      part.known = known;
      part.atFrom = atLow;
      part.atTo = atHigh;
      return part;
    }

    private Piece on(ZeroSet zeroSet, int index, double value) {
      sides.set(index, value > 0);
      if (!zeroSet.isOfData()) {
        signs[zeroSet.step()] = (byte) (value > 0 ? 1 : value < 0 ? -1 : 0);
      }
      return this;
    }
  }

  private final Tape tape;
  private final Box box;
  private final int direction;
  private final double[] values;
  private List<Piece> pieces;
  private int evaluations;

  /** Cuts the line that runs through the box's centre along a direction. */
  public Line(Tape tape, List<ZeroSet> zeroSets, Box box, int direction) {
    this.tape = tape;
    this.box = box;
    this.direction = direction;
    values = new double[tape.size()];
    pieces = List.of(new Piece(-1, 1, new byte[tape.size()], new BitSet()));
    for (int i = 0; i < zeroSets.size(); i++) {
      List<Piece> finer = new ArrayList<>(pieces.size() + 1);
      for (Piece piece : pieces) {
        cut(piece, zeroSets.get(i), i, finer);
      }
      pieces = finer;
    }
  }

  private double at(ZeroSet zeroSet, double level, double t, byte[] signs) {
    double[] coordinates = new double[box.directions()];
    coordinates[direction] = t;
    evaluations++;
    return tape.value(zeroSet.step(), box.at(coordinates), signs, values) - level;
  }

  private void cut(Piece piece, ZeroSet zeroSet, int index, List<Piece> finer) {
    double level = zeroSet.rounded();
    if (piece.known != zeroSet.step()) {
      piece.known = zeroSet.step();
      piece.atFrom = at(zeroSet, 0, piece.from, piece.signs);
      piece.atTo = at(zeroSet, 0, piece.to, piece.signs);
    }
    double first = piece.atFrom - level;
    double last = piece.atTo - level;
    if (Math.signum(first) * Math.signum(last) < 0) {
      double zero = zero(zeroSet, level, piece, first, last);
      finer.add(piece.part(piece.from, zero, piece.atFrom, level).on(zeroSet, index, first));
      finer.add(piece.part(zero, piece.to, level, piece.atTo).on(zeroSet, index, last));
    } else {
      finer.add(piece.on(zeroSet, index, first + last));
    }
  }

  /** Regula falsi with Anderson and Björck's rule, and a bisection whenever that is slow. */
  private double zero(ZeroSet zeroSet, double level, Piece piece, double first, double last) {
    double resolution =
        0x1p-52
            / Math.min(1, Math.abs(box.radius(0, direction)) + Math.abs(box.radius(1, direction)));
    double a = piece.from;
    double b = piece.to;
    double atA = first;
    double atB = last;
    for (int i = 0; Math.abs(b - a) > 2 * resolution; i++) {
      double share = atB / (atB - atA);
      share = (i > 10 && i % 2 == 0) || !(share >= 0 && share <= 1) ? 0.5 : share;
      double least = resolution / Math.abs(b - a);
      double next = b + (a - b) * Math.max(least, Math.min(1 - least, share));
      double value = at(zeroSet, level, next, piece.signs);
      if (!(value > 0 || value < 0)) {
        return next;
      }
      if (value > 0 == atB > 0) {
        atA *= value / atB < 1 ? 1 - value / atB : 0.5;
      } else {
        a = b;
        atA = atB;
      }
      b = next;
      atB = value;
    }
    return b;
  }

  /** Returns the pieces, ascending. */
  public List<Piece> pieces() {
    return pieces;
  }

  /** Returns the number of times that a step was evaluated. */
  public int evaluations() {
    return evaluations;
  }

  /**
   * Returns what changes when a zero set comes, goes or passes another. Thin pieces do not count.
   */
  public List<BitSet> pattern(double thin) {
    List<BitSet> pattern = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece.to - piece.from > thin) {
        pattern.add(piece.sides);
      }
    }
    return pattern;
  }
}
