package io.github.avgkernel.benchmark;

import static io.github.avgkernel.Fixtures.collision;

import io.github.avgkernel.Generated;
import io.github.avgkernel.Models;
import io.github.avgkernel.codegen.api.Classes;
import io.github.avgkernel.numeric.Axis;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Thompson's three rates for faster rain: from the generated class, and summed over 100×100 bins.
 */
@Fork(1)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
@State(Scope.Thread)
public class ThompsonBenchmark {
  private static final int BINS = 100;
  private static final int POINTS = 1024;
  private static final Generated RAIN_GRAUPEL =
      Generated.collision(Path.of("target"), Models.thompson(true) + Models.SLOPES);
  private static final MethodHandle RATES = LookupBenchmark.handle(RAIN_GRAUPEL, "rates");

  private final double[] rainSlopes =
      new Random(1).doubles(POINTS).map(new Axis("", 500, 20_000)::at).toArray();
  private final double[] graupelSlopes =
      new Random(2).doubles(POINTS).map(new Axis("", 100, 20_000)::at).toArray();
  private final double[] rain = centres(50e-6, 5e-3);
  private final double[] graupel = centres(350e-6, 5e-2);

  /** The kernel does not depend on the slopes, so the sum is given it. */
  private final double[][] kernel =
      DoubleStream.of(rain)
          .mapToObj(
              x -> DoubleStream.of(graupel).map(y -> RAIN_GRAUPEL.call("kernel", x, y)).toArray())
          .toArray(double[][]::new);

  private final double[] rates = new double[3];
  private int index;

  private static double[] centres(double min, double max) {
    return IntStream.range(0, BINS)
        .mapToDouble(i -> min * Math.pow(max / min, (i + 0.5) / BINS))
        .toArray();
  }

  private static double[] numbers(double[] centres, double slope) {
    double step = Math.sqrt(centres[1] / centres[0]);
    return DoubleStream.of(centres)
        .map(d -> slope * Math.exp(-slope * d) * d * (step - 1 / step))
        .toArray();
  }

  @Benchmark
  public double[] thompsonRates() throws Throwable {
    index = (index + 1) % POINTS;
    RATES.invokeExact(rainSlopes[index], graupelSlopes[index], rates);
    return rates;
  }

  @Benchmark
  public double[] thompsonBins() {
    index = (index + 1) % POINTS;
    double[] drops = numbers(rain, rainSlopes[index]);
    double[] stones = numbers(graupel, graupelSlopes[index]);
    Arrays.fill(rates, 0);
    for (int i = 0; i < BINS; i++) {
      double row = 0;
      double heavy = 0;
      for (int j = 0; j < BINS; j++) {
        row += kernel[i][j] * stones[j];
        heavy += kernel[i][j] * stones[j] * graupel[j] * graupel[j] * graupel[j];
      }
      rates[0] += row * drops[i];
      rates[1] += row * drops[i] * Math.PI / 6 * 1000 * rain[i] * rain[i] * rain[i];
      rates[2] += heavy * drops[i] * Math.PI / 6 * 500;
    }
    return rates;
  }

  /** Returns the bin sum's largest relative error at the random slopes. */
  static double binError() throws Throwable {
    ThompsonBenchmark bins = new ThompsonBenchmark();
    ThompsonBenchmark exact = new ThompsonBenchmark();
    double worst = 0;
    for (int i = 0; i < POINTS; i++) {
      double[] summed = bins.thompsonBins();
      double[] looked = exact.thompsonRates();
      for (int j = 0; j < summed.length; j++) {
        worst = Math.max(worst, Math.abs(summed[j] / looked[j] - 1));
      }
    }
    return worst;
  }

  static int sourceSize() {
    return Stream.of(true, false)
        .mapToInt(
            isRainFaster ->
                Generated.source(
                        Classes.describe(
                            "RainGraupel",
                            collision(Models.thompson(isRainFaster) + Models.SLOPES)))
                    .length())
        .sum();
  }
}
