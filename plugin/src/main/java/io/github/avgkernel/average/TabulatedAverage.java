package io.github.avgkernel.average;

import io.github.avgkernel.kernel.Formula;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Fractions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A kernel's averages as tables over axes.
 *
 * @param request what was asked for
 * @param degree q in the parameter axes, if u is no axis; the tables then hold prefactors
 * @param average the average kernel
 * @param moments the rate of each moment but 0 and 1, which are minus the average and zero
 * @param error the largest relative error found at points that the fits did not use
 */
public record TabulatedAverage(
    KernelRequest request,
    Optional<Formula> degree,
    Table average,
    Map<BigFraction, Table> moments,
    double error) {
  /**
   * Computes the tables for a request with axes.
   *
   * @param progress receives a line every few seconds, from any thread
   * @throws ComputationException if an average does not exist, or the tolerance is out of reach
   */
  public static TabulatedAverage of(KernelRequest request, Consumer<String> progress) {
    Optional<Formula> degree =
        request.hasVolumeAxis() ? Optional.empty() : Optional.of(Rates.degree(request));
    List<Pieces> axes =
        request.axes().stream().map(axis -> ParameterSwitches.pieces(request, axis)).toList();
    TableFit.Result average =
        TableFit.fit(
            new Samples(request.axes(), new Rates(request, BigFraction.ZERO, degree), progress),
            axes,
            1,
            request.tolerance());
    double error = average.error();
    Map<BigFraction, Table> moments = new LinkedHashMap<>();
    for (BigFraction k : request.moments()) {
      if (Fractions.sign(k) != 0 && !k.equals(BigFraction.ONE)) {
        String subject = "moment " + Fractions.text(k) + ": ";
        Samples samples =
            new Samples(
                request.axes(),
                new Rates(request, k, degree),
                line -> progress.accept(subject + line));
        try {
          TableFit.Result fit =
              TableFit.fit(samples, axes, k.compareTo(BigFraction.ONE), request.tolerance());
          moments.put(k, fit.table());
          error = Math.max(error, fit.error());
        } catch (ComputationException e) {
          throw new ComputationException(subject + e.getMessage());
        }
      }
    }
    return new TabulatedAverage(request, degree, average.table(), moments, error);
  }
}
