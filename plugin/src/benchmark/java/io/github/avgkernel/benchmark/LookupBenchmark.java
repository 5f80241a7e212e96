package io.github.avgkernel.benchmark;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.tag;

import io.github.avgkernel.Generated;
import io.github.avgkernel.Models;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The generated Fuchs classes at run time, on random arguments. Constant handles are inlined. */
@Fork(1)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
@State(Scope.Thread)
public class LookupBenchmark {
  private static final int POINTS = 4096;
  private static final Generated FUCHS = generate(TableBenchmark.ONE_AXIS);
  private static final MethodHandle KERNEL = handle(FUCHS, "kernel");
  private static final MethodHandle LOOKUP = handle(FUCHS, "averageKernel");
  private static final double[][] RULE = RuleBenchmark.rule(32);

  /** Fitted only by the benchmark that needs it. */
  private static final class ThreeAxes {
    static final MethodHandle LOOKUP = handle(generate(TableBenchmark.THREE_AXES), "averageKernel");
  }

  private static final class TwoAxesCoarse {
    static final MethodHandle LOOKUP =
        handle(
            generate(
                builtIn("fuchs")
                    + tag("parameters", tag("pressure", "101325") + tag("particleDensity", "1000"))
                    + axes("u 1e-28 1e-14", "temperature 200 320")
                    + tag("tolerance", "1e-6")),
            "averageKernel");
  }

  private static final class ThreeAxesCoarse {
    static final MethodHandle LOOKUP =
        handle(generate(TableBenchmark.THREE_AXES + tag("tolerance", "1e-6")), "averageKernel");
  }

  private static final class SevenAxes {
    static final MethodHandle RATE =
        handle(
            Generated.collision(
                Path.of("target"), Models.MODES + Models.SEVEN_AXES + tag("tolerance", "1e-3")),
            "rate");
  }

  private final double[] shares = new Random(4).doubles(POINTS + 4).toArray();
  private final double[] volumes =
      new Random(1).doubles(POINTS, -27.9, -14.1).map(x -> Math.pow(10, x)).toArray();
  private final double[] temperatures = new Random(2).doubles(POINTS, 200, 320).toArray();
  private final double[] pressures = new Random(3).doubles(POINTS, 1e4, 1.1e5).toArray();
  private int index;

  private static Generated generate(String xml) {
    return Generated.kernel(Path.of("target"), xml);
  }

  static MethodHandle handle(Generated type, String name) {
    try {
      return MethodHandles.publicLookup().unreflect(type.method(name));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  static double lookup(double u) throws Throwable {
    return (double) LOOKUP.invokeExact(u);
  }

  static double sum(double u) throws Throwable {
    double sum = 0;
    for (int i = 0; i < 32; i++) {
      for (int j = 0; j < 32; j++) {
        sum +=
            RULE[1][i] * RULE[1][j] * (double) KERNEL.invokeExact(u * RULE[0][i], u * RULE[0][j]);
      }
    }
    return sum / 2;
  }

  private double nextVolume() {
    index = (index + 1) % POINTS;
    return volumes[index];
  }

  @Benchmark
  public double fuchsKernel() throws Throwable {
    return (double) KERNEL.invokeExact(nextVolume(), volumes[POINTS - 1 - index]);
  }

  @Benchmark
  public double oneAxis() throws Throwable {
    return lookup(nextVolume());
  }

  @Benchmark
  public double threeAxes() throws Throwable {
    return (double)
        ThreeAxes.LOOKUP.invokeExact(nextVolume(), temperatures[index], pressures[index]);
  }

  @Benchmark
  public double twoAxesCoarse() throws Throwable {
    return (double) TwoAxesCoarse.LOOKUP.invokeExact(nextVolume(), temperatures[index]);
  }

  @Benchmark
  public double threeAxesCoarse() throws Throwable {
    return (double)
        ThreeAxesCoarse.LOOKUP.invokeExact(nextVolume(), temperatures[index], pressures[index]);
  }

  @Benchmark
  public double sevenAxes() throws Throwable {
    index = (index + 1) % POINTS;
    return (double)
        SevenAxes.RATE.invokeExact(
            3e-9 + 1.9e-7 * shares[index],
            3e-8 + 2.9e-6 * shares[index + 1],
            1.2 + shares[index + 2],
            1.2 + shares[index + 3],
            temperatures[index],
            pressures[index],
            1000 + 1600 * shares[index + 4]);
  }

  @Benchmark
  public double sum32By32() throws Throwable {
    return sum(nextVolume());
  }
}
