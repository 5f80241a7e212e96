package io.github.avgkernel.cubature;

import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.enclosure.Line;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.quadrature.Legendre;
import io.github.avgkernel.tape.Batch;
import io.github.avgkernel.tape.Tape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Integrates the outputs times each Legendre polynomial along lines across one cell, from zero set
 * to zero set. Next to a zero set where a step is fast, its panels shrink until an enclosure leaves
 * no doubt.
 */
final class LineQuadrature {
  private static final int N = Legendre.SIZE;
  private static final int MAX_PANELS = 500;

  /** Within this of a pole, an output is taken as a power of the distance. */
  private static final double SLIVER = 2e-10;

  /** The integrals along one line, and a bound on each output's error. */
  static final class Sums {
    final double[][] moments;
    final double[] errors;

    private Sums(int outputs) {
      moments = new double[outputs][N];
      errors = new double[outputs];
    }

    /** Returns the integral against a function as rough as a density that a cell resolves. */
    double test(int output) {
      double sum = 0;
      for (int k = N - 1; k >= 0; k--) {
        sum = sum / 4 + moments[output][k];
      }
      return sum;
    }
  }

  private final Integrand integrand;
  private final Cell cell;
  private final Tape tape;
  private final int inner;
  private final boolean isSingular;
  private final Sampler sampler;
  private final double resolution;
  private final double target;

  /** The largest integral of each output over a panel so far. */
  private final double[] scales;

  private final double[] lastValues;
  private final double[] nodes = new double[N];
  private final double[][] polynomials = new double[N][N];
  private Sums sums;
  private Line.Piece piece;
  private double across;
  private int panels;
  private boolean encloses;

  /** For each piece, the lengths to which enclosures have cut the panel at each of its ends. */
  private final Map<BitSet, double[]> finest = new HashMap<>();

  private double[] limits;
  private double[] nonsmoothBounds;

  LineQuadrature(Integrand integrand, Cell cell, CutCellQuadrature.Plan plan, double target) {
    this.target = target;
    this.integrand = integrand;
    this.cell = cell;
    tape = cell.analysis().tape();
    inner = plan.inner();
    isSingular = plan.isSingular();
    sampler =
        new Sampler(
            integrand,
            tape,
            cell.x,
            cell.y,
            new Batch(tape, inner == 0 ? N : 1, inner == 0 ? 1 : N));
    resolution = resolution(cell.span(inner));
    scales = new double[integrand.outputs()];
    lastValues = new double[scales.length];
  }

  /** Returns how far the rounding of a size moves its coordinate in a span. */
  static double resolution(Span span) {
    return 0x1p-53 / Math.min(1, span.radius);
  }

  long exponent(int output) {
    return sampler.exponents[output];
  }

  /** Returns an error of one panel that does not matter. */
  double negligible(int output) {
    return Math.max(target / 100, 2e-16) * scales[output];
  }

  /** Starts on lines that are far from the earlier ones. */
  void forget() {
    finest.clear();
    nonsmoothBounds = new double[scales.length];
  }

  /**
   * Integrates along a line at this coordinate of the other size.
   *
   * @param isEnclosed whether to use enclosures. Nothing is fast along a zero set, so the lines
   *     between scouts can take over their panels.
   */
  Sums integrate(Line line, double t, boolean isEnclosed) {
    sums = new Sums(scales.length);
    across = t;
    panels = 0;
    for (Line.Piece each : line.pieces()) {
      piece = each;
      encloses = isSingular && (isEnclosed || !finest.containsKey(piece.sides));
      limits = finest.computeIfAbsent(piece.sides, sides -> new double[] {2, 2});
      if (piece.to > piece.from) {
        panel(piece.from, piece.to, encloses);
      }
    }
    for (int j = 0; j < nonsmoothBounds.length; j++) {
      sums.errors[j] += nonsmoothBounds[j];
    }
    return sums;
  }

  private void panel(double from, double to, boolean needsEnclosure) {
    double length = to - from;
    boolean maySplit = ++panels < MAX_PANELS && length > 2000 * resolution;
    int end = (to == piece.to ? 1 : 0) - (from == piece.from ? 1 : 0);
    double[] hidden = needsEnclosure ? enclose(from, to) : new double[scales.length];
    boolean isCoarse =
        encloses
            ? matters(hidden)
            : (from == piece.from && length > 1.5 * limits[0])
                || (to == piece.to && length > 1.5 * limits[1]);
    double[] orders =
        isCoarse && end != 0 && length < SLIVER
            ? orders(from + length / 2)
            : new double[scales.length];
    maySplit &= Arrays.stream(orders).allMatch(order -> order > -1e-9);
    if (maySplit && isCoarse) {
      if (scales[0] == 0) {
        sample(from, to);
      }
      split(from, from + (0.5 + 0.375 * end) * length, to, needsEnclosure);
      return;
    }
    if (needsEnclosure && end != 0) {
      limits[(end + 1) / 2] =
          Math.min(limits[(end + 1) / 2], length < (piece.to - piece.from) / 4 ? length : 2);
    }
    double[][] series = sample(from, to);
    double[] errors = new double[scales.length];
    for (int j = 0; j < scales.length; j++) {
      // In a short panel, the rounding of the nodes shows as noise.
      errors[j] =
          orders[j] < -1e-9
              ? asPower(j, orders[j], end) * length
              : length
                  * Legendre.error(
                      series[j],
                      (4e-15 + 0x1p-49 / length) * sampler.largest[j] + sampler.noise[j]);
      // An enclosure of 0/0 is infinite however near the zero set, so the last bits go by their
      // samples.
      boolean isSliver =
          length < SLIVER && (orders[j] < -1e-9 || hidden[j] > sampler.largest[j] * length);
      nonsmoothBounds[j] = Math.max(nonsmoothBounds[j], isSliver ? 0 : hidden[j]);
    }
    if (maySplit && matters(errors)) {
      split(from, from + (isSingular ? 0.5 + 0.25 * end : 0.5) * length, to, false);
    } else {
      add(from, length, series, errors);
    }
  }

