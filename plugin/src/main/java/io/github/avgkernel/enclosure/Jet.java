package io.github.avgkernel.enclosure;

import io.github.avgkernel.numeric.Interval;
import java.util.Arrays;

/** What is known of one step over a box. */
final class Jet {
  Interval value;

  /** The derivative along each direction. */
  final Interval[] slopes;

  /** The derivative of the logarithm, which stays tight over many decades. */
  final Interval[] growths;

  /** The value at the box's centre. */
  double centre;

  /** How far the step can be from a function that changes slowly. */
  double doubt;

  /** Whether it may jump, or is known on only a part of the box. */
  boolean isBroken;

  /** Whether it draws on a root that every line across the box meets. */
  boolean isSwept;

  Jet(int directions, Interval value) {
    this.value = value;
    slopes = new Interval[directions];
    growths = new Interval[directions];
    Arrays.fill(slopes, Interval.ZERO);
    Arrays.fill(growths, Interval.ZERO);
  }

  /** Tells whether the step's sign cannot change along a direction, as for a common factor. */
  boolean keepsSign(int direction) {
    return slopes[direction].isZero() || growths[direction].magnitude() < Double.POSITIVE_INFINITY;
  }

  /** Lets the two kinds of derivative narrow each other. */
  void reconcile(int direction) {
    if (slopes[direction].isZero() && value.least() > 1e-290) {
      growths[direction] = Interval.ZERO;
    } else if (growths[direction].magnitude() < Double.POSITIVE_INFINITY) {
      slopes[direction] = slopes[direction].within(growths[direction].times(value));
    }
    if (value.least() > 1e-290 && value.magnitude() < 1e290 && growths[direction].width() > 0) {
      growths[direction] = growths[direction].within(slopes[direction].over(value));
    }
  }

  /** Narrows the value by the mean value theorem, for itself and for its logarithm. */
  void centreOn() {
    double slope = 0;
    double growth = 0;
    for (int k = 0; k < slopes.length; k++) {
      slope += slopes[k].magnitude();
      growth += growths[k].magnitude();
    }
    if (!isBroken && Math.abs(centre) < 1e290) {
      value = value.within(Interval.of(centre).widened(slope));
      if (growth < 500 && Math.abs(centre) > 1e-290) {
        // This is above e^growth, and far cheaper.
        double factor =
            growth < 1
                ? 1 + growth * (1 + growth * (0.5 + 0.22 * growth))
                : Double.longBitsToDouble((long) (1024 + 1.4427 * growth) << 52);
        value = value.within(Interval.of(centre / factor, centre * factor));
      }
    }
  }

  /** Tells whether it changes within the box, however little. */
  boolean moves() {
    for (Interval slope : slopes) {
      if (!slope.isZero()) {
        return true;
      }
    }
    return value.width() > 0;
  }
}
