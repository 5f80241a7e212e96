package io.github.avgkernel.maven;

import io.github.avgkernel.codegen.print.Language;
import io.github.avgkernel.config.Configuration;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.Engine;
import io.github.avgkernel.engine.Result;
import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.numeric.Parallel;
import io.github.avgkernel.output.Digest;
import io.github.avgkernel.output.HeaderNames;
import io.github.avgkernel.output.SourceFile;
import io.github.avgkernel.output.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.logging.Log;

/** One run of a generating goal. It writes nothing until every class has been computed. */
final class Generation {
  private final Pom pom;
  private final PluginDescriptor plugin;
  private final Log log;
  private final Execution execution;

  Generation(Pom pom, PluginDescriptor plugin, Log log) {
    this.pom = pom;
    this.plugin = plugin;
    this.log = log;
    execution = pom.current();
  }

  Path root() {
    return pom.directories(execution).get(Language.JAVA);
  }

  /** Brings the sources up to date, and returns the files that it wrote or deleted. */
  List<Path> run() throws IOException {
    if (!pom.declaresCurrent()) {
      checkCommandLine();
    }
    // A blend can be the cause of a mistake, so it is told first.
    for (String blend : pom.blends(execution)) {
      log.warn(blend);
    }
    Configuration configuration = pom.read(execution);
    for (String warning : configuration.warnings()) {
      log.warn(warning);
    }
    SourceTree tree =
        new SourceTree(
            pom.project(),
            Digest.of(
                plugin.getVersion()
                    + Digest.ofTree(plugin.getPluginArtifact().getFile().toPath())));
    List<SourceFile> sources = sources(execution, configuration);
    List<SourceFile> outdated = new ArrayList<>();
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (SourceFile source : sources) {
      Optional<String> reason = tree.reasonToGenerate(source);
      if (reason.isPresent()) {
        outdated.add(source);
        if (entries.putIfAbsent(source.entry().className(), source.entry()) == null) {
          log.info("Computing " + source.entry().className() + " (" + reason.get() + ")");
          for (String line : source.entry().request().understood()) {
            log.info("  " + line);
          }
        }
      }
    }
    int classes = configuration.entries().size();
    for (Map.Entry<Language, Path> directory : pom.directories(execution).entrySet()) {
      tree.recover(directory.getValue(), configuration.packageName(), directory.getKey());
    }
    List<Path> obsolete = obsolete(tree, sources);
    if (outdated.isEmpty() && obsolete.isEmpty()) {
      log.info(
          "Nothing to generate: "
              + switch (classes) {
                case 0 -> "the settings list no class";
                case 1 -> "the class is up to date";
                default -> "all " + classes + " classes are up to date";
              });
      return List.of();
    }
    List<String> texts = texts(outdated, List.copyOf(entries.values()));
    Map<Path, String> fresh = new HashMap<>();
    for (int i = 0; i < texts.size(); i++) {
      fresh.put(outdated.get(i).path(), texts.get(i));
    }
    HeaderNames.check(sources, fresh);
    tree.update(obsolete, outdated, texts, execution.isBound());
    for (String note : tree.notes()) {
      log.warn(note);
    }
    log.info(
        "Generated "
            + entries.size()
            + " of "
            + classes
            + " classes in "
            + root()
            + (obsolete.isEmpty() ? "" : ", and removed " + obsolete.size()));
    return tree.changed();
  }

  /** Refuses a command line that would miss the settings which the user has in mind. */
  private void checkCommandLine() {
    boolean hasOwnSettings = false;
    Set<String> commands = new LinkedHashSet<>();
    for (Execution other : pom.generating()) {
      hasOwnSettings |= !other.settings().equals(execution.settings());
      if (other.goal().equals(execution.goal()) || other.isBound()) {
        commands.add("mvn avgkernel:" + other.goal() + "@" + other.id());
      }
    }
    String remedy =
        commands.isEmpty()
            ? "Leave out the @ and the id."
            : "Name one, as in: " + String.join(", or ", commands) + ".";
    if (!execution.id().equals(Execution.COMMAND_LINE)) {
      throw new InputException("the pom has no execution '" + execution.id() + "'. " + remedy);
    }
    if (hasOwnSettings
        && !commands.isEmpty()
        && !Configuration.listsEntries(execution.settings())) {
      throw new InputException(
          "the settings stand only in executions, which Maven does not read for a goal on the"
              + " command line. "
              + remedy
              + " Or move the configuration up to the plugin.");
    }
  }

  private List<String> texts(List<SourceFile> sources, List<Entry> entries) {
    Map<String, Result> results = new HashMap<>();
    for (Result result : Computation.results(Engine.standard(), entries, log)) {
      results.put(entries.get(results.size()).className(), result);
    }
    String project = pom.project().id();
    return Parallel.map(
        sources.size(),
        i ->
            sources
                .get(i)
                .text(
                    results.get(sources.get(i).entry().className()), project, plugin.getVersion()));
  }

  private List<SourceFile> sources(Execution owner, Configuration configuration) {
    List<SourceFile> sources = new ArrayList<>();
    for (Entry entry : configuration.entries()) {
      for (Map.Entry<Language, Path> directory : pom.directories(owner).entrySet()) {
        sources.add(
            new SourceFile(
                directory.getValue(), configuration.packageName(), entry, directory.getKey()));
      }
    }
    return sources;
  }

  /**
   * Returns the known files that nothing in the pom asks for. An execution that is switched off
   * keeps only those that it may have written from a command line.
   */
  private List<Path> obsolete(SourceTree tree, List<SourceFile> own) {
    Map<Path, SourceFile> wanted = new HashMap<>();
    for (SourceFile source : own) {
      SourceFile twin = wanted.put(source.path(), source);
      if (twin != null) {
        throw new InputException(
            "the classes "
                + twin.entry().className()
                + " and "
                + source.entry().className()
                + " would both be written to "
                + source.path()
                + ". Give one of them a name that differs in more than _ and letter case.");
      }
    }
    List<Path> obsolete = tree.known();
    obsolete.removeAll(wanted.keySet());
    List<Execution> others = pom.generating();
    others.addAll(obsolete.isEmpty() ? List.of() : pom.pluginLevel());
    for (Execution other : others) {
      if (other.id().equals(execution.id()) && other.goal().equals(execution.goal())) {
        continue;
      }
      List<SourceFile> theirs;
      try {
        theirs = sources(other, pom.read(other));
      } catch (InputException reportedWhenItRuns) {
        // It may be skipped, or wait for a property. Until it can be read, its files stay.
        for (Path directory : pom.directories(other).values()) {
          obsolete.removeIf(
              path -> path.startsWith(directory) && (other.isBound() || !tree.isBound(path)));
        }
        continue;
      }
      for (SourceFile source : theirs) {
        if (other.isBound() || !tree.isBound(source.path())) {
          obsolete.remove(source.path());
        }
        if (execution.isBound() && other.isBound() && !other.isSkipped()) {
          checkAgreement(wanted.getOrDefault(source.path(), source), source, other);
        }
      }
    }
    return obsolete;
  }

  private void checkAgreement(SourceFile own, SourceFile theirs, Execution other) {
    if (!own.entry().describe().equals(theirs.entry().describe())) {
      throw new InputException(
          "the executions '"
              + execution.id()
              + "' and '"
              + other.id()
              + "' both generate "
              + own.qualifiedName()
              + " with different settings. Give one of them another name or packageName.");
    }
  }
}
