package io.github.avgkernel.benchmark;

import static io.github.avgkernel.Fixtures.AIR;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.table;
import static io.github.avgkernel.Fixtures.tag;

import io.github.avgkernel.engine.TabulatedAverage;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;

/** Fuchs tables at the default tolerance, each time in a cold JVM as in a build. */
@Fork(value = 3, jvmArgs = "-Xmx512m")
@BenchmarkMode(Mode.SingleShotTime)
public class TableBenchmark {
  static final String ONE_AXIS = builtIn("fuchs") + AIR + axes("u 1e-28 1e-14");
  static final String THREE_AXES = threeAxes("1e4");

  private static String threeAxes(String leastPressure) {
    return builtIn("fuchs")
        + tag("parameters", tag("particleDensity", "1000"))
        + axes("u 1e-28 1e-14", "temperature 200 320", "pressure " + leastPressure + " 1.1e5");
  }

  @Benchmark
  public TabulatedAverage fitOneAxis() {
    return table(ONE_AXIS);
  }

  @Benchmark
  public TabulatedAverage fitThreeAxes() {
    return table(THREE_AXES);
  }

  @Benchmark
  public TabulatedAverage fitThreeWideAxes() {
    return table(threeAxes("1e3"));
  }
}
