package io.github.avgkernel.formula.parse;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random programs get the value that their own compiler gives, a warning, or a refusal. */
class DifferentialTest {
  private static final int COUNT = Integer.getInteger("random.programs", 400);

  /** Some literals are of single precision. */
  private static final double TOLERANCE = 1e-4;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void noProgramIsMisreadInSilence(Programs.Language language) throws Exception {
    Random random = new Random(language.ordinal());
    List<Programs.Program> programs =
        IntStream.range(0, COUNT)
            .mapToObj(i -> Programs.next(language, random, "speed" + i))
            .toList();
    List<String> printed =
        switch (language) {
          case FORTRAN -> fortran(programs, "f90");
          case FIXED_FORTRAN -> fortran(programs, "f");
          case C -> c(programs);
          case PYTHON -> python(programs);
        };
    assertThat(printed).hasSize(COUNT);
    Map<String, Integer> counts = new TreeMap<>();
    for (int i = 0; i < COUNT; i++) {
      Programs.Program program = programs.get(i);
      String text = text(program, language, random);
      Reading reading = Reading.of(text);
      double right =
          Double.parseDouble(printed.get(i).strip().replaceAll("(?i).*(inf|nan).*", "NaN"));
      boolean isSame = Math.abs(reading.value() - right) <= TOLERANCE * (1 + Math.abs(right));
      String outcome =
          Double.isNaN(right)
              ? "not finite"
              : reading.isRefused()
                  ? "refused"
                  : (isSame ? "same" : "other") + (reading.messages().isEmpty() ? "" : ", warned");
      counts.merge(outcome, 1, Integer::sum);
      assertThat(outcome)
          .as("%s%ngives %s, and here %s", text, right, reading)
          .isNotIn(
              program.isPlain() ? List.of("other", "other, warned", "refused") : List.of("other"));
    }
    System.out.println(language + ": " + counts);
    assertThat(counts.get("same")).isGreaterThan(COUNT / 3);
    assertThat(counts).containsKeys("other, warned", "refused");
  }

  /** Fortran is pasted with its function above or below, and with or without its last end. */
  private static String text(Programs.Program program, Programs.Language language, Random random) {
    if (language == Programs.Language.C
        || language == Programs.Language.PYTHON
        || random.nextBoolean()) {
      return program.helper() + program.body();
    }
    return program.body()
        + (program.helper().isEmpty() ? "" : "      contains\n")
        + program.helper()
        + (program.isPlain() ? "      end function" : "      end");
  }

  private List<String> fortran(List<Programs.Program> programs, String form) throws Exception {
    Tools.assume(folder, "gfortran");
    StringBuilder source = new StringBuilder();
    StringBuilder main = new StringBuilder("      implicit real(8) (a-z)\n");
    for (int i = 0; i < programs.size(); i++) {
      source
          .append("      function f" + i + "(d, d1) result(k)\n      implicit real(8) (a-z)\n")
          .append(
              programs.get(i).body()
                  + "      contains\n"
                  + programs.get(i).helper()
                  + "      end\n");
      main.append("      print *, f" + i + "(2d0, 3d0)\n");
    }
    Files.writeString(folder.resolve("all." + form), source.append(main) + "      end\n");
    Tools.run(
        folder,
        "gfortran -w -fno-range-check -ffixed-line-length-none -ffree-line-length-none all."
            + form);
    return Tools.run(folder, "./a.out");
  }

  private List<String> c(List<Programs.Program> programs) throws Exception {
    Tools.assume(folder, "gcc");
    StringBuilder source =
        new StringBuilder("#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n");
    StringBuilder main = new StringBuilder("int main(void) {\n");
    for (int i = 0; i < programs.size(); i++) {
      source.append(
          programs.get(i).helper()
              + "double f"
              + i
              + "(double d, double d1) {\n"
              + programs.get(i).body()
              + "}\n");
      main.append("printf(\"%.17g\\n\", f" + i + "(2, 3));\n");
    }
    Files.writeString(folder.resolve("all.c"), source.append(main) + "}\n");
    Tools.run(folder, "gcc -w all.c -lm");
    return Tools.run(folder, "./a.out");
  }

  private List<String> python(List<Programs.Program> programs) throws Exception {
    Tools.assume(folder, "python3");
    StringBuilder source = new StringBuilder("import math\n");
    for (Programs.Program program : programs) {
      source
          .append(program.helper() + "def f(d, d1):\n" + program.body().indent(4))
          .append("try:\n  print(float(f(2.0, 3.0)))\nexcept ArithmeticError:\n  print('nan')\n");
    }
    Files.writeString(folder.resolve("all.py"), source);
    return Tools.run(folder, "python3 -W ignore all.py");
  }
}
