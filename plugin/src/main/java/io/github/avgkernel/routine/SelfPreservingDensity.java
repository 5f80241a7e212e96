package io.github.avgkernel.routine;

/**
 * A self-preserving distribution: a series between two values of ln(eta), summed by Clenshaw's
 * recurrence, and beyond them the asymptotic form of each tail.
 *
 * @param logPsi the Chebyshev series of ln(psi) in ln(eta)
 * @param degree that of the kernel
 * @param growth how fast the lower tail steepens, or 0 if it does not
 */
@SuppressWarnings("ArrayRecordComponent")
public record SelfPreservingDensity(
    double[] logPsi,
    double low,
    double high,
    double degree,
    double lowTail,
    double growth,
    double highTail) {
  /** Returns its value. */
  public double psi(double eta) {
    double x = StrictMath.log(Math.max(Double.MIN_NORMAL, Math.min(eta, Densities.FAR)));
    double inside = Math.max(low, Math.min(high, x));
    double t = (2 * inside + (-low - high)) / (high - low);
    double next = 0;
    double after = 0;
    for (int k = logPsi.length - 1; k >= 1; k--) {
      double current = logPsi[k] + 2 * t * next - after;
      after = next;
      next = current;
    }
    double series = logPsi[0] + t * next - after;
    if (x > inside) {
      double tail = highTail * StrictMath.expm1(x - inside);
      return StrictMath.exp(series - (degree == 0 ? tail : tail + degree * (x - inside)));
    }
    if (growth > 0) {
      double steep = Math.min(StrictMath.log(Densities.FAR), growth * (inside - x));
      return StrictMath.exp(series - lowTail * StrictMath.expm1(steep));
    }
    return StrictMath.exp(series);
  }
}
