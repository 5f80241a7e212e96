package io.github.avgkernel.maven;

import io.github.avgkernel.expression.InputException;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;

/** Turns mistakes into the failure that Maven prints. */
final class Failures {
  private static final int MAX_SHOWN = 100;

  private Failures() {}

  static MojoFailureException of(InputException mistakes) {
    List<String> problems = mistakes.problems();
    StringBuilder message =
        new StringBuilder(
            "avgkernel found "
                + problems.size()
                + (problems.size() == 1 ? " problem:" : " problems:"));
    for (String problem : problems.subList(0, Math.min(MAX_SHOWN, problems.size()))) {
      message.append("\n- ").append(problem);
    }
    return new MojoFailureException(
        message + (problems.size() > MAX_SHOWN ? "\n- and more" : "") + "\n");
  }

  static MojoExecutionException of(IOException cause) {
    return new MojoExecutionException(
        "avgkernel could not read or write a file: "
            + cause
            + ". Check outputDirectory, its permissions and the free space.",
        cause);
  }
}
