package io.github.avgkernel.routine;

/**
 * Data that is linear between its points, and level beyond them.
 *
 * @param xPoints the coordinates in x
 * @param yPoints the coordinates in y
 * @param values the values, with the last argument running fastest
 */
@SuppressWarnings("ArrayRecordComponent")
public record Interpolation(double[] xPoints, double[] yPoints, double[] values) {
  /** Returns the value of data with one argument. */
  public double along(double x) {
    int i = piece(xPoints, x);
    double s = share(xPoints, i, x);
    return blend(values[i], values[i + 1], s);
  }

  /** Returns the value of data with two arguments. */
  public double at(double x, double y) {
    int i = piece(xPoints, x);
    double s = share(xPoints, i, x);
    int j = piece(yPoints, y);
    double t = share(yPoints, j, y);
    int first = yPoints.length * i + j;
    double lower = blend(values[first], values[first + 1], t);
    double upper = blend(values[first + yPoints.length], values[first + yPoints.length + 1], t);
    return blend(lower, upper, s);
  }

  private static int piece(double[] points, double x) {
    return points.length == 2 ? 0 : new Search(points.length - 1).pieceAmong(points, x);
  }

  private static double share(double[] points, int i, double x) {
    return Math.max(0, Math.min(1, (x - points[i]) / (points[i + 1] - points[i])));
  }

  private static double blend(double from, double to, double share) {
    return (1 - share) * from + share * to;
  }
}
