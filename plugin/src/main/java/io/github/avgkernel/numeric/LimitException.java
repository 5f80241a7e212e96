package io.github.avgkernel.numeric;

/** Work that passes a limit of its size, at no one place. The message has no remedy yet. */
public final class LimitException extends ComputationException {
  private static final long serialVersionUID = 1L;

  private final double excess;

  /**
   * Takes the cause, and how many times the limit the work would take, or NaN if that is unknown.
   */
  public LimitException(String message, double excess) {
    super(message);
    this.excess = excess;
  }

  /** Returns that. */
  public double excess() {
    return excess;
  }
}
