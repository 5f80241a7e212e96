package io.github.avgkernel.cubature;

import io.github.avgkernel.enclosure.Box;
import io.github.avgkernel.enclosure.Enclosure;
import io.github.avgkernel.enclosure.ZeroSetAnalysis;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.Interval;
import io.github.avgkernel.tape.Tape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What enclosures show of the integrand in a cell.
 *
 * @param tape the integrand, without the switches that the cell decides
 * @param cuts how to follow the zero sets, if the series needs that
 * @param splitAxis the dimension whose halving would best reduce the nonsmooth bounds, or −1
 */
record CellAnalysis(
    Tape tape,
    List<Interval> ranges,
    List<Double> nonsmoothBounds,
    Optional<CutPlan> cuts,
    int splitAxis) {
  /** More zero sets than this are cheaper to follow in two halves, unless the cell is small. */
  private static final int MAX_ZERO_SETS = 14;

  private static final double SMALL_RADIUS = 0.05;

  static CellAnalysis of(Integrand integrand, Tape inherited, Rectangle cell) {
    int outputs = integrand.outputs();
    Optional<List<Interval>> smooth =
        cell.isFar() || cell.passesDoubles()
            ? Optional.empty()
            : integrand.smooth.flatMap(cells -> cells.ranges(cell));
    if (smooth.isPresent()) {
      return uncut(inherited, smooth.get(), 0);
    }
    Box box = cell.box();
    double[] weights = {Rectangle.RATE_WEIGHT, Rectangle.RATE_WEIGHT};
    ZeroSetAnalysis sets =
        cell.passesDoubles() ? null : new ZeroSetAnalysis(inherited, box, weights);
    if (sets == null || (cell.isFar() && sets.whole().overflows())) {
      // Where a double overflows, enclosures show nothing, and the samples have to do.
      return uncut(
          inherited,
          Collections.nCopies(outputs, Interval.ALL),
          cell.isFar() ? 0 : Double.POSITIVE_INFINITY);
    }
    int breaks = cell.x().breaks.size() + cell.y().breaks.size();
    if (!sets.zeroSets().isEmpty() && cell.touchesBreak()) {
      Tape inside = new Enclosure(sets.tape(), cell.interior(), weights).simplified();
      sets = inside == sets.tape() ? sets : new ZeroSetAnalysis(inside, box, weights);
    }
    List<Interval> ranges = sets.whole().guardedRanges();
    List<Double> bounds = new ArrayList<>();
    boolean matters = false;
    for (int j = 0; j < outputs; j++) {

      bounds.add(sets.whole().nonsmoothBound(j));
      matters |= bounds.get(j) > ErrorBudget.negligible(integrand.target) * ranges.get(j).least();
    }
    boolean isCrowded = sets.zeroSets().size() > MAX_ZERO_SETS && cell.radius() > SMALL_RADIUS;
    // A few straight switches are cheaper to split at than to follow.
    int broken = !cell.x().breaks.isEmpty() ? 0 : !cell.y().breaks.isEmpty() ? 1 : -1;
    Optional<CutPlan> plan =
        !matters
                || (breaks > 0 && breaks <= MAX_ZERO_SETS)
                || sets.zeroSets().isEmpty()
                || isCrowded
            ? Optional.empty()
            : CutPlan.of(sets, box);
    integrand.budget.spend((long) Budget.ENCLOSED * inherited.size() * (matters ? sets.cost() : 1));
    return new CellAnalysis(
        sets.tape(),
        ranges,
        plan.map(CutPlan::nonsmoothBounds).orElse(bounds),
        plan,
        broken >= 0 && breaks <= MAX_ZERO_SETS ? broken : sets.whole().splitAxis());
  }

  private static CellAnalysis uncut(Tape tape, List<Interval> ranges, double bound) {
    return new CellAnalysis(
        tape, ranges, Collections.nCopies(ranges.size(), bound), Optional.empty(), -1);
  }
}
