package io.github.avgkernel.output;

import java.nio.file.Path;

/**
 * The project whose sources are generated. Both paths are absolute and normalised.
 *
 * @param id its groupId and artifactId
 * @param baseDirectory the directory of its pom
 * @param stateDirectory a directory for the state and for unfinished files, which a clean removes
 */
public record Project(String id, Path baseDirectory, Path stateDirectory) {
  /** Returns the directory for copies of edited files, which a clean leaves. */
  Path keptDirectory() {
    return baseDirectory.resolve("avgkernel-edited");
  }
}
