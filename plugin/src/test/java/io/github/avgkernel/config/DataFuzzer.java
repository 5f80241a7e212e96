package io.github.avgkernel.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.expression.Grid;
import io.github.avgkernel.expression.InputException;

/** Any file is data that passes through its points, or gives a clean error. */
public final class DataFuzzer {
  private DataFuzzer() {}

  /** Jazzer calls this. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      Grid grid = DataFile.read("E", bytes);
      assertThat(grid.at(grid.knot(0, 1), grid.knot(1, 0)) + 0.0).isEqualTo(grid.value(1, 0) + 0.0);
    } catch (InputException e) {
      assertThat(e.problems()).isNotEmpty().allMatch(problem -> problem.contains(". "));
    }
  }
}
