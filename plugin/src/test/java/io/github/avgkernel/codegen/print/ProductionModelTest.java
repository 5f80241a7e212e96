package io.github.avgkernel.codegen.print;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.collision;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Tools;
import io.github.avgkernel.codegen.api.Classes;
import io.github.avgkernel.codegen.ir.Unit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls as a weather model makes them. The mean of x is m, and that of x² is 2m². */
class ProductionModelTest {
  private static final String STRICT = " -Wall -Wextra -pedantic -Werror ";

  @TempDir Path directory;

  private void generate(String outOfRange) throws IOException, InterruptedException {
    Tools.assume(directory, "gcc", "gfortran");
    Unit unit =
        Classes.describe(
            "Ice",
            collision(
                populations("x exponential mean=meanSize")
                    + expression("f * x")
                    + weights("mass=x")
                    + axes("meanSize 0.7 2.2", "f in 1/3 1")
                    + tag("outOfRange", outOfRange)));
    Files.writeString(
        directory.resolve("ice.f90"), Language.FORTRAN.print(unit, "", "The header."));
    Files.writeString(directory.resolve("ice.h"), Language.C.print(unit, "", "The header."));
  }

  @Test
  void takesSinglePrecisionUpToTheBounds() throws IOException, InterruptedException {
    generate("fail");
    Files.writeString(
        directory.resolve("main.f90"),
        """
        program main
          use ice
          implicit none
          real :: out(2)
          call ice_rates(2.2, 1.0 / 3, out)
          print '(es16.8)', out, min(9.0, ice_rate([0.7, 2.2], 1.0)), ice_kernel(3.0, 2.0), ice_rate(2.2001, 1.0)
        end program main
        """);
    Tools.run(
        directory,
        "gfortran -std=f2008 -ffpe-trap=invalid,zero,overflow"
            + STRICT
            + "ice.f90 main.f90 -o main");
    assertThat(Tools.run(directory, "./main").stream().mapToDouble(Double::parseDouble).toArray())
        .containsExactly(new double[] {2.2 / 3, 9.68 / 3, 0.7, 2.2, 6, Double.NaN}, within(3e-7));
  }

  @Test
  void stopsAndNamesTheAxis() throws IOException, InterruptedException {
    generate("stop");
    Files.writeString(
        directory.resolve("main.f90"),
        "program main\n"
            + "use ice\n"
            + "print '(f3.1)', ice_rate(2.0, 1.0)\n"
            + "flush(6)\n"
            + "print *, ice_rate(3.0, 1.0)\n"
            + "end program main\n");
    Files.writeString(
        directory.resolve("main.c"),
        "#include \"ice.h\"\n"
            + "int main(void) { printf(\"%.1f\\n"
            + "\", ice_rate(2, 1)); return ice_rate(3, 1) > 9; }\n");
    for (String command :
        List.of(
            "gfortran -std=f2018" + STRICT + "ice.f90 main.f90",
            "gcc -std=c99" + STRICT + "main.c -lm")) {
      Tools.run(directory, command + " -o main");
      Process process =
          new ProcessBuilder(directory.resolve("main").toString())
              .redirectErrorStream(true)
              .start();
      assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .contains("2.0", "ice_rate: meanSize is out of range");
      assertThat(process.waitFor()).isEqualTo(1);
    }
  }
}
