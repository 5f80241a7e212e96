package io.github.avgkernel.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Generated;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.RuleRequest;
import io.github.avgkernel.expression.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTreeTest {
  @TempDir Path project;

  private SourceFile rule(String name, int order) {
    return new SourceFile(
        project.resolve("sources"),
        "tables",
        new Entry(name, new RuleRequest(order, BigFraction.ZERO)));
  }

  private SourceTree tree() throws IOException {
    return new SourceTree(project.resolve("work"), "plugin");
  }

  private SourceTree write(SourceFile source) throws IOException {
    SourceTree tree = tree();
    tree.update(List.of(), List.of(source), List.of(Generated.source(source.entry())));
    return tree;
  }

  @Test
  void saysWhyASourceIsOutOfDate() throws IOException {
    SourceFile source = rule("A", 2);
    assertThat(tree().reasonToGenerate(source)).contains("new");
    write(source);
    assertThat(tree().reasonToGenerate(source)).isEmpty();
    assertThat(tree().reasonToGenerate(rule("A", 3))).contains("its settings changed");
    assertThat(new SourceTree(project.resolve("work"), "newer").reasonToGenerate(source))
        .contains("the plugin changed");
    Files.delete(source.path());
    assertThat(tree().reasonToGenerate(source)).contains("its file was deleted");
  }

  @Test
  void keepsACopyOfAnEdit() throws IOException {
    SourceFile source = rule("A", 2);
    write(source);
    Files.writeString(source.path(), "my edit");
    assertThat(tree().reasonToGenerate(source)).contains("its file was edited");
    String note = write(source).notes().get(0);
    assertThat(Path.of(note.substring(note.indexOf("kept in ") + 8))).hasContent("my edit");
    assertThat(source.path()).content().contains("ORDER = 2;");
  }

  @Test
  void leavesAUsersCopyOfAGeneratedFile() throws IOException {
    write(rule("A", 2));
    SourceFile copy = rule("B", 2);
    Files.copy(rule("A", 2).path(), copy.path());
    Files.delete(project.resolve("work/state"));
    SourceTree tree = tree();
    tree.recover(copy.root());
    assertThat(tree.known()).containsExactly(rule("A", 2).path());
    assertThatThrownBy(() -> tree.reasonToGenerate(copy))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did not write it");
  }

  @Test
  void neverDeletesAFileThatTookASourcesPlace() throws IOException {
    SourceFile source = rule("A", 2);
    write(source);
    Files.writeString(source.path(), "class A {}");
    tree().update(List.of(source.path()), List.of(), List.of());
    assertThat(source.path()).hasContent("class A {}");
  }

  @Test
  void survivesAnyDamageToTheState() throws IOException {
    SourceFile source = rule("A", 2);
    write(source);
    Path state = project.resolve("work/state");
    byte[] whole = Files.readAllBytes(state);
    for (int i = 0; i < whole.length; i++) {
      byte[] flipped = whole.clone();
      flipped[i] ^= (byte) 0x81;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, i))) {
        Files.write(state, damaged);
        assertThat(tree().reasonToGenerate(source)).contains("no record of its file");
      }
    }
    assertThat(write(source).changed()).isEmpty();
    assertThat(state).hasBinaryContent(whole);
  }
}
