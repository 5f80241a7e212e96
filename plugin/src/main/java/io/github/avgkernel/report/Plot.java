package io.github.avgkernel.report;

import io.github.avgkernel.expression.Spelling;
import io.github.avgkernel.numeric.Decimals;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A line plot as SVG. It measures no text, so it needs no font. */
final class Plot {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 350;
  private static final int LEFT = 84;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 54;
  private static final int BOTTOM = HEIGHT - 46;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart, each with its own dash. */
  private static final List<String> STROKES =
      List.of(
          "stroke=\"#0072b2\"",
          "stroke=\"#d55e00\" stroke-dasharray=\"7 4\"",
          "stroke=\"#009e73\" stroke-dasharray=\"2 3\"");

  private final String title;
  private final List<Dataset.Row> rows;
  private final String xColumn;
  private final String xLabel;
  private final Map<String, double[]> lines = new LinkedHashMap<>();

  Plot(String title, List<Dataset.Row> rows, String xColumn, String xLabel) {
    this.title = title;
    this.rows = rows;
    this.xColumn = xColumn;
    this.xLabel = xLabel;
  }

  /** Adds one of up to three lines: the size of a column's values. */
  Plot line(String column, String label) {
    lines.put(
        label, rows.stream().mapToDouble(row -> Math.abs(row.get(column).number())).toArray());
    return this;
  }

  String svg(boolean preferLogarithmic) {
    double[] xs = rows.stream().mapToDouble(row -> row.get(xColumn).number()).toArray();
    PlotScale x = new PlotScale(xs, xs[0] > 0, 0);
    PlotScale y =
        new PlotScale(
            lines.values().stream().flatMapToDouble(Arrays::stream).toArray(),
            preferLogarithmic,
            0.05);
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%1$d\""
                    + " role=\"img\" font-family=\"sans-serif\" font-size=\"12\">\n",
                WIDTH, HEIGHT));
    svg.append(Markup.element("title", title))
        .append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n")
        .append(text(WIDTH / 2.0, 18, "middle", Spelling.shorten(title, 72)));
    for (double tick : x.ticks()) {
      double at = LEFT + (RIGHT - LEFT) * x.share(tick);
      svg.append(format("<path d=\"M%.1f %dV%d\" stroke=\"#ddd\"/>\n", at, TOP, BOTTOM))
          .append(text(at, BOTTOM + 17, "middle", Decimals.rounded(tick, 11)));
    }
    for (double tick : y.ticks()) {
      double at = BOTTOM - (BOTTOM - TOP) * y.share(tick);
      svg.append(format("<path d=\"M%d %.1fH%d\" stroke=\"#ddd\"/>\n", LEFT, at, RIGHT))
          .append(text(LEFT - 6, at + 4, "end", Decimals.rounded(tick, 11)));
    }
    svg.append(
            format(
                "<path d=\"M%d %dH%dV%dH%1$dZ\" fill=\"none\" stroke=\"#555\"/>\n",
                LEFT, TOP, RIGHT, BOTTOM))
        .append(text((LEFT + RIGHT) / 2.0, HEIGHT - 10, "middle", xLabel));
    int index = 0;
    for (Map.Entry<String, double[]> line : lines.entrySet()) {
      int legend = LEFT + 140 * index;
      svg.append(
              format(
                  "<path d=\"M%d %dh24%s\" fill=\"none\" stroke-width=\"2\" %s/>\n",
                  legend, TOP - 14, path(xs, x, line.getValue(), y), STROKES.get(index++)))
          .append(text(legend + 30, TOP - 10, "start", line.getKey()));
    }
    return svg.append("</svg>\n").toString();
  }

  /** Leaves a gap where a value cannot be drawn. */
  private static String path(double[] xs, PlotScale x, double[] ys, PlotScale y) {
    StringBuilder path = new StringBuilder();
    boolean penDown = false;
    for (int i = 0; i < xs.length; i++) {
      boolean drawable = Double.isFinite(y.share(ys[i]));
      if (drawable) {
        path.append(
            format(
                "%s%.1f %.1f",
                penDown ? "L" : "M",
                LEFT + (RIGHT - LEFT) * x.share(xs[i]),
                BOTTOM - (BOTTOM - TOP) * y.share(ys[i])));
      }
      penDown = drawable;
    }
    return path.toString();
  }

  private static String text(double x, double y, String anchor, String text) {
    return format(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
        x, y, anchor, Markup.escape(text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
