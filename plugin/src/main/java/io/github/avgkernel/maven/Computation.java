package io.github.avgkernel.maven;

import io.github.avgkernel.average.HomogeneousAverage;
import io.github.avgkernel.average.KernelRequest;
import io.github.avgkernel.average.TabulatedAverage;
import io.github.avgkernel.codegen.JavaSource;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.kernel.InputException;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.output.SourceFile;
import io.github.avgkernel.quadrature.LaguerreRule;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.logging.Log;

/** Takes entries through their numbers to their text. */
final class Computation {
  private final JavaSource java;
  private final Log log;

  Computation(JavaSource java, Log log) {
    this.java = java;
    this.log = log;
  }

  /** Returns the text of each source, or throws an {@link InputException} for all that fail. */
  List<String> texts(List<SourceFile> sources) {
    List<Entry> entries = new ArrayList<>();
    for (SourceFile source : sources) {
      entries.add(source.entry());
    }
    return Failures.computeAll(entries, this::text);
  }

  private String text(Entry entry) {
    String name = entry.className();
    if (entry instanceof Entry.Rule rule) {
      return java.of(name, new LaguerreRule(rule.order(), rule.alpha()));
    }
    KernelRequest request = ((Entry.Kernel) entry).request();
    if (!request.axes().isEmpty()) {
      TabulatedAverage average = TabulatedAverage.of(request, line -> log.info(name + ": " + line));
      log.info(
          name
              + ": tabulated, with a largest relative error of "
              + Decimals.bound(average.error()));
      return java.of(name, average);
    }
    HomogeneousAverage average = HomogeneousAverage.of(request);
    log.info(
        name
            + ": p = "
            + Decimals.plain(average.prefactor())
            + ", q = "
            + average.degree()
            + (average.gels() ? " (above 1, so this kernel gels)" : ""));
    return java.of(name, average);
  }
}
