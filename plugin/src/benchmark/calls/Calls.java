package calls;

import java.util.Locale;
import java.util.function.BiConsumer;

/** Times each generated call against its peer. */
public final class Calls {
  private static final int POINTS = 4096;
  private static final int ROUNDS = 301;
  private static final double[] LOW = {3e-9, 3e-8, 1.2, 1.2, 200, 1e4, 1000, 1e-28, 749, 1000};
  private static final double[] HIGH = {2e-7, 3e-6, 2.2, 2.2, 320, 1.1e5, 2600, 1e-14, 74900, 1e5};
  private static final double[][] PATH = new double[POINTS][LOW.length];
  private static final double[] OUT = new double[9];

  private Calls() {}

  /** Takes the step along the path. */
  public static void main(String[] arguments) {
    double step = Double.parseDouble(arguments[0]);
    for (int n = 0; n < POINTS; n++) {
      for (int k = 0; k < LOW.length; k++) {
        PATH[n][k] =
            LOW[k] * Math.pow(HIGH[k] / LOW[k], 0.5 + 0.49 * Math.sin(n * step * Math.sqrt(k + 1)));
      }
    }
    compare(
        "two modes",
        (x, out) -> OwnModes.rates(x[0], x[1], x[2], x[3], x[4], x[5], x[6], out),
        (x, out) -> PeerModes.rates(x[0], x[1], x[2], x[3], x[4], x[5], x[6], out));
    compare(
        "one mode",
        (x, out) -> out[0] = OwnMode.rate(x[0], x[2], x[4], x[5], x[6]),
        (x, out) -> out[0] = PeerMode.rate(x[0], x[2], x[4], x[5], x[6]));
    compare(
        "nine outputs",
        (x, out) -> OwnSnow.rates(x[8], x[9], out),
        (x, out) -> PeerSnow.rates(x[8], x[9], out));
    compare(
        "three axes",
        (x, out) -> out[0] = OwnFuchs.averageKernel(x[7], x[4], x[5]),
        (x, out) -> out[0] = PeerFuchs.averageKernel(x[7], x[4], x[5]));
  }

  private static void compare(
      String name, BiConsumer<double[], double[]> own, BiConsumer<double[], double[]> peer) {
    double ours = Double.POSITIVE_INFINITY;
    double theirs = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      ours = Math.min(ours, nanoseconds(own));
      theirs = Math.min(theirs, nanoseconds(peer));
    }
    System.out.printf(
        Locale.ROOT, "  %-13s %7.1f ns %7.1f ns %5.2f%n", name, ours, theirs, ours / theirs);
  }

  private static double nanoseconds(BiConsumer<double[], double[]> call) {
    long start = System.nanoTime();
    for (double[] point : PATH) {
      call.accept(point, OUT);
    }
    return (double) (System.nanoTime() - start) / POINTS;
  }
}
