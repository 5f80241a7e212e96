package io.github.avgkernel.engine;

import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.Op;
import io.github.avgkernel.method.sectional.Couplings;
import io.github.avgkernel.method.sectional.SectionIntegrals;
import io.github.avgkernel.method.table.Samples;
import io.github.avgkernel.method.table.Table;
import io.github.avgkernel.numeric.Axis;
import io.github.avgkernel.numeric.Budget;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.problem.distribution.Distribution;
import io.github.avgkernel.problem.distribution.Population;
import io.github.avgkernel.problem.integral.AxisSlice;
import io.github.avgkernel.problem.integral.Integral;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A kernel's coefficients on a grid of sections.
 *
 * @param request what was asked for
 * @param couplings how they are numbered
 * @param means a table of each over the axes, or of its one value if there are none
 */
public record SectionalCoefficients(
    SectionsRequest request, Couplings couplings, Approximation means) implements Result {

  /** The numbers that all the tables may hold: 20 MB of source, which compilers still take. */
  private static final int MAX_NUMBERS = 2_000_000;

  /** Hardly a table has fewer terms along an axis. */
  private static final int FEW_TERMS = 3;

  static SectionalCoefficients of(SectionsRequest request, Budget budget) {
    AxisSettings settings = request.kernel().settings();
    Couplings couplings = new Couplings(request.grid(), settings.tolerance().relative());
    checkSize(
        couplings.size()
            * StrictMath.pow(FEW_TERMS, Axis.continuous(settings.axes()).size())
            * AxisSlice.count(settings.axes()));
    List<BigFraction> edges = request.grid().edges();
    Formula one = Formula.constant(BigFraction.ONE);
    Map<String, Formula> even =
        Map.of(
            Population.DENSITY,
            one.apply(Op.DIVIDE, Formula.input(0, true)),
            Population.MIN,
            Formula.constant(edges.get(0)),
            Population.MAX,
            Formula.constant(edges.get(edges.size() - 1)));
    // The axes are taken apart, cut and checked as for the kernel's integral over the whole grid.
    Integral whole =
        new Integral(
            request.kernel().expression().formula(),
            List.of(Integral.Weight.of("the kernel's integral", one)),
            new Population("v", Distribution.Family.CUSTOM, even),
            new Population("v1", Distribution.Family.CUSTOM, even),
            true);
    Approximation means =
        Approximator.of(
            whole, whole.withoutCancellation(), settings, new Method(couplings), budget);
    checkSize(
        means.slices().stream()
            .mapToDouble(
                tables ->
                    (double) tables.size()
                        * tables.stream().mapToInt(Table::size).max().orElseThrow())
            .sum());
    return new SectionalCoefficients(request, couplings, means);
  }

  private record Method(Couplings couplings) implements Approximator.Method {
    @Override
    public Samples.Source of(
        Integral integral, AxisSlice slice, ErrorBudget allowance, Budget budget) {
      return new SectionIntegrals(
          couplings, slice.bind(integral.kernel()), slice.axes(), allowance, budget);
    }

    @Override
    public List<String> names(Integral integral) {
      return couplings.names();
    }
  }

  private static void checkSize(double numbers) {
    if (numbers > MAX_NUMBERS) {
      throw new ComputationException(
          "the coefficients' tables would hold "
              + Decimals.rounded(numbers, 2)
              + " numbers or more, and the limit is "
              + MAX_NUMBERS
              + ". Loosen the tolerance, make an axis a parameter, or take fewer sections or a"
              + " lower degree.");
    }
  }

  /**
   * Returns the largest relative error that was found along the axes, or a bound on that of the
   * integrals if no axis is continuous.
   */
  public double error() {
    return Axis.continuous(means.reduction().axes()).isEmpty()
        ? ErrorBudget.TABLE_INTEGRATION * request.kernel().settings().tolerance().relative()
        : means.error();
  }

  /** Tells whether an integral is 0 all over the axes. */
  public boolean isZero(int integral) {
    return means.slices().stream().allMatch(tables -> tables.get(integral).isZero());
  }
}
