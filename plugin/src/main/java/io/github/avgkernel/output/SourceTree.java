package io.github.avgkernel.output;

import io.github.avgkernel.expression.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The generated sources of one project. A file counts as the plugin's if it has the {@link Header}
 * for its own path, or if the state file lists it. Only the first kind is ever deleted.
 */
public final class SourceTree {
  private final Path stateDirectory;
  private final String plugin;
  private final Ledger ledger;
  private final List<Path> changed = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** Takes an absolute directory for the state, and a digest of the plugin's version and code. */
  public SourceTree(Path stateDirectory, String plugin) throws IOException {
    this.stateDirectory = stateDirectory;
    this.plugin = plugin;
    ledger = new Ledger(stateDirectory.resolve("state"));
  }

  /**
   * Returns why a source must be generated, or nothing if it is up to date.
   *
   * @throws InputException if a file that the plugin did not write is in its place
   */
  public Optional<String> reasonToGenerate(SourceFile source) throws IOException {
    Path path = source.path();
    Ledger.Line line = ledger.lines.get(path);
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.of(line == null ? "new" : "its file was deleted");
    }
    if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
        || (line == null && !hasHeader(path, source.qualifiedName()))) {
      throw new InputException(
          path
              + " is in the place of the class "
              + source.entry().className()
              + ", and avgkernel did not write it. Move or delete it, or change the name,"
              + " packageName or outputDirectory.");
    }
    if (line == null) {
      return Optional.of("no record of its file");
    }
    if (!line.plugin().equals(plugin)) {
      return Optional.of("the plugin changed");
    }
    if (!line.request().equals(Digest.of(source.entry().request().describe()))) {
      return Optional.of("its settings changed");
    }
    return line.content().equals(Digest.ofTree(path))
        ? Optional.empty()
        : Optional.of("its file was edited");
  }

  private static boolean hasHeader(Path path, String qualifiedName) throws IOException {
    return Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
        && Header.isIn(
            new String(Files.readAllBytes(path), StandardCharsets.ISO_8859_1), qualifiedName);
  }

  /** If the state was lost, finds the plugin's sources under a root again by their headers. */
  public void recover(Path root) throws IOException {
    if (ledger.isIntact() || !Files.isDirectory(root)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.filter(file -> file.toString().endsWith(".java")).toList()) {
        String relative = root.relativize(path).toString();
        String qualifiedName =
            relative.substring(0, relative.lastIndexOf('.')).replace(File.separatorChar, '.');
        if (hasHeader(path, qualifiedName)) {
          ledger.lines.putIfAbsent(path, new Ledger.Line(plugin, "", "", qualifiedName));
        }
      }
    }
  }

  /** Returns the paths of the sources that the plugin has written. */
  public List<Path> known() {
    return List.copyOf(ledger.lines.keySet());
  }

  /**
   * Deletes sources and writes others. The state is saved before the new sources, so that it lists
   * every one of them wherever a build is killed.
   *
   * @param texts the text of each source, in the same order
   */
  public void update(List<Path> obsolete, List<SourceFile> sources, List<String> texts)
      throws IOException {
    for (Path path : obsolete) {
      Ledger.Line line = ledger.lines.remove(path);
      if (hasHeader(path, line.qualifiedName())) {
        keepIfEdited(path, line, "");
        Files.delete(path);
        deleteEmptyPackages(path, line.qualifiedName());
        changed.add(path);
      }
    }
    for (int i = 0; i < sources.size(); i++) {
      SourceFile source = sources.get(i);
      String content = Digest.of(texts.get(i));
      Ledger.Line old =
          ledger.lines.put(
              source.path(),
              new Ledger.Line(
                  plugin,
                  Digest.of(source.entry().request().describe()),
                  content,
                  source.qualifiedName()));
      if (old != null && Files.exists(source.path())) {
        keepIfEdited(source.path(), old, content);
      }
    }
    ledger.save();
    for (int i = 0; i < sources.size(); i++) {
      if (AtomicFiles.write(
          sources.get(i).path(), texts.get(i).getBytes(StandardCharsets.UTF_8), stateDirectory)) {
        changed.add(sources.get(i).path());
      }
    }
  }

  /** Copies a file that differs from what the plugin wrote, so that no edit is lost. */
  private void keepIfEdited(Path path, Ledger.Line line, String newContent) throws IOException {
    String content = Digest.ofTree(path);
    if (!line.content().isEmpty()
        && !content.equals(line.content())
        && !content.equals(newContent)) {
      Path copy =
          stateDirectory.resolve("edited").resolve(path.getFileName() + "." + content + ".txt");
      AtomicFiles.write(copy, Files.readAllBytes(path), stateDirectory);
      notes.add(
          path.getFileName() + " is generated, but was edited. The edited text is kept in " + copy);
    }
  }

  private static void deleteEmptyPackages(Path path, String qualifiedName) {
    Path directory = path.getParent();
    // File.delete leaves a directory that holds anything.
    for (int dot = qualifiedName.indexOf('.');
        dot >= 0 && !Files.isSymbolicLink(directory) && directory.toFile().delete();
        dot = qualifiedName.indexOf('.', dot + 1)) {
      directory = directory.getParent();
    }
  }

  /** Returns the files that {@link #update} wrote or deleted. */
  public List<Path> changed() {
    return List.copyOf(changed);
  }

  /** Returns what the user should be warned of. */
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
