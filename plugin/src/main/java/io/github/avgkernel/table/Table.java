package io.github.avgkernel.table;

import java.util.List;

/**
 * A function of one sign, on a grid of cells. In each it is a factor times the exponential of a
 * polynomial in the axes' coordinates. The generated lookup does the same arithmetic as {@link
 * #at}.
 */
public final class Table {
  private final List<Pieces> axes;
  private final int terms;
  private final double[] data;

  Table(List<Pieces> axes, int terms, double[] data) {
    this.axes = List.copyOf(axes);
    this.terms = terms;
    this.data = data;
  }

  /** Returns the axes. */
  public List<Pieces> axes() {
    return axes;
  }

  /** Returns the number of powers along each axis. */
  public int terms() {
    return terms;
  }

  /** Returns the numbers per cell: the factor, then the coefficients. */
  public int cellSize() {
    return stride(-1) + 1;
  }

  /** Returns the distance between the coefficients of neighbouring powers along an axis. */
  public int stride(int axis) {
    return (int) StrictMath.pow(terms, axes.size() - 1 - axis);
  }

  /** Returns the cells' numbers. Among cells and among coefficients, the last axis runs fastest. */
  public double[] data() {
    return data.clone();
  }

  /** Returns the value at a point in range. */
  public double at(double... point) {
    double[] t = new double[point.length];
    int cell = 0;
    for (int i = 0; i < point.length; i++) {
      int piece = axes.get(i).pieceOf(point[i]);
      t[i] = axes.get(i).coordinate(point[i], piece);
      cell = cell * axes.get(i).count() + piece;
    }
    int start = cell * cellSize();
    return data[start] * StrictMath.exp(polynomial(start + 1, cellSize() - 1, t, 0));
  }

  private double polynomial(int start, int length, double[] t, int axis) {
    int stride = length / terms;
    double sum = 0;
    for (int k = terms - 1; k >= 0; k--) {
      sum =
          sum * t[axis]
              + (stride == 1
                  ? data[start + k]
                  : polynomial(start + k * stride, stride, t, axis + 1));
    }
    return sum;
  }
}
