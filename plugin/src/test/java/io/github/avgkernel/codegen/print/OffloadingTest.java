package io.github.avgkernel.codegen.print;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.compute;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Tools;
import io.github.avgkernel.build.output.SourceFile;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes for a GPU. They are compiled and linked for one, and run on the host. */
class OffloadingTest {
  private static final String STRICT = " -O1 -Wall -Wextra -Werror ";

  /**
   * The mean of x·y over exponentials and over lognormals, and the first moment of the rule of
   * order 1.
   */
  private static final double[] EXPECTED = {6, 2 * 3 * Math.exp(Math.pow(Math.log(1.5), 2)), 1};

  private static final String C =
      """
      #include <stdio.h>
      #include "ice.h"
      #include "modes.h"
      #include "rule.h"
      #ifdef __CUDACC__
      __global__ void run(double *out) {
        ice_rates(out[0], out);
        modes_rates(out[0], out);
        out[2] = rule_weight(0) * rule_nodes[0] + ice_kernel(out[0], out[1]);
      }
      #endif
      int main(void) {
        double out[4], m = 2;
      #if defined(_OPENACC)
      #pragma acc serial copyout(out)
      #elif defined(_OPENMP)
      #pragma omp target map(from: out)
      #endif
        {
          ice_rates(m, out);
          modes_rates(m, out + 1);
          out[2] = rule_weight(0) * rule_nodes[0];
        }
        printf("%.17g\\n%.17g\\n%.17g\\n", out[0], out[1], out[2]);
        return 0;
      }
      """;

  private static final String FORTRAN =
      """
      program main
        use ice
        use modes
        use rule
        implicit none
        double precision :: out(3), pair(2), m
        m = 2
        !$acc serial copyout(out) private(pair)
        !$omp target map(from: out) private(pair)
        out(1) = ice_rate(m) + 0 * ice_kernel(1.0, 2.0) * ice_rate(2.0)
        call modes_rates(m, pair)
        out(2) = pair(1)
        out(3) = rule_weight(1) * rule_nodes(1)
        !$omp end target
        !$acc end serial
        print '(es24.16)', out
      end program main
      """;

  private static final String SOURCES = "ice.f90 modes.f90 rule.f90 main.f90";

  @TempDir static Path directory;

  @BeforeAll
  static void generate() throws IOException, InterruptedException {
    Tools.assume(directory, "gcc", "gfortran");
    String common = weights("mass=x") + tag("tolerance", "1e-4");
    String ice =
        tag("name", "Ice")
            + populations("x exponential mean=m max=1e3", "y exponential mean=3")
            + expression("x * y + 1e-9 * cbrt(x + y)")
            + axes("m 0.01 10")
            + tag("outOfRange", "stop")
            + common;
    String modes =
        tag("name", "Modes")
            + populations("x lognormal median=m sigmaG=1.5", "y lognormal median=3 sigmaG=1.5")
            + expression("x * y + 1e-9 * cbrt(x + y)")
            + axes("m 1 3")
            + tag("method", "quadrature")
            + common;
    for (Entry entry :
        configuration(
                tag("device", "true")
                    + entry("rule", "Rule", tag("order", "1"))
                    + tag("collisions", tag("collision", ice) + tag("collision", modes)))
            .entries()) {
      Result result = compute(entry.request());
      for (Language language : List.of(Language.FORTRAN, Language.C)) {
        SourceFile file = new SourceFile(directory, "", entry, language);
        Files.writeString(file.path(), file.text(result, "test", "1"));
      }
    }
    Files.writeString(directory.resolve("main.c"), C);
    Files.writeString(directory.resolve("main.f90"), FORTRAN);
  }

  private static void assertRuns(String command) throws IOException, InterruptedException {
    Tools.run(directory, command + " -o main");
    assertThat(Tools.run(directory, "./main").stream().mapToDouble(Double::parseDouble).toArray())
        .containsExactly(EXPECTED, within(1e-4 * 6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-pedantic", "-fopenacc -foffload=disable", "-fopenmp -foffload=disable"})
  void runsOnTheHost(String options) throws IOException, InterruptedException {
    assertRuns("gcc -std=c99" + STRICT + options + " main.c -lm");
    assertRuns("gfortran -std=f2018" + STRICT + options + " " + SOURCES);
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"-fopenacc", "-fopenmp"})
  void linksForNvidia(String option) throws IOException, InterruptedException {
    Tools.assume(directory, "x86_64-linux-gnu-accel-nvptx-none-gcc-12");
    String offload =
        " -O1 -fcf-protection=none -fno-stack-protector -foffload=nvptx-none"
            + " -foffload-options=nvptx-none=-misa=sm_80 -foffload-options=-lm ";
    Tools.run(directory, "gcc " + option + offload + "main.c -lm -o linked");
    Tools.run(
        directory,
        "gfortran " + option + offload + "-foffload-options=-lgfortran " + SOURCES + " -o linked");
    assertThat(Files.readString(directory.resolve("linked"), StandardCharsets.ISO_8859_1))
        .contains(".target sm_", "__ice_MOD_table_cells_0");
  }

  @Test
  @Tag("slow")
  void compilesAsCuda() throws IOException, InterruptedException {
    Assumptions.assumeTrue(Tools.isInstalled(directory, "nvcc"), "nvcc is missing");
    assertRuns("nvcc -x cu --Werror all-warnings main.c");
  }
}
