package io.github.avgkernel.maven;

import io.github.avgkernel.config.Configuration;
import io.github.avgkernel.config.Entry;
import io.github.avgkernel.engine.Engine;
import io.github.avgkernel.engine.Result;
import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.output.AtomicFiles;
import io.github.avgkernel.report.Report;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.inject.Inject;
import org.apache.maven.doxia.sink.Sink;
import org.apache.maven.doxia.sink.SinkFactory;
import org.apache.maven.lifecycle.DefaultLifecycles;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.reporting.MavenMultiPageReport;
import org.apache.maven.reporting.MavenReportException;

/**
 * Writes <code>target/avgkernel-report/index.html</code>: tables and plots for the configured
 * entries, with the same numbers as CSV and JSON. It covers its own entries, and those of every
 * execution that generates sources. Under <code>reporting</code>, it becomes part of the site.
 */
@Mojo(name = "report", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class ReportMojo extends ConfiguredMojo implements MavenMultiPageReport {
  private static final String FOLDER = "avgkernel-report";

  private File siteDirectory;

  /** Takes the phases that Maven knows. */
  @Inject
  public ReportMojo(DefaultLifecycles lifecycles) {
    super(lifecycles);
  }

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
    } else {
      write(pom().current(), pom().buildDirectory());
    }
  }

  @Override
  public void generate(Sink sink, Locale locale) throws MavenReportException {
    generate(sink, null, locale);
  }

  @Override
  public void generate(Sink sink, SinkFactory factory, Locale locale) throws MavenReportException {
    try {
      write(pom().reporting(), getReportOutputDirectory().toPath());
    } catch (MojoExecutionException | MojoFailureException e) {
      throw new MavenReportException(e.getMessage(), e);
    }
  }

  private void write(Execution own, Path parent)
      throws MojoExecutionException, MojoFailureException {
    try {
      Map<String, Entry> entries = entries(own);
      List<Result> results =
          Computation.results(Engine.withConvergence(), List.copyOf(entries.values()), getLog());
      Report report = new Report();
      Iterator<Result> next = results.iterator();
      entries.forEach((name, entry) -> report.add(name, entry.className(), next.next()));
      Path directory = parent.resolve(FOLDER);
      for (Map.Entry<String, String> file : report.files(project.getName()).entrySet()) {
        AtomicFiles.write(
            directory.resolve(file.getKey()),
            file.getValue().getBytes(StandardCharsets.UTF_8),
            pom().project().stateDirectory());
      }
      getLog().info("Wrote " + directory.resolve(Report.PAGE));
    } catch (InputException e) {
      throw Failures.of(e);
    } catch (IOException e) {
      throw Failures.of(e);
    }
  }

  /** Returns each distinct entry by its class name, with its execution's id if two share a name. */
  private Map<String, Entry> entries(Execution own) {
    Pom pom = pom();
    pom.read(own).warnings().forEach(getLog()::warn);
    List<Execution> executions = new ArrayList<>(pom.generating());
    executions.removeIf(other -> !other.isBound());
    if (Configuration.listsEntries(own.settings())) {
      executions.add(own);
    } else if (executions.isEmpty()) {
      // The classes come from a command line, if from anywhere.
      pom.generating().stream()
          .filter(other -> Configuration.listsEntries(other.settings()))
          .forEach(executions::add);
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Execution source : executions.isEmpty() ? List.of(own) : executions) {
      for (Entry entry : pom.read(source).entries()) {
        Entry earlier = entries.putIfAbsent(entry.className(), entry);
        if (earlier != null && !earlier.request().describe().equals(entry.request().describe())) {
          entries.put(entry.className() + " (" + source.id() + ")", entry);
        }
      }
    }
    return entries;
  }

  @Override
  @SuppressWarnings("deprecation") // Older versions of the site plugin call only this.
  public String getOutputName() {
    return FOLDER + "/index";
  }

  @Override
  public String getCategoryName() {
    return CATEGORY_PROJECT_REPORTS;
  }

  @Override
  public String getName(Locale locale) {
    return "avgkernel";
  }

  @Override
  public String getDescription(Locale locale) {
    return "The generated rules and averages, with their accuracy.";
  }

  @Override
  public void setReportOutputDirectory(File directory) {
    siteDirectory = directory;
  }

  @Override
  public File getReportOutputDirectory() {
    return siteDirectory == null ? pom().buildDirectory().toFile() : siteDirectory;
  }

  @Override
  public boolean isExternalReport() {
    return true;
  }

  @Override
  public boolean canGenerateReport() {
    return !skip;
  }
}
