package io.github.avgkernel.numeric;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * The work and the memory that one entry may take. Work is counted in steps of a formula and never
 * timed, so that the outcome is the same on every machine. Any thread may spend it.
 */
public final class Budget implements AutoCloseable {
  /** About two minutes of one core. */
  public static final long STEPS = 30_000_000_000L;

  /** What a step costs in extended precision, over its cost in double precision. */
  public static final int PRECISE = 40;

  /** What it costs in an enclosure with derivatives. */
  public static final int ENCLOSED = 60;

  private static final long PROGRESS_NANOS = 3_000_000_000L;

  private final long limit;
  private final Memory memory = Memory.open();
  private final Consumer<String> progress;
  private final AtomicLong spent = new AtomicLong();
  private final AtomicLong lastReport = new AtomicLong(System.nanoTime());
  private volatile String stage = "integrating";

  /** Takes the steps that may be spent, and what receives a line every few seconds. */
  public Budget(long limit, Consumer<String> progress) {
    this.limit = limit;
    this.progress = progress;
  }

  /** Returns the account of what the entry keeps until it is closed. */
  public Memory memory() {
    return memory;
  }

  @Override
  public void close() {
    memory.release();
  }

  /** Says what the coming work is for. */
  public void begin(String activity) {
    stage = activity;
  }

  /** Counts work, and throws once there has been too much. */
  public void spend(long steps) {
    long total = spent.addAndGet(steps);
    if (total > limit) {
      throw new ComputationException(
          "the work passes the limit of "
              + Decimals.plain((double) limit)
              + " steps while "
              + stage
              + ". Raise the tolerance, narrow or drop an axis, or split the kernel into a sum of"
              + " simpler ones.");
    }
    long last = lastReport.get();
    long now = System.nanoTime();
    if (now - last > PROGRESS_NANOS && lastReport.compareAndSet(last, now)) {
      progress.accept(stage + ", with " + 100 * total / limit + "% of the limit of work used");
    }
  }
}
