package io.github.avgkernel.maven;

import io.github.avgkernel.codegen.Classes;
import io.github.avgkernel.codegen.print.JavaPrinter;
import io.github.avgkernel.config.Configuration;
import io.github.avgkernel.config.Element;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.Engine;
import io.github.avgkernel.engine.Result;
import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.numeric.Parallel;
import io.github.avgkernel.output.Digest;
import io.github.avgkernel.output.Header;
import io.github.avgkernel.output.SourceFile;
import io.github.avgkernel.output.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.logging.Log;

/** One run of a generating goal. It writes nothing until every class has been computed. */
final class Generation {
  private final Pom pom;
  private final PluginDescriptor plugin;
  private final Log log;
  private final Pom.Execution execution;

  Generation(Pom pom, PluginDescriptor plugin, Log log) {
    this.pom = pom;
    this.plugin = plugin;
    this.log = log;
    execution = pom.current();
  }

  Path root() {
    return pom.outputDirectory(execution);
  }

  /** Brings the sources up to date, and returns the files that it wrote or deleted. */
  List<Path> run() throws IOException {
    Configuration configuration = pom.read(execution);
    for (String warning : configuration.warnings()) {
      log.warn(warning);
    }
    SourceTree tree =
        new SourceTree(
            pom.stateDirectory(),
            Digest.of(
                plugin.getVersion()
                    + Digest.ofTree(plugin.getPluginArtifact().getFile().toPath())));
    List<SourceFile> sources = sources(execution, configuration);
    List<SourceFile> outdated = new ArrayList<>();
    for (SourceFile source : sources) {
      Optional<String> reason = tree.reasonToGenerate(source);
      if (reason.isPresent()) {
        log.info("Computing " + source.entry().className() + " (" + reason.get() + ")");
        outdated.add(source);
      }
    }
    if (root().startsWith(pom.baseDirectory())) {
      // A directory elsewhere may hold another module's classes.
      tree.recover(root());
    }
    List<Path> obsolete = obsolete(tree.known(), sources);
    if (outdated.isEmpty() && obsolete.isEmpty()) {
      log.info(
          "Nothing to generate: "
              + (sources.size() == 1 ? "the class is" : "all " + sources.size() + " classes are")
              + " up to date");
      return List.of();
    }
    tree.update(obsolete, outdated, texts(outdated));
    for (String note : tree.notes()) {
      log.warn(note);
    }
    log.info(
        "Generated "
            + outdated.size()
            + " of "
            + sources.size()
            + " classes in "
            + root()
            + (obsolete.isEmpty() ? "" : ", and removed " + obsolete.size()));
    return tree.changed();
  }

  private List<String> texts(List<SourceFile> sources) {
    List<Entry> entries = new ArrayList<>();
    for (SourceFile source : sources) {
      entries.add(source.entry());
    }
    List<Result> results = Computation.results(Engine.standard(), entries, log);
    return Parallel.map(
        sources.size(),
        i ->
            JavaPrinter.print(
                Classes.describe(entries.get(i).className(), results.get(i)),
                sources.get(i).packageName(),
                Header.text(plugin.getVersion(), sources.get(i).qualifiedName())));
  }

  private List<SourceFile> sources(Pom.Execution owner, Configuration configuration) {
    List<SourceFile> sources = new ArrayList<>();
    for (Entry entry : configuration.entries()) {
      sources.add(new SourceFile(pom.outputDirectory(owner), configuration.packageName(), entry));
    }
    return sources;
  }

  /** Returns the known files that no execution in the pom asks for. */
  private List<Path> obsolete(List<Path> known, List<SourceFile> own) {
    Map<Path, SourceFile> wanted = new HashMap<>();
    for (SourceFile source : own) {
      wanted.put(source.path(), source);
    }
    List<Path> obsolete = new ArrayList<>(known);
    obsolete.removeAll(wanted.keySet());
    for (Pom.Execution other : pom.generating()) {
      if (other.id().equals(execution.id()) && other.goal().equals(execution.goal())) {
        continue;
      }
      List<SourceFile> theirs;
      try {
        theirs = sources(other, pom.read(other));
      } catch (InputException reportedWhenItRuns) {
        // It may be skipped, or wait for a property. Until it can be read, its files stay.
        Path directory = pom.outputDirectory(other);
        obsolete.removeIf(path -> path.startsWith(directory));
        continue;
      }
      for (SourceFile source : theirs) {
        obsolete.remove(source.path());
        checkAgreement(wanted.get(source.path()), source, other);
      }
    }
    return obsolete;
  }

  private void checkAgreement(SourceFile own, SourceFile theirs, Pom.Execution other) {
    boolean skipped =
        Boolean.parseBoolean(
            other.settings().child("skip").orElse(Element.value("skip", "")).text());
    if (own != null
        && !skipped
        && !own.entry().request().describe().equals(theirs.entry().request().describe())) {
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
