package io.github.avgkernel.cubature;

import io.github.avgkernel.distribution.Density;
import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.numeric.Real;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A population at one point of the axes, span by span. */
final class DensitySlices {
  /** The size of every particle, or null if they differ. */
  final Real size;

  private final Density density;
  private final Map<Span, Density.Slice> known = new ConcurrentHashMap<>();

  DensitySlices(Population population, List<Real> values) {
    boolean isPoint = population.isLognormal() && values.get(1).add(-1).isZero();
    size = isPoint ? values.get(0) : null;
    density = isPoint ? null : population.density(values);
  }

  Density.Slice over(Span span) {
    Density.Slice slice = known.get(span);
    if (slice == null) {
      slice = density == null ? Density.whole(span.radius) : span.slice(density);
      known.put(span, slice);
    }
    return slice;
  }

  /** Returns the logarithm of the density at the logarithm of a size, in a slice. */
  double logAt(Density.Slice slice, double log) {
    return slice.side == 0 ? slice.logHeight : density.logAt(log);
  }
}
