package io.github.avgkernel.formula.enclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.enclosure.BoxSearch.Status;
import io.github.avgkernel.formula.enclosure.BoxSearch.Verdict;
import io.github.avgkernel.formula.tape.Tape;
import io.github.avgkernel.numeric.Budget;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The boxes are the nodes of a binary tree, numbered from 1. */
class BoxSearchTest {
  private static final Tape TAPE = Tape.of(Formula.input(0, true));

  private static Verdict<Integer> search(
      int limit, boolean isDepthFirst, Function<Integer, Status> leaf) {
    return new BoxSearch(limit, isDepthFirst)
        .run(
            1,
            n -> n < 8 ? Verdict.split(2 * n, 2 * n + 1) : Verdict.of(leaf.apply(n)),
            TAPE,
            Fixtures.budget());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void provesOnlyWhatItFinished(boolean isDepthFirst) {
    assertThat(search(15, isDepthFirst, n -> Status.PROVEN).status()).isEqualTo(Status.PROVEN);
    assertThat(search(14, isDepthFirst, n -> Status.PROVEN))
        .isEqualTo(new Verdict<>(Status.UNDECIDED, List.of(15)));
    assertThat(search(15, isDepthFirst, n -> n == 9 ? Status.UNDECIDED : Status.PROVEN))
        .isEqualTo(new Verdict<>(Status.UNDECIDED, List.of(9)));
  }

  @Test
  void findsAWitnessBehindAnUndecidedBox() {
    assertThat(search(15, true, n -> n == 13 ? Status.WITNESS : Status.UNDECIDED))
        .isEqualTo(new Verdict<>(Status.WITNESS, List.of(13)));
  }

  @Test
  void goesDeeperThanAStackCould() {
    assertThat(
            new BoxSearch(1_000_000, true)
                .run(1, n -> Verdict.split(n + 1, 0), TAPE, Fixtures.budget())
                .status())
        .isEqualTo(Status.UNDECIDED);
  }

  @Test
  void endsWithItsBudget() {
    assertThatThrownBy(
            () ->
                new BoxSearch(1000, true)
                    .run(1, n -> Verdict.split(n, n), TAPE, new Budget(100, line -> {})))
        .hasMessageContaining("limit of 100 steps");
  }
}
