package io.github.avgkernel.expression;

import java.util.List;

/** Text that cannot be read. Each problem names its cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String[] problems;

  /** Takes one or more problems. */
  public InputException(String... problems) {
    super(String.join("\n", problems));
    this.problems = problems.clone();
  }

  /** Returns the problems, in the order of the text. */
  public List<String> problems() {
    return List.of(problems);
  }
}
