package io.github.avgkernel.engine;

import io.github.avgkernel.distribution.Distribution;
import io.github.avgkernel.expression.Grid;
import io.github.avgkernel.expression.parse.Expression;
import io.github.avgkernel.expression.parse.Spelling;
import io.github.avgkernel.kernel.BuiltIn;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.table.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A checked request for one kernel's averages.
 *
 * @param builtIn the catalogue entry, unless the user wrote the expression
 * @param expression the kernel, whose free parameters are the parameter axes in their order
 * @param parameters the parameters that have a value
 * @param distribution the distribution, whose width an axis overrides
 * @param moments the orders k of the moments
 * @param data the functions that are data
 * @param settings the axes, with u first, and how to cover them
 * @param quadratureOrder the points per axis of the paper's method
 */
public record KernelRequest(
    Optional<BuiltIn> builtIn,
    Expression expression,
    SortedMap<String, BigFraction> parameters,
    Distribution distribution,
    List<BigFraction> moments,
    List<Grid> data,
    AxisSettings settings,
    int quadratureOrder)
    implements Request {
  /** The name of the mean volume's axis. */
  public static final String MEAN_VOLUME = "u";

  /**
   * Tells whether an axis of this name is a parameter of the kernel, and not of the distribution.
   */
  public static boolean isParameter(String name) {
    return !name.equals(MEAN_VOLUME) && !name.equals("shape") && !name.equals("sigmaG");
  }

  /** Returns the axes, which are none for a single prefactor. */
  public List<Axis> axes() {
    return settings.axes();
  }

  /** Returns the axes that are parameters of the kernel. */
  public List<Axis> parameterAxes() {
    List<Axis> chosen = new ArrayList<>();
    for (Axis axis : axes()) {
      if (isParameter(axis.name())) {
        chosen.add(axis);
      }
    }
    return chosen;
  }

  /** Tells whether the mean volume is an axis. */
  public boolean hasVolumeAxis() {
    return !axes().isEmpty() && axes().get(0).name().equals(MEAN_VOLUME);
  }

  /** Tells whether an axis gives the distribution's width. */
  public boolean hasWidthAxis() {
    return axes().size() > parameterAxes().size() + (hasVolumeAxis() ? 1 : 0);
  }

  /** Names the distribution, with its width unless an axis gives that. */
  public String describeDistribution() {
    String name = distribution.family().id() + " distribution";
    String width = distribution.family().widthName();
    return width.isEmpty() || hasWidthAxis()
        ? name
        : name + " with " + width + " = " + Fractions.text(distribution.width());
  }

  @Override
  public String describe() {
    StringBuilder text =
        new StringBuilder(builtIn.isPresent() ? builtIn.get().id() : "beta = " + expression.text());
    text.append(Request.describe(parameters, data));
    text.append(", ").append(describeDistribution());
    for (BigFraction moment : moments) {
      text.append(", moment ").append(Fractions.text(moment));
    }
    if (!axes().isEmpty()) {
      text.append(settings.describe());
    } else if (distribution.family() == Distribution.Family.EXPONENTIAL) {
      text.append(", quadrature order ").append(quadratureOrder);
    }
    return text.toString();
  }

  @Override
  public String brief() {
    return (builtIn.isPresent() ? builtIn.get().id() : Spelling.shorten(expression.text(), 40))
        + ", "
        + describeDistribution();
  }
}
