package io.github.avgkernel.cubature;

import io.github.avgkernel.numeric.Real;
import io.github.avgkernel.tape.Batch;
import io.github.avgkernel.tape.Tape;

/**
 * Evaluates a cell's tape on grids: in double precision, and again where that cancels or overflows.
 */
final class Sampler {
  final double[][] values;

  /** A bound on the error of each output's values. */
  final double[] noise;

  /** The largest size of each output's values. */
  final double[] largest;

  /** The power of two that is the unit of each output. */
  final long[] exponents;

  private final Integrand integrand;
  private final Tape tape;
  private final Span[] spans;
  private final double[][] errors;
  private final Batch batch;
  private final boolean isBeyondDoubles;

  /** Takes the evaluator of the tape, which sets the shape of the grids. */
  Sampler(Integrand integrand, Tape tape, Span x, Span y, Batch batch) {
    this.integrand = integrand;
    this.tape = tape;
    spans = new Span[] {x, y};
    int outputs = tape.outputCount();
    values = new double[outputs][batch.size()];
    errors = new double[outputs][batch.size()];
    noise = new double[outputs];
    largest = new double[outputs];
    exponents = new long[outputs];
    this.batch = batch;
    boolean isBeyond = Math.max(x.reach(), y.reach()) > 1000;
    double[] room = new double[tape.size()];
    for (int j = 0; j < outputs; j++) {
      double size =
          Math.abs(
              tape.value(
                  tape.output(j),
                  new double[] {x.at(0.3), y.at(-0.2)},
                  new byte[tape.size()],
                  room));
      if (isBeyond || !(size < 1e250 && size > 1e-250)) {
        double log =
            tape.precise(new Real[] {x.exactAt(0.3), y.exactAt(-0.2)}, new byte[tape.size()])[j]
                .logMagnitude();
        // A value that is small only because it is far down a peak's flank gives no unit.
        boolean isUnit =
            Double.isFinite(log)
                && (log > 570 || (log < -570 && Math.max(x.distance(), y.distance()) > 256));
        exponents[j] = isUnit ? Math.round(log / StrictMath.log(2)) : 0;
      }
      isBeyond |= exponents[j] != 0;
    }
    isBeyondDoubles = isBeyond;
  }

  /**
   * Evaluates at coordinates in each span.
   *
   * @param target the relative error to aim at, which a bound on rounding overstates
   * @param negligible for each output, an error that does not matter
   */
  void run(double[] s, double[] t, byte[] signs, double target, double[] negligible) {
    integrand.budget.spend((long) tape.size() * (values[0].length + 20));
    batch.run(sizes(spans[0], s), sizes(spans[1], t), signs);
    double[] allowed = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      System.arraycopy(batch.values(j), 0, values[j], 0, values[j].length);
      System.arraycopy(batch.errors(j), 0, errors[j], 0, values[j].length);
      double most = 0;
      for (int i = 0; i < values[j].length; i++) {
        double size = Math.abs(values[j][i]);
        most = size > most && size > errors[j][i] ? size : most;
      }
      allowed[j] =
          Math.max(target < 1e-12 ? target : 8 * target, 2e-14) * most + negligible[j] + 1e-299;
      noise[j] = 0;
      largest[j] = 0;
    }
    for (int i = 0; i < values[0].length; i++) {
      boolean isGood = !isBeyondDoubles && integrand.looksSound(values, errors, i);
      for (int j = 0; j < values.length; j++) {
        isGood &= errors[j][i] <= allowed[j] && Math.abs(values[j][i]) < 1e300;
      }
      if (!isGood) {
        repeat(i, s[i / t.length], t[i % t.length], signs);
      }
    }
    for (int j = 0; j < values.length; j++) {
      for (int i = 0; i < values[j].length; i++) {
        noise[j] = errors[j][i] <= noise[j] ? noise[j] : errors[j][i];
        largest[j] = Math.abs(values[j][i]) <= largest[j] ? largest[j] : Math.abs(values[j][i]);
      }
    }
  }

  private void repeat(int index, double s, double t, byte[] signs) {
    Real[] precise = integrand.precise(tape, spans[0].exactAt(s), spans[1].exactAt(t), signs);
    for (int j = 0; j < values.length; j++) {
      Real scaled = precise[j].scalb(-exponents[j]);
      boolean isKnown = Double.isFinite(scaled.toDouble());
      values[j][index] = isKnown ? scaled.toDouble() : 0;
      errors[j][index] =
          isKnown
              ? scaled.error().toDouble() + 0x1p-53 * Math.abs(scaled.toDouble())
              : Double.POSITIVE_INFINITY;
    }
  }

  private static double[] sizes(Span span, double[] coordinates) {
    double[] sizes = new double[coordinates.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = span.at(coordinates[i]);
    }
    return sizes;
  }
}
