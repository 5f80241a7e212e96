package io.github.avgkernel.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * The state file: which sources the plugin wrote, and from what. It is only a cache. One that is
 * damaged or of another format reads as empty, and costs one regeneration.
 *
 * <p>Format 1 is UTF-8 text: the line {@code avgkernel state 1}; a line for each source with its
 * three digests, its class and its path, separated by tabs; and a digest of all that.
 */
final class Ledger {
  private static final String FORMAT = "avgkernel state 1\n";

  /**
   * What is known of one source.
   *
   * @param plugin the digest of the plugin that wrote it
   * @param request the digest of its entry
   * @param content the digest of its text
   * @param qualifiedName its class
   */
  record Line(String plugin, String request, String content, String qualifiedName) {}

  final Map<Path, Line> lines = new TreeMap<>();
  private final Path file;
  private final boolean intact;

  Ledger(Path file) throws IOException {
    this.file = file;
    String text =
        Files.isRegularFile(file)
            ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
            : "";
    String body = text.substring(0, text.lastIndexOf('\n') + 1);
    intact = body.startsWith(FORMAT) && text.equals(body + Digest.of(body));
    for (String line : intact ? body.split("\n", -1) : new String[0]) {
      String[] fields = line.split("\t", 5);
      if (fields.length == 5) {
        lines.put(
            file.resolveSibling(fields[4]).normalize(),
            new Line(fields[0], fields[1], fields[2], fields[3]));
      }
    }
  }

  /** Tells whether the file was there and whole. */
  boolean isIntact() {
    return intact;
  }

  /** Paths are relative, so that a project which is moved or copied never touches the original. */
  void save() throws IOException {
    StringBuilder body = new StringBuilder(FORMAT);
    for (Map.Entry<Path, Line> entry : lines.entrySet()) {
      Line line = entry.getValue();
      Path path =
          entry.getKey().getRoot().equals(file.getRoot())
              ? file.getParent().relativize(entry.getKey())
              : entry.getKey();
      body.append(
              String.join(
                  "\t",
                  line.plugin,
                  line.request,
                  line.content,
                  line.qualifiedName,
                  path.toString()))
          .append('\n');
    }
    AtomicFiles.write(
        file,
        (body + Digest.of(body.toString())).getBytes(StandardCharsets.UTF_8),
        file.getParent());
  }
}
