package io.github.avgkernel.maven;

import io.github.avgkernel.config.Entry;
import io.github.avgkernel.kernel.InputException;
import io.github.avgkernel.kernel.Spelling;
import io.github.avgkernel.numeric.ComputationException;
import io.github.avgkernel.numeric.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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

  /**
   * Computes something for each entry, on all cores.
   *
   * @throws InputException with the cause for every entry that has no result
   */
  static <T> List<T> computeAll(List<Entry> entries, Function<Entry, T> computation) {
    String[] causes = new String[entries.size()];
    List<Optional<T>> results =
        Parallel.map(
            entries.size(),
            i -> {
              Entry entry = entries.get(i);
              try {
                return Optional.of(computation.apply(entry));
              } catch (ComputationException e) {
                causes[i] =
                    entry.className()
                        + " ("
                        + Spelling.shorten(entry.describe(), 200)
                        + "): "
                        + e.getMessage();
                return Optional.empty();
              }
            });
    List<String> problems = new ArrayList<>();
    List<T> values = new ArrayList<>();
    for (int i = 0; i < causes.length; i++) {
      if (results.get(i).isPresent()) {
        values.add(results.get(i).get());
      } else {
        problems.add(causes[i]);
      }
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems.toArray(new String[0]));
    }
    return values;
  }
}
