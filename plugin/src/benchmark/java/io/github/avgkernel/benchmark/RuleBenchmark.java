package io.github.avgkernel.benchmark;

import io.github.avgkernel.numeric.quadrature.LaguerreRule;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.hipparchus.analysis.integration.gauss.LaguerreRuleFactory;
import org.hipparchus.util.Pair;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;

/** Gauss-Laguerre rules, from avgkernel and from three peers. Each gives nodes, then weights. */
@Fork(value = 1, jvmArgs = "-Xmx512m")
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class RuleBenchmark {
  static double[][] rule(int order) {
    LaguerreRule rule = new LaguerreRule(order, BigFraction.ZERO);
    return new double[][] {rule.nodes(), rule.weights()};
  }

  @Benchmark
  public double[][] order100() {
    return rule(100);
  }

  @Benchmark
  public double[][] gsl100() {
    return Gsl.rule(100);
  }

  @Benchmark
  public double[][] gsl1000() {
    return Gsl.rule(1000);
  }

  @Benchmark
  public double[][] gsl10000() {
    return Gsl.rule(10_000);
  }

  @Benchmark
  public double[][] order360() {
    return rule(360);
  }

  @Benchmark
  public double[][] order1000() {
    return rule(1000);
  }

  @Benchmark
  public double[][] order10000() {
    return rule(10_000);
  }

  @Benchmark
  public double[][] order100000() {
    return rule(100_000);
  }

  /** A factory caches its rules, so each call makes a new one. */
  @Benchmark
  public double[][] hipparchus360() {
    Pair<double[], double[]> rule = new LaguerreRuleFactory().getRule(360);
    return new double[][] {rule.getFirst(), rule.getSecond()};
  }

  @Benchmark
  public double[][] golubWelsch1000() {
    int order = 1000;
    EigenDecomposition jacobi =
        new EigenDecomposition(
            IntStream.range(0, order).mapToDouble(k -> 2 * k + 1).toArray(),
            IntStream.range(1, order).asDoubleStream().toArray());
    double[][] rule = new double[2][order];
    for (int i = 0; i < order; i++) {
      rule[0][order - 1 - i] = jacobi.getRealEigenvalue(i);
      rule[1][order - 1 - i] = Math.pow(jacobi.getEigenvector(i).getEntry(0), 2);
    }
    return rule;
  }
}
