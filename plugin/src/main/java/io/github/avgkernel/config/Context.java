package io.github.avgkernel.config;

import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.expression.parse.Preamble;
import io.github.avgkernel.kernel.Particles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What every entry of a configuration has in common.
 *
 * @param baseDirectory where the paths of data start
 * @param preamble the shared definitions, unless they have a mistake
 * @param warnings receives the settings that have no effect
 */
record Context(Path baseDirectory, Optional<Preamble> preamble, List<String> warnings) {

  /** Returns this with the definitions that an element has. */
  Context within(Setting element) {
    Optional<String> text =
        element.has("definitions") ? element.get("definitions").rawText() : Optional.empty();
    try {
      return text.isEmpty() || preamble.isEmpty()
          ? this
          : new Context(
              baseDirectory,
              Optional.of(preamble.get().with(text.get(), new Particles(List.of()))),
              warnings);
    } catch (InputException e) {
      for (String problem : e.problems()) {
        element.get("definitions").reject(problem);
      }
      return new Context(baseDirectory, Optional.empty(), warnings);
    }
  }
}
