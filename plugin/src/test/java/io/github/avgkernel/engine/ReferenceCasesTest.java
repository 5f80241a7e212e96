package io.github.avgkernel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.Cases;
import io.github.avgkernel.Generated;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case of reference/cases.xml builds as it is written, and its generated class is right. */
class ReferenceCasesTest {
  static Stream<Cases.Case> cases() {
    return Cases.all().stream().filter(each -> each.group().equals("promise"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void buildsAndIsRight(Cases.Case reference, @TempDir Path directory) {
    Generated generated = Generated.collision(directory, reference.xml());
    assertThat(reference.values()).isNotEmpty();
    for (Cases.Value value : reference.values()) {
      assertThat(
              value.arguments().length == 0
                  ? generated.constant(value.member())
                  : generated.call(
                      value.member(), Arrays.stream(value.arguments()).boxed().toArray()))
          .as("%s at %s", value.member(), Arrays.toString(value.arguments()))
          .isCloseTo(value.right(), within(value.within()));
    }
  }
}
