package io.github.avgkernel.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.config.data.DataFile;
import io.github.avgkernel.config.data.DataLayout;
import io.github.avgkernel.config.data.KnownTable;
import io.github.avgkernel.formula.InputException;

/**
 * A known table is read as it was written, in the layout that the bytes choose. As a file, they are
 * data or give a clean error.
 */
public final class DataFuzzer {
  private DataFuzzer() {}

  /** Jazzer calls this. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    int[] used = {0};
    KnownTable.of(bound -> used[0] < bytes.length ? Math.floorMod(bytes[used[0]++], bound) : 0)
        .assertIsRead();
    try {
      assertThat(DataFile.read("E", bytes, DataLayout.NONE, warning -> {}).size(0))
          .isGreaterThan(1);
    } catch (InputException e) {
      assertThat(e.problems()).isNotEmpty().allMatch(problem -> problem.contains(". "));
    }
  }
}
