package io.github.avgkernel.output;

import io.github.avgkernel.codegen.Classes;
import io.github.avgkernel.codegen.print.JavaPrinter;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.Result;
import java.nio.file.Path;

/**
 * A source that a configuration asks for.
 *
 * @param root the source root, absolute and normalised
 * @param packageName the class's package
 * @param entry the class
 */
public record SourceFile(Path root, String packageName, Entry entry) {
  /** Returns the class's qualified name. */
  public String qualifiedName() {
    return packageName + "." + entry.className();
  }

  /** Returns where the source goes. */
  public Path path() {
    return root.resolve(qualifiedName().replace('.', '/') + ".java");
  }

  /** Returns the source's text, as a version of the plugin writes it for a project. */
  public String text(Result result, String project, String version) {
    String header = new Header(qualifiedName(), project).text(version);
    return Header.seal(
        JavaPrinter.print(Classes.describe(entry.className(), result), packageName, header));
  }
}
