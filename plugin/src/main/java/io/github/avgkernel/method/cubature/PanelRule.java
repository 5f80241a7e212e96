package io.github.avgkernel.method.cubature;

import io.github.avgkernel.numeric.ErrorBudget;
import io.github.avgkernel.numeric.quadrature.GaussLegendre;
import io.github.avgkernel.numeric.quadrature.Legendre;
import java.util.List;

/**
 * Chooses the Gauss-Legendre rule for one panel of a cell. Dense data cuts a cell into so many
 * panels that a few points do for each.
 */
final class PanelRule {
  static final List<GaussLegendre> SHORT = List.of(new GaussLegendre(4), new GaussLegendre(8));

  private PanelRule() {}

  /**
   * Returns the rule for a stretch of a cell's coordinate. On a density that the cell resolves, n
   * points err by less than half the stretch to the power 2n.
   */
  static GaussLegendre on(double from, double to, double target) {
    // Towards the ends of a cell, polynomials turn faster by the root of this.
    double slowness = 1 - Math.max(from * from, to * to);
    double power = (to - from) * (to - from) / 4 / slowness;
    power *= power;
    for (GaussLegendre rule : SHORT) {
      power *= power;
      if (power < ErrorBudget.negligible(target)) {
        return rule;
      }
    }
    return Legendre.RULE;
  }

  /** Returns the rule with twice the points of a short one. */
  static GaussLegendre after(GaussLegendre rule) {
    return rule == SHORT.get(0) ? SHORT.get(1) : Legendre.RULE;
  }
}
