package io.github.avgkernel.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Fixtures;
import org.junit.jupiter.api.Test;

class MemoryTest {
  @Test
  void refusesBeforeTheHeapIsFullAndForgetsWhatWasReleased() {
    long third = Runtime.getRuntime().maxMemory() / 3;
    try (Budget budget = Fixtures.budget()) {
      Memory cache = budget.memory().part();
      cache.hold(third);
      assertThat(cache.isCrowding()).isTrue();
      cache.release();
      budget.memory().hold(third);
      assertThatThrownBy(() -> cache.hold(third))
          .isInstanceOf(ComputationException.class)
          .hasMessageContainingAll("more memory than the heap", "MAVEN_OPTS=-Xmx");
    }
    try (Budget next = Fixtures.budget()) {
      assertThat(next.memory().isCrowding()).isFalse();
      next.memory().hold(third);
    }
  }
}
