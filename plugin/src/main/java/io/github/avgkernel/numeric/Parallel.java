package io.github.avgkernel.numeric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Work on all cores, whose results and whose failure do not depend on their number. */
public final class Parallel {
  private Parallel() {}

  /** Runs a task for each index, or throws what the lowest failing index threw. */
  public static void each(int count, IntConsumer task) {
    map(
        count,
        i -> {
          task.accept(i);
          return i;
        });
  }

  /** Returns the task's result for each index, or throws what the lowest failing index threw. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    Throwable[] failures = new Throwable[count];
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              results.set(i, task.apply(i));
            } catch (RuntimeException | OutOfMemoryError e) {
              failures[i] = e;
              next.set(count);
            }
          }
        };
    Map<ForkJoinTask<?>, AtomicBoolean> helpers = new LinkedHashMap<>();
    for (int i = 1; i < Math.min(count, Runtime.getRuntime().availableProcessors()); i++) {
      AtomicBoolean isTaken = new AtomicBoolean();
      helpers.put(
          ForkJoinTask.adapt(
                  () -> {
                    if (!isTaken.getAndSet(true)) {
                      worker.run();
                    }
                  })
              .fork(),
          isTaken);
    }
    worker.run();
    // A helper that has not begun is not waited for, since the pool may be waiting for a lock of
    // the caller's.
    helpers.forEach(
        (helper, isTaken) -> {
          if (isTaken.getAndSet(true)) {
            helper.join();
          }
        });
    for (Throwable failure : failures) {
      if (failure instanceof Error error) {
        throw error;
      } else if (failure != null) {
        throw (RuntimeException) failure;
      }
    }
    return results;
  }
}
