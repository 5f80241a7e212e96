package io.github.avgkernel.benchmark;

import static io.github.avgkernel.Fixtures.average;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.expression;

import io.github.avgkernel.engine.HomogeneousAverage;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A homogeneous kernel from its configuration to its numbers, in a warm JVM. */
@Fork(1)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class KernelBenchmark {
  /** A built-in kernel or an expression. */
  @State(Scope.Benchmark)
  public static class Homogeneous {
    @Param({
      "FM",
      "CR",
      "SC",
      "SD",
      "FM Df=1.8",
      "(v*v1)^-0.8",
      "if(max(v,v1)>3*min(v,v1),v+v1,abs(v-v1))"
    })
    public String kernel;
  }

  /** A built-in kernel that has a self-preserving distribution. */
  @State(Scope.Benchmark)
  public static class Brownian {
    @Param({"FM", "FM Df=2.2", "CR", "CR Df=1.7"})
    public String kernel;
  }

  /** Includes the paper's estimate at order 360. */
  @Benchmark
  public HomogeneousAverage prefactor(Homogeneous state) {
    return average(state.kernel.contains("v") ? expression(state.kernel) : builtIn(state.kernel));
  }

  @Benchmark
  public HomogeneousAverage selfPreserving(Brownian state) {
    return average(builtIn(state.kernel) + distribution("self-preserving"));
  }
}
