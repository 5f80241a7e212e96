package io.github.avgkernel.method.sectional;

import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.numeric.RealMath;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Sections of volume, in each of which v²·n(v) is a Legendre series in ln v.
 *
 * @param edges ascending, and one more than the sections
 * @param degree that of the series
 */
public record SectionGrid(List<BigFraction> edges, int degree) {

  /** The most sections at each degree. Each gives about 400,000 coefficients. */
  public static final List<Integer> MAX_SECTIONS = List.of(400, 150, 80, 50);

  /** The decades that a grid may span. */
  public static final int MAX_DECADES = 50;

  /**
   * Edges of equal widths have these digits, which leaves the sums that coincide equal within
   * {@link #SAME}.
   */
  private static final MathContext DIGITS = new MathContext(30);

  /** Volumes that differ by this share are one. */
  static final double SAME = 1e-27;

  /** Returns a grid whose sections have one width in ln v. */
  public static SectionGrid geometric(int count, BigFraction min, BigFraction max, int degree) {
    List<BigFraction> edges = new ArrayList<>(List.of(min));
    for (int k = 1; k < count; k++) {
      edges.add(between(min, max, k, count));
    }
    edges.add(max);
    return new SectionGrid(List.copyOf(edges), degree);
  }

  /** Returns the volume that lies k of so many equal steps in ln v from one to another. */
  static BigFraction between(BigFraction from, BigFraction to, int k, int count) {
    Real ratio = RealMath.pow(Real.of(to.divide(from)), Real.of(new BigFraction(k, count)));
    return Fractions.of(ratio.multiply(Real.of(from)).toDecimal(DIGITS));
  }

  /** Returns the number of sections. As an index, it stands for the volumes beyond the grid. */
  public int count() {
    return edges.size() - 1;
  }

  /** Returns the number of coefficients in a section's series. */
  public int terms() {
    return degree + 1;
  }

  /** Returns an edge in double precision. */
  public double edge(int k) {
    return Fractions.toDouble(edges.get(k));
  }

  /** Returns a section's width in ln v. */
  public double width(int k) {
    return StrictMath.log1p(Fractions.toDouble(edges.get(k + 1).divide(edges.get(k)).subtract(1)));
  }

  /** Returns the volume at a section's middle in ln v. */
  public double centre(int k) {
    return Math.sqrt(edge(k)) * Math.sqrt(edge(k + 1));
  }
}
