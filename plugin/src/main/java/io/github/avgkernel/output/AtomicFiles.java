package io.github.avgkernel.output;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;

/** Writes files so that a reader, or a killed build, never leaves or sees half of one. */
public final class AtomicFiles {
  private static final String PARTIAL = ".avgkernel-partial";

  private AtomicFiles() {}

  /**
   * Writes a file, unless it already has this content.
   *
   * @param scratch a directory for the unfinished file, which is then renamed
   * @return whether the file changed
   */
  public static boolean write(Path file, byte[] content, Path scratch) throws IOException {
    if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content)) {
      return false;
    }
    Files.createDirectories(file.getParent());
    Files.createDirectories(scratch);
    try {
      replace(file, content, scratch.resolve(PARTIAL));
    } catch (AtomicMoveNotSupportedException onAnotherFileSystem) {
      replace(file, content, file.resolveSibling(PARTIAL));
    }
    return true;
  }

  private static void replace(Path file, byte[] content, Path partial) throws IOException {
    try {
      Files.write(partial, content);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
