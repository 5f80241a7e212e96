package io.github.avgkernel.build.output;

import java.nio.file.Path;
import java.util.function.Function;

/**
 * The project whose sources are generated. Both paths are absolute and normalised.
 *
 * @param ids what a header calls it, given the directory of that file's language
 * @param formerId what release 1.2.0 called it in every directory
 * @param baseDirectory the directory of its pom
 * @param stateDirectory a directory for the state and for unfinished files, which a clean removes
 */
public record Project(
    Function<Path, String> ids, String formerId, Path baseDirectory, Path stateDirectory) {
  /** Takes a project whose id is its groupId and artifactId. */
  public Project(String id, Path baseDirectory, Path stateDirectory) {
    this(root -> id, id, baseDirectory, stateDirectory);
  }

  /** Returns what the header of a class's file calls it. */
  public String id(Path file, String qualifiedName) {
    Path root = file.getParent();
    for (int dot = qualifiedName.indexOf('.');
        dot >= 0;
        dot = qualifiedName.indexOf('.', dot + 1)) {
      root = root.getParent() == null ? root : root.getParent();
    }
    return ids.apply(root);
  }

  /** Returns the directory for copies of edited files, which a clean leaves. */
  Path keptDirectory() {
    return baseDirectory.resolve("avgkernel-edited");
  }
}
