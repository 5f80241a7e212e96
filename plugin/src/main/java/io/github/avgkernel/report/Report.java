package io.github.avgkernel.report;

import io.github.avgkernel.average.PaperEstimate;
import io.github.avgkernel.engine.HomogeneousAverage;
import io.github.avgkernel.engine.KernelRequest;
import io.github.avgkernel.engine.Result;
import io.github.avgkernel.engine.Rule;
import io.github.avgkernel.engine.TabulatedAverage;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.quadrature.LaguerreRule;
import io.github.avgkernel.table.Axis;
import io.github.avgkernel.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Collects results, and writes them in every format. */
public final class Report {
  /** The name of the page. */
  public static final String PAGE = "index.html";

  private static final int CURVE_POINTS = 200;

  final Dataset entries = new Dataset("entries", "definition");
  final Dataset rules = new Dataset("rules", "index", "node", "weight", "scaled_weight");
  final Dataset kernels =
      new Dataset("kernels", "degree", "exponent", "prefactor", "population_prefactor");
  final Dataset moments = new Dataset("moments", "moment", "prefactor");
  final Dataset convergence =
      new Dataset(
          "convergence",
          "order",
          "value",
          "increment",
          "slope",
          "remainder",
          "exact",
          "true_error");
  final Dataset curves =
      new Dataset("curves", "quantity", "axis", "held", "argument", "value", "table_error");
  final Dataset distributions = new Dataset("distributions", "eta", "psi");

  /** Adds a result under the name of its class. */
  public void add(String name, Result result) {
    entries.add(name).text(result.request().describe());
    if (result instanceof Rule rule) {
      addRule(name, rule.points());
    } else if (result instanceof HomogeneousAverage average) {
      addHomogeneous(name, average);
    } else {
      addTabulated(name, (TabulatedAverage) result);
    }
  }

  private void addRule(String name, LaguerreRule rule) {
    double[] nodes = rule.nodes();
    double[] weights = rule.weights();
    double[] scaledWeights = rule.scaledWeights();
    for (int i = 0; i < nodes.length; i++) {
      rules.add(name).numbers(i, nodes[i], weights[i], scaledWeights[i]);
    }
  }

  private void addHomogeneous(String name, HomogeneousAverage average) {
    KernelRequest request = average.request();
    double exact = 2 * average.prefactor();

    kernels
        .add(name)
        .text("q = " + average.degree())
        .numbers(average.degree().toDouble(), average.prefactor(), exact);
    for (int i = 0; i < request.moments().size(); i++) {
      moments
          .add(name)
          .numbers(Fractions.toDouble(request.moments().get(i)), average.momentPrefactors().get(i));
    }
    for (PaperEstimate estimate : average.estimates()) {
      convergence
          .add(name)
          .numbers(
              estimate.order(),
              estimate.value(),
              estimate.increment(),
              estimate.slope(),
              estimate.remainder(),
              exact,
              Math.abs(estimate.value() - exact));
    }
    if (average.selfPreserving().isPresent()) {
      addDistribution(
          name,
          eta -> StrictMath.exp(average.selfPreserving().get().psi().logPsi(StrictMath.log(eta))));
    } else if (!request.distribution().isMonodisperse()) {
      addDistribution(name, request.distribution()::density);
    }
  }

  private void addTabulated(String name, TabulatedAverage average) {
    KernelRequest request = average.request();

    addCurves(name, "average kernel", average.average(), average);
    average
        .moments()
        .forEach(
            (k, table) -> addCurves(name, "rate of moment " + Fractions.text(k), table, average));
    if (!request.hasWidthAxis() && !request.distribution().isMonodisperse()) {
      addDistribution(name, request.distribution()::density);
    }
  }

  private void addDistribution(String name, DoubleUnaryOperator psi) {
    Axis range = new Axis("eta", 1e-4, 100);
    for (int i = 0; i <= 240; i++) {
      double eta = Double.parseDouble(Decimals.rounded(range.at(i / 240.0), 6));
      distributions.add(name).numbers(eta, psi.applyAsDouble(eta));
    }
  }

  /** Samples a table along each axis, with the others held at their middles. */
  private void addCurves(String name, String quantity, Table table, TabulatedAverage average) {
    List<Axis> axes = average.request().axes();
    for (int along = 0; along < axes.size(); along++) {
      double[] point = new double[axes.size()];
      List<String> held =
          new ArrayList<>(average.degree().isPresent() ? List.of("u = 1") : List.of());
      for (int i = 0; i < point.length; i++) {
        Axis axis = axes.get(i);
        point[i] =
            Math.max(
                axis.min(),
                Math.min(axis.max(), Double.parseDouble(Decimals.rounded(axis.at(0.5), 4))));
        if (i != along) {
          held.add(axis.name() + " = " + Decimals.plain(point[i]));
        }
      }
      for (int i = 0; i <= CURVE_POINTS; i++) {
        point[along] = axes.get(along).at((double) i / CURVE_POINTS);
        curves
            .add(name)
            .text(quantity)
            .text(axes.get(along).name())
            .text(String.join(", ", held))
            .numbers(point[along], table.at(point), average.error());
      }
    }
  }

  /** Returns each file's name and text. The names are the same for every configuration. */
  public Map<String, String> files(String title) {
    List<Dataset> all =
        List.of(entries, rules, kernels, moments, convergence, curves, distributions);
    Map<String, String> files = new LinkedHashMap<>();
    files.put(PAGE, new HtmlPage(this).write(title));
    files.put("report.json", DataFiles.json(title, all));
    all.forEach(dataset -> files.put(dataset.name() + ".csv", DataFiles.csv(dataset)));
    return files;
  }
}
