package io.github.avgkernel.build.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @Test
  void givesAFileTheGroupOfASharedDirectory(@TempDir Path directory) throws IOException {
    Path shared = Files.createDirectory(directory.resolve("shared"));
    int group = 54_321;
    try {
      Files.setAttribute(shared, "unix:gid", group);
      Files.setAttribute(shared, "unix:mode", Integer.parseInt("2775", 8));
    } catch (FileSystemException | UnsupportedOperationException e) {
      Assumptions.abort("This user cannot give a directory another group.");
    }
    AtomicFiles.write(shared.resolve("sub/a.f90"), new byte[1], directory.resolve("target"));
    assertThat(Files.getAttribute(shared.resolve("sub/a.f90"), "unix:gid")).isEqualTo(group);
    assertThat(shared.resolve("sub").toFile().list()).containsExactly("a.f90");
  }
}
