package io.github.avgkernel.maven;

import io.github.avgkernel.config.Element;
import java.util.Optional;

/**
 * One way in which the pom can run a goal.
 *
 * @param id the execution's id
 * @param goal the goal
 * @param settings the configuration that Maven would merge for it
 * @param isBound whether a phase runs it; if not, only a command line does
 */
record Execution(String id, String goal, Element settings, boolean isBound) {
  static final String GENERATE = "generate";
  static final String GENERATE_TEST = "generate-test";

  /** The id that Maven gives to a goal on the command line. */
  static final String COMMAND_LINE = "default-cli";

  boolean isSkipped() {
    Optional<Element> skip = settings.child("skip");
    return skip.isPresent() && Boolean.parseBoolean(skip.get().text().trim());
  }
}
