package io.github.avgkernel.build.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Fixtures;
import io.github.avgkernel.codegen.print.Language;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.RuleRequest;
import io.github.avgkernel.formula.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTreeTest {
  @TempDir Path base;

  private SourceFile rule(String name, int order) {
    return rule("tables", name, order);
  }

  private SourceFile rule(String packageName, String name, int order) {
    return new SourceFile(
        base.resolve("sources"),
        packageName,
        new Entry(
            name, new RuleRequest(order, BigFraction.ZERO, false), false, "", Optional.empty()),
        Language.JAVA);
  }

  private SourceTree tree() throws IOException {
    return new SourceTree(new Project("g:own", base, base.resolve("work")), "plugin");
  }

  private static String text(SourceFile source, String project) {
    return source.text(Fixtures.compute(source.entry().request()), project, "0");
  }

  private SourceTree write(SourceFile source) throws IOException {
    SourceTree tree = tree();
    tree.update(List.of(), List.of(source), List.of(text(source, "g:own")), true);
    return tree;
  }

  private static void place(SourceFile source, String text) throws IOException {
    Files.createDirectories(source.path().getParent());
    Files.writeString(source.path(), text);
  }

  private static String withFirstHeader(SourceFile source) {
    return text(source, "g:own").replaceFirst("// Project .*\n", "");
  }

  private void clean() throws IOException {
    Files.deleteIfExists(base.resolve("work/state"));
  }

  /** Runs a build that asks for no class. */
  private SourceTree removeAll() throws IOException {
    SourceTree tree = tree();
    tree.recover(base.resolve("sources"), "tables", Language.JAVA);
    tree.update(tree.known(), List.of(), List.of(), true);
    return tree;
  }

  private static Path kept(SourceTree tree) {
    assertThat(tree.notes()).hasSize(1);
    return Path.of(tree.notes().get(0).replaceFirst(".* kept in ", ""));
  }

  @Test
  void saysWhyASourceIsOutOfDate() throws IOException {
    SourceFile source = rule("A", 2);
    assertThat(tree().reasonToGenerate(source)).contains("new");
    write(source);
    assertThat(tree().reasonToGenerate(source)).isEmpty();
    assertThat(tree().reasonToGenerate(rule("A", 3))).contains("its settings changed");
    assertThat(
            new SourceTree(new Project("g:own", base, base.resolve("work")), "newer")
                .reasonToGenerate(source))
        .contains("the plugin changed");
    Files.delete(source.path());
    assertThat(tree().reasonToGenerate(source)).contains("its file was deleted");
  }

  @Test
  void keepsACopyOfAnEdit() throws IOException {
    SourceFile source = rule("A", 2);
    write(source);
    Files.writeString(source.path(), "my edit");
    assertThat(tree().reasonToGenerate(source)).contains("its file changed");
    assertThat(kept(write(source)))
        .hasContent("my edit")
        .startsWith(base.resolve("avgkernel-edited"));
    assertThat(source.path()).content().contains("ORDER = 2;");
  }

  @ParameterizedTest
  @CsvSource({
    "ORDER = 2, ORDER = 7",
    "// Generated, /* Licence */ // Generated",
    "avgkernel 0, avgkernel 1",
    "digest, digest0"
  })
  void seesAnEditWithoutTheState(String from, String to) throws IOException {
    SourceFile source = rule("A", 2);
    String edited = text(source, "g:own").replace(from, to);
    place(source, edited);
    assertThat(kept(write(source))).hasContent(edited);
  }

  @Test
  void keepsAnEditedStaleClass() throws IOException {
    SourceFile source = rule("A", 2);
    place(source, text(source, "g:own") + "// mine");
    assertThat(kept(removeAll())).content().endsWith("// mine");
    assertThat(source.path()).doesNotExist();
  }

  @Test
  void takesOtherLineEndsForNoEdit() throws IOException {
    SourceFile source = rule("A", 2);
    place(source, text(source, "g:own").replace("\n", "\r\n"));
    assertThat(write(rule("A", 3)).notes()).isEmpty();
  }

  @Test
  void deletesOnlyWhatThisProjectWrote() throws IOException {
    write(rule("renamed", "Stale", 2));
    List<SourceFile> foreign =
        List.of(rule("other", "A", 2), rule("B", 2), rule("old", "C", 2), rule("Copy", 2));
    place(foreign.get(0), text(foreign.get(0), "g:other"));
    place(foreign.get(1), text(foreign.get(1), "g:other"));
    place(foreign.get(2), withFirstHeader(foreign.get(2)));
    place(foreign.get(3), text(rule("Original", 2), "g:own"));
    clean();
    SourceTree tree = removeAll();
    assertThat(tree.changed()).containsExactly(rule("renamed", "Stale", 2).path());
    assertThat(tree.notes()).isEmpty();
    assertThat(foreign).allMatch(source -> Files.exists(source.path()));
    assertThatThrownBy(() -> tree.reasonToGenerate(foreign.get(3)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did not write it");
    assertThat(kept(write(foreign.get(1)))).content().contains("g:other");
  }

  @Test
  void keepsACopyWhereTheFirstHeaderCannotTell() throws IOException {
    SourceFile source = rule("A", 2);
    place(source, withFirstHeader(source));
    assertThat(tree().reasonToGenerate(source)).contains("no record of its file");
    assertThat(kept(write(source))).hasContent(withFirstHeader(source));
    place(source, withFirstHeader(source));
    clean();
    assertThat(kept(removeAll())).hasContent(withFirstHeader(source));
    assertThat(source.path()).doesNotExist();
  }

  @Test
  void neverDeletesAFileThatTookASourcesPlace() throws IOException {
    SourceFile source = rule("A", 2);
    for (String text : List.of("class A {}", text(source, "g:other"))) {
      write(source);
      place(source, text);
      removeAll();
      assertThat(source.path()).hasContent(text);
    }
  }

  @Test
  void letsManyBuildsRunAtOnce() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    List<Callable<SourceTree>> builds = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      SourceFile source = rule("A" + i % 20, 2 + i % 3);
      builds.add(() -> write(source));
    }
    for (Future<SourceTree> build : threads.invokeAll(builds)) {
      assertThat(build.get().notes()).isEmpty();
    }
    threads.shutdown();
    assertThat(tree().known()).hasSize(20);
    assertThat(base.resolve("work").toFile().list()).containsOnly("state", "lock");
  }

  @Test
  void survivesAnyDamageToTheState() throws IOException {
    SourceFile source = rule("A", 2);
    write(source);
    Path state = base.resolve("work/state");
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
