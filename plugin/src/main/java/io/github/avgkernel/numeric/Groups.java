package io.github.avgkernel.numeric;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Groups whose order is that of the items, so that it is the same in every build. */
public final class Groups {
  private Groups() {}

  /** Returns the items by their keys. */
  public static <K, T> Map<K, List<T>> of(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
