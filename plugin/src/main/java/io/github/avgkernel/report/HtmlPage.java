package io.github.avgkernel.report;

import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.report.Dataset.Row;
import java.util.List;
import java.util.Map;

/** The report as one page that needs no other file. */
final class HtmlPage {
  private static final int MAX_RULE_ROWS = 64;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      """;
  private static final String STYLE =
      """
      body{font:15px/1.5 sans-serif;color:#222;background:#fff;max-width:1080px;margin:2em auto;padding:0 1em}
      h2{margin-top:1.8em;border-bottom:1px solid #ccc}
      div{overflow-x:auto}
      table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:14px}
      th,td{padding:.2em .7em;text-align:left;vertical-align:top;border-bottom:1px solid #e4e4e4}
      svg{max-width:100%;margin:.5em .5em 0 0}
      """;

  private final Report report;
  private final StringBuilder html = new StringBuilder();

  HtmlPage(Report report) {
    this.report = report;
  }

  String write(String title) {
    html.append(HEAD)
        .append(Markup.element("title", "avgkernel report: " + title))
        .append("<style>\n")
        .append(STYLE)
        .append("</style>\n</head>\n<body>\n")
        .append(Markup.element("h1", "avgkernel report: " + title))
        .append(
            Markup.element(
                "p",
                "Tables and figures are numbered as in Xie Mingliang's paper on the average kernel"
                    + " by Gauss-Laguerre quadrature. The CSV and JSON files beside this page hold"
                    + " the same numbers, to full precision."));
    table(report.entries.rows(), 0, "name", "Class", "definition", "Definition");
    rules();
    estimates();
    kernels();
    convergence();
    curves();
    if (section(
        report.distributions,
        "Size distributions",
        "η is a particle's volume over the mean volume. Both ∫ψ and ∫ηψ are 1.")) {
      byName(report.distributions)
          .forEach(
              (name, rows) ->
                  html.append(new Plot(name, rows, "eta", "η").line("psi", "ψ(η)").svg(false)));
    }
    return html.append("</body>\n</html>\n").toString();
  }

  private static Map<String, List<Row>> byName(Dataset dataset) {
    return Dataset.group(dataset.rows(), "name");
  }

  private boolean section(Dataset dataset, String heading, String introduction) {
    if (!dataset.rows().isEmpty()) {
      html.append(Markup.element("h2", heading)).append(Markup.element("p", introduction));
    }
    return !dataset.rows().isEmpty();
  }

  private void rules() {
    if (section(
        report.rules,
        "Table 1. Nodes and weights",
        "Each value is the double nearest the true one. The scaled weight is w·e^x·x^(−α).")) {
      byName(report.rules)
          .forEach(
              (name, rows) -> {
                boolean whole = rows.size() <= MAX_RULE_ROWS;
                html.append(rows.size() <= 12 ? "<details open>" : "<details>")
                    .append(
                        Markup.element(
                            "summary",
                            name
                                + (whole
                                    ? ""
                                    : " (the first "
                                        + MAX_RULE_ROWS
                                        + " of "
                                        + rows.size()
                                        + " points; rules.csv has all)")));
                table(
                    whole ? rows : rows.subList(0, MAX_RULE_ROWS),
                    0,
                    "index",
                    "i",
                    "node",
                    "Node x",
                    "weight",
                    "Weight w",
                    "scaled_weight",
                    "Scaled weight");
                html.append("</details>\n");
              });
    }
  }

  private void estimates() {
    if (section(
        report.convergence,
        "Table 2. The paper's method",
        "Qₙ is the tensor rule of order n, εₙ its last step, C the slope of εₙ, and R the paper's"
            + " estimate of the error. R is no bound: compare the true error.")) {
      table(
          byName(report.convergence).values().stream()
              .map(rows -> rows.get(rows.size() - 1))
              .toList(),
          8,
          "name",
          "Class",
          "order",
          "n",
          "increment",
          "εₙ",
          "slope",
          "C",
          "value",
          "Qₙ",
          "remainder",
          "R",
          "exact",
          "Exact 2p",
          "true_error",
          "True error");
    }
  }

  private void kernels() {
    if (section(
        report.kernels,
        "Table 3. Average kernels",
        "The average kernel is p·u^q, and dN/dt = −K·p·u^q·N². The mean over all pairs is twice"
            + " that.")) {
      table(
          report.kernels.rows(),
          0,
          "name",
          "Class",
          "degree",
          "Degree",
          "prefactor",
          "p",
          "population_prefactor",
          "2p");
    }
    if (section(
        report.moments, "Moments", "The moment of order k follows dMₖ/dt = K·pₖ·u^(q+k)·N².")) {
      table(report.moments.rows(), 0, "name", "Class", "moment", "k", "prefactor", "pₖ");
    }
  }

  private void convergence() {
    if (section(
        report.convergence,
        "Figure 1. Convergence of the paper's method",
        "A logarithmic axis leaves out values that are zero or infinite.")) {
      byName(report.convergence)
          .forEach(
              (name, rows) ->
                  html.append("<div>")
                      .append(
                          new Plot(name + ": the tensor rule", rows, "order", "order n")
                              .line("value", "Qₙ")
                              .line("exact", "exact 2p")
                              .svg(false))
                      .append(
                          new Plot(name + ": its errors", rows, "order", "order n")
                              .line("increment", "step εₙ")
                              .line("true_error", "true error")
                              .line("remainder", "estimate R")
                              .svg(true))
                      .append("</div>\n"));
    }
  }

  private void curves() {
    if (section(
        report.curves,
        "Tabulated kernels",
        "Each curve follows one axis, with the others held at their middles.")) {
      byName(report.curves)
          .forEach(
              (name, all) -> {
                html.append(Markup.element("h3", name))
                    .append(
                        Markup.element(
                            "p",
                            "Largest relative error found: "
                                + Decimals.bound(all.get(0).get("table_error").number())
                                + "."));
                Dataset.group(all, "quantity")
                    .forEach(
                        (quantity, ofQuantity) ->
                            Dataset.group(ofQuantity, "axis")
                                .forEach(
                                    (axis, rows) -> {
                                      String held = rows.get(0).get("held").text();
                                      String label =
                                          (rows.get(0).get("value").number() < 0
                                                  ? "minus the "
                                                  : "")
                                              + quantity;
                                      html.append(
                                          new Plot(
                                                  name + (held.isEmpty() ? "" : " at " + held),
                                                  rows,
                                                  "argument",
                                                  axis)
                                              .line("value", label)
                                              .svg(true));
                                    }));
              });
    }
  }

  /** Takes the digits of numbers, or 0 for all, and then each column with its heading. */
  private void table(List<Row> rows, int digits, String... columns) {
    html.append("<div><table>\n<tr>");
    for (int i = 1; i < columns.length; i += 2) {
      html.append(Markup.element("th", columns[i]));
    }
    for (Row row : rows) {
      html.append("</tr><tr>");
      for (int i = 0; i < columns.length; i += 2) {
        Dataset.Cell cell = row.get(columns[i]);
        html.append(
            Markup.element(
                "td",
                digits > 0 && Double.isFinite(cell.number())
                    ? Decimals.rounded(cell.number(), digits)
                    : cell.text()));
      }
    }
    html.append("</tr></table></div>\n");
  }
}
