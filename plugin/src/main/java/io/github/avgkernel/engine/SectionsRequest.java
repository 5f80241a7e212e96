package io.github.avgkernel.engine;

import io.github.avgkernel.method.sectional.SectionGrid;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A checked request for a kernel's coefficients on a grid of sections.
 *
 * @param kernel the kernel with its axes, which are all parameters. Its distribution does not
 *     count.
 * @param grid the sections
 */
public record SectionsRequest(KernelRequest kernel, SectionGrid grid) implements Request {

  public static final int MAX_AXES = 3;

  @Override
  public String describe() {
    StringJoiner edges = new StringJoiner(" ");
    for (BigFraction edge : grid.edges()) {
      edges.add(Fractions.text(edge));
    }
    return "%s, sections of degree %s with the edges %s%s"
        .formatted(kernel.describeKernel(), grid.degree(), edges, kernel.settings().describe());
  }

  /** Returns the grid in a few words. */
  public String describeGrid() {
    String range = Decimals.plain(grid.edge(0)) + " to " + Decimals.plain(grid.edge(grid.count()));
    String count = grid.count() + (grid.count() == 1 ? " section" : " sections");
    return count + " of degree " + grid.degree() + " from " + range;
  }

  @Override
  public String brief() {
    return kernel.briefKernel() + ", " + describeGrid();
  }

  @Override
  public List<String> understood() {
    return Request.understood(describeGrid(), kernel.data());
  }
}