  private boolean matters(double[] errors) {
    for (int j = 0; j < errors.length; j++) {
      if (!(errors[j] <= negligible(j))) {
        return true;
      }
    }
    return false;
  }

  private void split(double from, double middle, double to, boolean needsEnclosure) {
    panel(from, middle, needsEnclosure);
    panel(middle, to, needsEnclosure);
  }

  private double[] enclose(double from, double to) {
    integrand.budget.spend((long) Budget.ENCLOSED * tape.size());
    Enclosure enclosure =
        Enclosure.between(
            tape, cell.box().part(1 - inner, across, across).part(inner, from, to), piece.signs);
    double[] hidden = new double[scales.length];
    for (int j = 0; j < hidden.length; j++) {
      hidden[j] = Math.scalb(enclosure.nonsmoothBound(j), (int) -exponent(j)) * (to - from);
    }
    return hidden;
  }

  /** Returns the power of the distance by which each output goes next to a zero set. */
  private double[] orders(double at) {
    Real x = cell.x.exactAt(inner == 0 ? at : across);
    Real y = cell.y.exactAt(inner == 0 ? across : at);
    integrand.budget.spend(2L * Budget.PRECISE * tape.size());
    double[] orders = tape.orders(new Real[] {x, y}, piece.signs);
    for (int j = 0; j < orders.length; j++) {
      if (orders[j] < -1 + 1e-9) {
        throw integrand.diverges(j, "at a pole", x, y);
      }
      orders[j] = Double.isNaN(orders[j]) ? 0 : orders[j];
    }
    return orders;
  }

  /** Replaces an output's samples by the mean of a power, and returns the error of that. */
  private double asPower(int output, double order, int end) {
    double[] means = new double[2];
    for (int i = 0; i < 2; i++) {
      int node = i == 0 ? N - 1 : N / 2;
      means[i] =
          sampler.values[output][end < 0 ? node : N - 1 - node]
              * StrictMath.pow((1 + Legendre.node(node)) / 2, -order)
              / (1 + order);
    }
    Arrays.fill(sampler.values[output], means[0]);
    return 2 * Math.abs(means[0] - means[1]);
  }

  private double[][] sample(double from, double to) {
    double[] allowances = new double[scales.length];
    for (int j = 0; j < allowances.length; j++) {
      allowances[j] = negligible(j) / (to - from);
    }
    for (int i = 0; i < N; i++) {
      nodes[i] = from + (to - from) / 2 * (1 + Legendre.node(i));
    }
    double[] fixed = {across};
    sampler.run(
        inner == 0 ? nodes : fixed, inner == 0 ? fixed : nodes, piece.signs, target, allowances);
    double[][] series = new double[scales.length][];
    for (int j = 0; j < scales.length; j++) {
      series[j] = Legendre.series(sampler.values[j], 0, 1);
      scales[j] = Math.max(scales[j], Math.abs(series[j][0]) * (to - from));
    }
    return series;
  }

  private void add(double from, double length, double[][] series, double[] errors) {
    Legendre.polynomials(nodes, polynomials);
    double[] terms = new double[N];
    for (int j = 0; j < scales.length; j++) {
      for (int i = 0; i < N; i++) {
        terms[i] = sampler.values[j][i] * Legendre.weight(i) * length / 2;
      }
      Legendre.addMoments(terms, polynomials, sums.moments[j]);
    }
    for (int j = 0; j < scales.length; j++) {
      // The place of a jump is known only to its last bit.
      double jump =
          from == piece.from && from > -1 && length > SLIVER
              ? Math.abs(Legendre.atEnd(series[j], -1) - lastValues[j])
              : 0;
      sums.errors[j] +=
          errors[j]
              + length * CellSeries.noise(sampler.noise[j], sampler.largest[j])
              + resolution * jump
              + (length < SLIVER ? 0 : 0x1p-57 * Math.abs(series[j][1]));
      lastValues[j] = Legendre.atEnd(series[j], 1);
    }
  }
}
