package io.github.avgkernel.numeric;

/** A number that cannot be given to its stated accuracy. The message tells the user why. */
public class ComputationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the cause and, where there is one, the remedy. */
  public ComputationException(String message) {
    super(message);
  }
}
