package io.github.avgkernel.routine;

/**
 * The coagulation of a grid of sections, whose coefficients c are stored in runs. A run pairs one
 * section with neighbouring ones that are not larger, and has a block of terms^2 coefficients for
 * each. Its sum goes to one section k. Section k has two kinds: those whose volume comes from the
 * larger section, and those in which each smaller section changes by its own part.
 *
 * @param count the number of sections
 * @param terms the length of each one's Legendre series
 * @param runs for each run of coefficients: where its larger section is in a state, its first and
 *     last smaller section, where it starts, and the degree that it changes
 * @param firstRuns for each section that gains, its first run that is summed, and its first whose
 *     smaller sections change too
 * @param means where the mean kernels start among the coefficients
 */
@SuppressWarnings("ArrayRecordComponent")
public record SectionRates(int count, int terms, int[] runs, int[] firstRuns, int means) {
  private static final int FIRST = 1;
  private static final int LAST = 2;
  private static final int START = 3;
  private static final int DEGREE = 4;
  private static final int COLUMNS = 5;

  /** Computes dq/dt, and last the rate at which volume leaves the grid. */
  public void rates(double[] c, double[] q, double[] out) {
    for (int i = 0; i <= terms * count; i++) {
      out[i] = 0;
    }
    for (int k = 0; k <= count; k++) {
      int gainer = terms * k;
      for (int run = firstRuns[2 * k]; run < firstRuns[2 * k + 1]; run++) {
        fromLarger(c, q, out, gainer, COLUMNS * run);
      }
      for (int run = firstRuns[2 * k + 1]; run < firstRuns[2 * k + 2]; run++) {
        fromSmaller(c, q, out, gainer, COLUMNS * run);
      }
    }
  }

  private void fromLarger(double[] c, double[] q, double[] out, int gainer, int row) {
    int larger = runs[row];
    int degree = degree(row);
    // With one term, the volume that stays in its section changes nothing.
    if (terms > 1 || larger < gainer) {
      double[] ofLarger = Unrolled.each(terms, a -> q[larger + a]);
      double sum = 0;
      int offset = offset(row);
      int last = runs[row + LAST];
      for (int smaller = runs[row + FIRST]; smaller <= last; smaller++) {
        int j = terms * smaller;
        int n = offset + terms * j;
        sum += product(c, n, ofLarger, q, j);
      }
      out[gainer + degree] += sum;
      if (degree == 0) {
        out[larger] -= sum;
      }
    }
  }

  private void fromSmaller(double[] c, double[] q, double[] out, int gainer, int row) {
    int larger = runs[row];
    int degree = degree(row);
    double[] ofLarger = Unrolled.each(terms, a -> q[larger + a]);
    double way = degree > 0 ? 1 : -1;
    double sum = 0;
    int offset = offset(row);
    int last = runs[row + LAST];
    for (int smaller = runs[row + FIRST]; smaller <= last; smaller++) {
      int j = terms * smaller;
      int n = offset + terms * j;
      double part = product(c, n, ofLarger, q, j);
      out[j + degree] += way * part;
      sum += part;
    }
    if (degree == 0) {
      out[gainer] += sum;
    }
  }

  private int degree(int row) {
    return terms == 1 ? 0 : runs[row + DEGREE];
  }

  /** Where the block of section 0 would be. */
  private int offset(int row) {
    return runs[row + START] - terms * terms * runs[row + FIRST];
  }

  private double product(double[] c, int block, double[] ofLarger, double[] q, int j) {
    return Unrolled.sum(
        terms, b -> Unrolled.sum(terms, a -> c[block + b * terms + a] * ofLarger[a]) * q[j + b]);
  }

  /** Takes the semi-implicit step of Jacobson, Turco, Jensen and Toon (1994), at degree 0. */
  public void step(double[] c, double[] q, double dt, double[] out) {
    for (int i = 0; i <= count; i++) {
      out[i] = 0;
    }
    // The first pass leaves in each place the rate at which that section loses its volume.
    for (int k = 0; k <= count; k++) {
      addLosses(c, q, out, k);
    }
    for (int k = 0; k <= count; k++) {
      double gain = gain(c, q, out, k);
      out[k] = ((k < count ? q[k] : 0) + dt * gain) / (1 + dt * out[k]);
    }
  }

  private void addLosses(double[] c, double[] q, double[] out, int k) {
    // Unrolled.
    for (int kind = 0; kind <= 1; kind++) {
      for (int run = firstRuns[2 * k + kind]; run < firstRuns[2 * k + kind + 1]; run++) {
        int row = COLUMNS * run;
        int larger = runs[row];
        if (kind == 1 || larger < k) {
          int offset = offset(row);
          int last = runs[row + LAST];
          for (int j = runs[row + FIRST]; j <= last; j++) {
            out[kind == 1 ? j : larger] += c[offset + j] * q[kind == 1 ? larger : j];
          }
        }
      }
    }
  }

  /** Returns the flow into k from the sections below, whose new volumes are in out. */
  private double gain(double[] c, double[] q, double[] out, int k) {
    double gain = 0;
    // Unrolled.
    for (int kind = 0; kind <= 1; kind++) {
      for (int run = firstRuns[2 * k + kind]; run < firstRuns[2 * k + kind + 1]; run++) {
        int row = COLUMNS * run;
        int larger = runs[row];
        if (kind == 1 || larger < k) {
          int offset = offset(row);
          int last = runs[row + LAST];
          for (int j = runs[row + FIRST]; j <= last; j++) {
            gain += c[offset + j] * q[kind == 1 ? larger : j] * out[kind == 1 ? j : larger];
          }
        }
      }
    }
    return gain;
  }

  /** Returns the coefficient by which volume of i goes to k on meeting j, at degree 0. */
  public double transfer(double[] c, int i, int j, int k) {
    // Unrolled.
    for (int kind = 0; kind <= 1; kind++) {
      int larger = kind == 1 ? j : i;
      int smaller = kind == 1 ? i : j;
      for (int run = firstRuns[2 * k + kind]; run < firstRuns[2 * k + kind + 1]; run++) {
        int row = COLUMNS * run;
        if (runs[row] == larger && runs[row + FIRST] <= smaller && smaller <= runs[row + LAST]) {
          return c[offset(row) + smaller];
        }
      }
    }
    return 0;
  }

  /** Returns the mean kernel of two sections, from a lower triangle. */
  public double meanKernel(double[] c, int i, int j) {
    int larger = i < j ? j : i;
    return c[means + larger * (larger - 1) / 2 + i + j];
  }
}
