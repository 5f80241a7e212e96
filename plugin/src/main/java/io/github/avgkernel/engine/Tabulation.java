package io.github.avgkernel.engine;

import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.table.Pieces;
import io.github.avgkernel.table.Samples;
import io.github.avgkernel.table.Table;
import io.github.avgkernel.table.TableFit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;

/** Fits the tables of a kernel with axes. */
final class Tabulation {
  private Tabulation() {}

  static TabulatedAverage of(KernelRequest request, Consumer<String> progress) {
    Optional<Formula> degree =
        request.hasVolumeAxis() ? Optional.empty() : Optional.of(Rates.degree(request));
    List<Pieces> axes =
        request.axes().stream().map(axis -> ParameterSwitches.pieces(request, axis)).toList();
    TableFit.Fit average =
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
          TableFit.Fit fit =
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
