package io.github.avgkernel.numeric.quadrature;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A composite Gauss-Legendre rule in double precision. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record GaussGrid(double[] nodes, double[] weights) {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  /** Cuts each interval between ascending edges into equal panels no wider than {@code width}. */
  public static GaussGrid over(double[] edges, double width, int pointsPerPanel) {
    GaussIntegrator rule;
    // The factory's cache of rules has no lock.
    synchronized (RULES) {
      rule = RULES.legendre(pointsPerPanel);
    }
    DoubleStream.Builder nodes = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int i = 1; i < edges.length; i++) {
      int panels = (int) Math.ceil((edges[i] - edges[i - 1]) / width);
      double half = (edges[i] - edges[i - 1]) / panels / 2;
      for (int j = 0; j < panels * pointsPerPanel; j++) {
        int panel = j / pointsPerPanel;
        nodes.add(edges[i - 1] + half * (2 * panel + 1 + rule.getPoint(j % pointsPerPanel)));
        weights.add(half * rule.getWeight(j % pointsPerPanel));
      }
    }
    return new GaussGrid(nodes.build().toArray(), weights.build().toArray());
  }

  /** Returns the number of points. */
  public int size() {
    return nodes.length;
  }

  /** Returns a node; they ascend. */
  public double node(int j) {
    return nodes[j];
  }

  /** Returns a node's weight. */
  public double weight(int j) {
    return weights[j];
  }
}
