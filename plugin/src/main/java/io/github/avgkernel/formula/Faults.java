package io.github.avgkernel.formula;

import java.nio.file.InvalidPathException;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Words for what the JVM throws, so that no input ends in a stack trace. */
public final class Faults {
  private Faults() {}

  /**
   * Does some work on a subject, such as an entry.
   *
   * @throws InputException with the work's own mistakes, or with a request to report anything else
   */
  public static <T> T guarded(String subject, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | StackOverflowError e) {
      throw of(subject, e);
    }
  }

  /** Returns a failure as the user is to see it. The subject is "" if it is not known. */
  public static InputException of(String subject, Throwable failure) {
    if (failure instanceof InputException known) {
      return known;
    }
    String start = subject.isEmpty() ? "" : subject + ": ";
    if (failure instanceof InvalidPathException path) {
      return new InputException(start + "'" + path.getInput() + "': " + ofPath(path));
    }
    String place =
        Stream.of(failure.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("io.github.avgkernel."))
            .map(frame -> " in line " + frame.getLineNumber() + " of " + frame.getFileName())
            .findFirst()
            .orElse("");
    InputException fault =
        new InputException(
            ("%savgkernel failed with %s%s. That is a fault of avgkernel, so please report it with"
                    + " these settings.")
                .formatted(start, failure, place));
    fault.initCause(failure);
    return fault;
  }

  /** Returns why a text is no path, and the remedy. */
  public static String ofPath(InvalidPathException failure) {
    return failure.getInput().chars().anyMatch(c -> c > '~')
        ? "the path has a character that this locale cannot encode. Run with a UTF-8 locale, as in"
            + " LC_ALL=C.UTF-8, or use ASCII names."
        : "it is no path. Name one from the directory of the pom, or of the settings' file.";
  }
}
