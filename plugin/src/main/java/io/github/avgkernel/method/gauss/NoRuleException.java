package io.github.avgkernel.method.gauss;

import io.github.avgkernel.method.table.TableFit;
import io.github.avgkernel.numeric.ComputationException;

/** Says why no Gauss rule will do, where a table might. */
public final class NoRuleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the cause, and any remedy that keeps the method. */
  NoRuleException(String message) {
    super(message);
  }

  /** Returns the failure, with the way to a table. */
  public ComputationException advised(boolean hasFewAxes) {
    return new ComputationException(
        getMessage()
            + (hasFewAxes
                ? " A table follows that: remove the setting method, or set it to table."
                : " A table follows that, but takes up to "
                    + TableFit.MAX_AXES
                    + " axes: make the others parameters, and set no method."));
  }
}
