package io.github.avgkernel.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Globally adaptive quadrature in double precision: the panel with the largest error is refined.
 */
public final class AdaptiveSum {
  private static final int MAX_REFINEMENTS = 1500;

  /**
   * One part of an integral.
   *
   * @param value its estimate
   * @param error the part of its error that refining reduces
   * @param noise the part that stays
   * @param parts gives the panels that replace it
   */
  public record Panel(double value, double error, double noise, Supplier<List<Panel>> parts) {}

  private final List<Panel> panels = new ArrayList<>();
  private int refinements;
  private double value;
  private double error;
  private double noise;

  /** Adds a panel. */
  public void add(Panel panel) {
    panels.add(panel);
  }

  /** Refines until the relative error meets the target, or the work reaches its limit. */
  public void refine(double target) {
    while (true) {
      value = 0;
      error = 0;
      noise = 0;
      int worst = 0;
      for (int i = 0; i < panels.size(); i++) {
        Panel panel = panels.get(i);
        value += panel.value;
        error += panel.error;
        noise += panel.noise;
        worst = panel.error > panels.get(worst).error ? i : worst;
      }
      if (!(error > target * Math.abs(value) + noise + Double.MIN_NORMAL)
          || refinements++ >= MAX_REFINEMENTS) {
        return;
      }
      panels.addAll(panels.remove(worst).parts.get());
    }
  }

  /** Returns the integral, as of the last {@link #refine}. */
  public double value() {
    return value;
  }

  /** Returns its estimated error. */
  public double error() {
    return error + noise;
  }
}
