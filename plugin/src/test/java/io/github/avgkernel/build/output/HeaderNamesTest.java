package io.github.avgkernel.build.output;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.compute;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.codegen.print.Language;
import io.github.avgkernel.config.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HeaderNamesTest {

  private static void check(String first, String second) throws IOException {
    List<SourceFile> sources = new ArrayList<>();
    Map<Path, String> texts = new HashMap<>();
    for (String name : List.of(first, second)) {
      Entry entry =
          configuration(entry("kernel", name, expression("1 + v + v1") + axes("u 1 2")))
              .entries()
              .get(0);
      SourceFile source = new SourceFile(Path.of("none"), "", entry, Language.C);
      sources.add(source);
      texts.put(source.path(), source.text(compute(entry.request()), "a:b", "1"));
    }
    HeaderNames.check(sources, texts);
  }

  @Test
  void refusesOnlyTheClassesWhoseNamesMeet() {
    assertThatCode(() -> check("Fuchs", "FuchsCold")).doesNotThrowAnyException();
    assertThatThrownBy(() -> check("FuchsTable", "Fuchs"))
        .hasMessageContaining("Fuchs and FuchsTable would both declare FUCHS_TABLE_ERROR in C");
  }
}
