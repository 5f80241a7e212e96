package io.github.avgkernel.method.cubature;

import io.github.avgkernel.formula.enclosure.Box;
import io.github.avgkernel.numeric.Limits;
import io.github.avgkernel.numeric.Real;

/** A stretch of each of the two sizes. A size's dimension is 0 for x, and 1 for y. */
record Rectangle(Span x, Span y) {
  /** Sixteen nodes see a step that is twice as fast as enclosures allow by default. */
  static final double RATE_WEIGHT = 0.5;

  /** The coordinates of a point that is on no diagonal and at no round number. */
  static final double GENERIC_X = 0.3;

  static final double GENERIC_Y = -0.2;

  Span span(int dimension) {
    return dimension == 0 ? x : y;
  }

  Box box() {
    return Box.of(x.size, x.radius, y.size, y.radius);
  }

  /** Returns it without the margin in which rounding hides the side of a switch on its edge. */
  Box interior() {
    Box box = box();
    for (int i = 0; i < 2; i++) {
      // The ends of a box are off by an ulp for each unit of its radius, and a formula adds more.
      double margin = Math.min(0.5, 4 * Limits.ROUNDING * (1 + 16 / span(i).radius));
      box = box.part(i, margin - 1, 1 - margin);
    }
    return box;
  }

  boolean touchesBreak() {
    return x.touchesBreak || y.touchesBreak;
  }

  Real[] genericPoint() {
    return new Real[] {x.exactAt(GENERIC_X), y.exactAt(GENERIC_Y)};
  }

  double radius() {
    return Math.max(x.radius, y.radius);
  }

  /** Tells whether a size is everywhere beyond 2^±256, where its fourth power overflows. */
  boolean isFar() {
    return Math.max(x.distance(), y.distance()) >= 256;
  }

  /** Tells whether a size comes near the ends of a double's range, which are 2^±1023. */
  boolean passesDoubles() {
    return Math.max(x.reach(), y.reach()) > 1000;
  }
}
