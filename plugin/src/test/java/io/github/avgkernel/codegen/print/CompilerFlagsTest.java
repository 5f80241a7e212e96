package io.github.avgkernel.codegen.print;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.compute;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.sections;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.Tools;
import io.github.avgkernel.codegen.api.Classes;
import io.github.avgkernel.codegen.ir.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated code under flags that models are built with, whatever the manual advises. */
class CompilerFlagsTest {
  @TempDir Path directory;

  private void generate(String name, String kind, String xml) throws Exception {
    Tools.assume(directory, "gcc", "gfortran");
    Unit unit = Classes.describe(name, compute(entry(kind, name, xml)));
    Files.writeString(directory.resolve("k.f90"), Language.FORTRAN.print(unit, "", "The header."));
    Files.writeString(directory.resolve("k.h"), Language.C.print(unit, "", "The header."));
  }

  private List<String> inC(String flags, String statements) throws Exception {
    Files.writeString(
        directory.resolve("main.c"),
        "#include <stdio.h>\n#include <stdlib.h>\n#include \"k.h\"\nint main(void) {"
            + statements
            + "}");
    Tools.run(directory, "gcc " + flags + " main.c -lm");
    return Tools.run(directory, "./a.out");
  }

  private List<String> inFortran(String flags, String statements) throws Exception {
    Files.writeString(directory.resolve("main.f90"), "use k\n" + statements + "\nend\n");
    Tools.run(directory, "gfortran " + flags + " k.f90 main.f90");
    return Tools.run(directory, "./a.out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fail", "clamp"})
  void noArgumentIndexesOutOfBoundsWhenNanIsAssumedAway(String outOfRange) throws Exception {
    generate(
        "K",
        "collision",
        populations("x exponential mean=m")
            + expression("1 + x^p + p * tanh(5 * T * p)")
            + axes("m 1e-3 1e3", "T 0 3", "p in 2 0.5 0")
            + tag("tolerance", "1e-5")
            + tag("outOfRange", outOfRange));
    String calls =
        """
        const char *all[] = {"nan", "-nan", "inf", "-inf", "0", "-1", "1e308", "5e-324", "2"};
        double out[1];
        for (int i = 0; i < 729; i++) {
          k_rates(atof(all[i % 9]), atof(all[i / 9 % 9]), atof(all[i / 81]), out);
          printf("%.3f\\n", out[0]);
        }
        """;
    assertThat(inC("-Ofast -fsanitize=bounds -fno-sanitize-recover=all", calls))
        .hasSize(729)
        .last()
        .isEqualTo("11.000");
    String loop =
        """
        character(6) :: words(6) = ['nan   ', '-nan  ', 'inf   ', '-inf  ', '-1    ', '2     ']
        real(8) :: x(6)
        read (words, *) x
        print '(f6.3)', (((k_rate(x(i), x(j), x(n)), i = 1, 6), j = 1, 6), n = 1, 6)
        """;
    assertThat(inFortran("-Ofast -fcheck=bounds", loop)).hasSize(216).last().isEqualTo("11.000");
  }

  @Test
  void aStepOrTheRatesMayOverwriteTheStateInC() throws Exception {
    generate("K", "kernel", builtIn("additive") + sections("1 2 4 8", 0));
    String calls =
        """
        double q[4] = {1, 2, 3}, p[4] = {1, 2, 3}, step[4], rates[4];
        k_step(q, 0.1, step); k_rates(p, rates); k_step(q, 0.1, q); k_rates(p, p);
        for (int i = 0; i < 4; i++) printf("%d\\n", q[i] == step[i] && q[i] > 0 && p[i] == rates[i]);
        """;
    assertThat(inC("-O2 -Wall -Wextra -Werror", calls)).containsOnly("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-freal-4-real-8", "-fdefault-real-8 -fdefault-double-8", "-freal-8-real-16"})
  void aModuleCompilesWhenRealsArePromoted(String flag) throws Exception {
    generate(
        "K", "collision", populations("x exponential mean=m") + expression("x") + axes("m 1 3"));
    assertThat(inFortran("-std=f2008 " + flag, "print '(f5.3)', k_rate(2.0), k_rate(2d0)"))
        .containsOnly("2.000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sqrt(max(x, y)^2 - min(x, y)^2)",
        "(0.1*(x*x + y*y - 2*x*y))^0.75",
        "if(x*x - y*y == 0, 0, 1)"
      })
  void aDifferenceOfEqualProductsIsZeroWhenTheyAreFused(String text) throws Exception {
    generate(
        "K",
        "collision",
        populations("x monodisperse mean=2", "y monodisperse mean=1") + expression(text));
    String flags = "-O3 -march=native -fno-math-errno";
    String calls =
        "volatile double d = 1; for (int i = 0; i < 99; i++) { d *= 1.1; printf(\"%g\\n"
            + "\", k_kernel(d, d)); }";
    assertThat(inC(flags, calls)).containsOnly("0");
    assertThat(inFortran(flags, "print '(es8.1)', (k_kernel(1.1d0**i, 1.1d0**i), i = 1, 99)"))
        .containsOnly(" 0.0E+00");
  }

  @Test
  void fortranKeepsToItsLineLengthAndNamesItsOwnMembers() throws Exception {
    String axis = "axis".repeat(15);
    String name = "Name".repeat(14);
    generate(
        name,
        "collision",
        populations("x exponential mean=" + axis)
            + expression("erf(erf(erf(sqrt(x + " + axis + "2))))")
            + axes(axis + " 1 2", axis + "2 in 1 2")
            + tag("tolerance", "1e-2")
            + tag("device", "true"));
    List<String> lines = Files.readAllLines(directory.resolve("k.f90"));
    assertThat(lines).allMatch(line -> line.length() <= 132);
    assertThat(String.join("", lines))
        .containsPattern("receives[! ]+name_name")
        .doesNotContain("`");
    Tools.run(directory, "gfortran -std=f2008 -Wall -Werror -c k.f90");
  }
}
