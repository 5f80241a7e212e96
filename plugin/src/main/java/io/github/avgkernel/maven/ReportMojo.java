package io.github.avgkernel.maven;

import io.github.avgkernel.config.Element;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.Engine;
import io.github.avgkernel.engine.Result;
import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.output.AtomicFiles;
import io.github.avgkernel.report.Report;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Writes <code>target/avgkernel-report/index.html</code>: the paper's tables and convergence plots
 * for the configured entries, with the same numbers as CSV and JSON. It covers its own rules and
 * kernels, and those of every execution that generates sources.
 */
@Mojo(name = "report", threadSafe = true)
public final class ReportMojo extends ConfiguredMojo {
  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    try {
      Map<String, Entry> entries = entries();
      Report report = new Report();
      List<Result> results =
          Computation.results(Engine.withConvergence(), List.copyOf(entries.values()), getLog());
      Iterator<String> names = entries.keySet().iterator();
      results.forEach(result -> report.add(names.next(), result));
      Path directory = pom().buildDirectory().resolve("avgkernel-report");
      for (Map.Entry<String, String> file : report.files(project.getName()).entrySet()) {
        AtomicFiles.write(
            directory.resolve(file.getKey()),
            file.getValue().getBytes(StandardCharsets.UTF_8),
            pom().stateDirectory());
      }
      getLog().info("Wrote " + directory.resolve(Report.PAGE));
    } catch (InputException e) {
      throw Failures.of(e);
    } catch (IOException e) {
      throw Failures.of(e);
    }
  }

  /** Returns each distinct entry by its class name, with its execution's id if two share a name. */
  private Map<String, Entry> entries() {
    Pom pom = pom();
    List<Pom.Execution> executions = new ArrayList<>(pom.generating());
    Element own = pom.current().settings();
    if (executions.isEmpty()
        || own.child("rules").isPresent()
        || own.child("kernels").isPresent()) {
      executions.add(pom.current());
    } else {
      pom.read(pom.current()).warnings().forEach(getLog()::warn);
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Pom.Execution source : executions) {
      for (Entry entry : pom.read(source).entries()) {
        Entry earlier = entries.putIfAbsent(entry.className(), entry);
        if (earlier != null && !earlier.request().describe().equals(entry.request().describe())) {
          entries.put(entry.className() + " (" + source.id() + ")", entry);
        }
      }
    }
    return entries;
  }
}
