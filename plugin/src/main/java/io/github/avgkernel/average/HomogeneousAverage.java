package io.github.avgkernel.average;

import io.github.avgkernel.kernel.Homogeneity.Exponent;
import io.github.avgkernel.kernel.HomogeneousKernel;
import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The averages of a homogeneous kernel.
 *
 * @param request what was asked for
 * @param degree q
 * @param prefactor p
 * @param momentPrefactors p_k, for each moment of the request
 * @param estimate the paper's method, for the exponential distribution
 * @param selfPreserving the distribution, if it is the self-preserving one
 */
public record HomogeneousAverage(
    KernelRequest request,
    Exponent degree,
    double prefactor,
    List<Double> momentPrefactors,
    Optional<PaperEstimate> estimate,
    Optional<SelfPreserving> selfPreserving) {

  /**
   * Computes the averages for a request with no axes.
   *
   * @throws ComputationException if they do not exist, or their accuracy is out of reach
   */
  public static HomogeneousAverage of(KernelRequest request) {
    HomogeneousKernel kernel = new HomogeneousKernel(request.expression().formula());
    Distribution distribution = request.distribution();
    List<Double> moments = new ArrayList<>();
    if (distribution.family() == Distribution.Family.SELF_PRESERVING) {
      SelfPreserving psi = SelfPreservingSolver.solve(kernel, request.moments());
      for (BigFraction k : request.moments()) {
        moments.add(
            Fractions.toDouble(k.subtract(1))
                * psi.prefactor()
                * (Fractions.sign(k) == 0 ? 1 : psi.moment(Fractions.toDouble(k))));
      }
      return new HomogeneousAverage(
          request, kernel.degree(), psi.prefactor(), moments, Optional.empty(), Optional.of(psi));
    }
    double prefactor = Prefactor.of(kernel, distribution);
    for (BigFraction k : request.moments()) {
      moments.add(Prefactor.ofMoment(kernel, distribution, k));
    }
    Optional<PaperEstimate> estimate =
        distribution.family() == Distribution.Family.EXPONENTIAL
            ? Optional.of(PaperEstimate.of(kernel, request.quadratureOrder()))
            : Optional.empty();
    return new HomogeneousAverage(
        request, kernel.degree(), prefactor, moments, estimate, Optional.empty());
  }

  /** Tells whether the mean volume blows up in finite time. */
  public boolean gels() {
    return degree.compareToOne() > 0;
  }
}
