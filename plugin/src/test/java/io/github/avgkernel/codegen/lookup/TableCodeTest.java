package io.github.avgkernel.codegen.lookup;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.avgkernel.Generated;
import io.github.avgkernel.codegen.api.Classes;
import io.github.avgkernel.engine.CollisionRates;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lookups with buckets and short series, against the moments of a cut exponential. */
class TableCodeTest {
  @TempDir Path directory;

  /** The integral of x^n·e^(−x/m)/m from 1 on, by parts. */
  private static double moment(int n, double m) {
    return Math.exp(-1 / m) + (n == 0 ? 0 : n * m * moment(n - 1, m));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1e-3, 1e-5, 1e-7})
  void isRightAtEveryEdgeOfABucket(double tolerance) {
    CollisionRates rates =
        collision(
            populations("x exponential mean=m min=1")
                + expression("1 + if(m > 3, f, 0) * x + T * x")
                + weights("a=x", "b=x^2", "c=x^3", "d=x^4")
                + axes("m 0.05 3000", "T 0.01 1", "f in 0 5")
                + tag("tolerance", "" + tolerance));
    String source = Generated.source(Classes.describe("Cut", rates));
    Generated cut = Generated.compile(directory, "Cut", source);
    assertThat(source).contains("doubleToRawLongBits");
    if (tolerance == 1e-3) {
      assertThat(source).doesNotContain("Math.log", "Math.exp");
    }
    Random random = new Random(1);
    DoubleStream edges =
        IntStream.range(-4 * 16, 11 * 16)
            .mapToDouble(k -> Math.scalb(1 + Math.floorMod(k, 16) / 16.0, Math.floorDiv(k, 16)));
    for (double m :
        DoubleStream.concat(
                DoubleStream.of(0.05, 3000),
                edges.flatMap(
                    edge -> DoubleStream.of(Math.nextDown(edge), edge, Math.nextUp(edge))))
            .toArray()) {
      double t = Math.pow(0.01, random.nextDouble());
      double f = 5 * random.nextInt(2);
      double[] out = new double[5];
      cut.invoke("rates", m, t, f, out);
      for (int n = 0; n < out.length; n++) {
        assertThat(out[n])
            .as("m = %s", m)
            .isCloseTo(
                moment(n, m) + ((m > 3 ? f : 0) + t) * moment(n + 1, m),
                withinPercentage(100 * tolerance));
      }
      assertThat(cut.call("dRate", m, t, f)).isEqualTo(out[4]);
    }
  }
}
