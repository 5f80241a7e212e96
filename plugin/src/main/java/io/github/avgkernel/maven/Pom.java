package io.github.avgkernel.maven;

import io.github.avgkernel.config.Configuration;
import io.github.avgkernel.config.Element;
import io.github.avgkernel.expression.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * The plugin's configuration as the pom has it. Maven's own mapping drops misspelt settings, lets
 * the last of two win and reads 010 as 8, so the plugin reads the XML itself.
 */
final class Pom {
  static final String GENERATE = "generate";
  static final String GENERATE_TEST = "generate-test";

  /**
   * One run of a generating goal.
   *
   * @param id the execution's id
   * @param goal generate or generate-test
   * @param settings its configuration
   */
  record Execution(String id, String goal, Element settings) {}

  private final MavenSession session;
  private final MojoExecution running;
  private final MavenProject project;

  Pom(MavenSession session, MojoExecution running, MavenProject project) {
    this.session = session;
    this.running = running;
    this.project = project;
  }

  /** Returns the execution that is running. From the command line, it has the plugin's settings. */
  Execution current() {
    Object settings = running.getPlugin().getConfiguration();
    for (PluginExecution execution : executions()) {
      settings =
          execution.getId().equals(running.getExecutionId())
              ? execution.getConfiguration()
              : settings;
    }
    return new Execution(running.getExecutionId(), running.getGoal(), element(settings));
  }

  /** Returns every execution in the pom that generates sources. */
  List<Execution> generating() {
    List<Execution> generating = new ArrayList<>();
    for (PluginExecution execution : executions()) {
      for (String goal : execution.getGoals()) {
        if (goal.equals(GENERATE) || goal.equals(GENERATE_TEST)) {
          generating.add(
              new Execution(execution.getId(), goal, element(execution.getConfiguration())));
        }
      }
    }
    return generating;
  }

  private List<PluginExecution> executions() {
    Plugin declared = project.getPlugin(running.getPlugin().getKey());
    return (declared == null ? running.getPlugin() : declared).getExecutions();
  }

  /** Reads an execution's settings, or throws an {@link InputException} with all its mistakes. */
  Configuration read(Execution execution) {
    return Configuration.read(execution.settings, project.getGroupId());
  }

  /** Returns the source root of an execution. */
  Path outputDirectory(Execution execution) {
    Optional<Element> given = execution.settings.child("outputDirectory");
    Path standard =
        buildDirectory()
            .resolve(
                execution.goal.equals(GENERATE) ? "generated-sources" : "generated-test-sources")
            .resolve("avgkernel");
    return given.isEmpty()
        ? standard
        : baseDirectory().resolve(given.get().text().trim().replace('\\', '/')).normalize();
  }

  Path baseDirectory() {
    return project.getBasedir().toPath().toAbsolutePath().normalize();
  }

  Path buildDirectory() {
    return baseDirectory().resolve(project.getBuild().getDirectory()).normalize();
  }

  /** Returns the directory of the state and of unfinished files. */
  Path stateDirectory() {
    return buildDirectory().resolve("avgkernel");
  }

  private Element element(Object settings) {
    return settings instanceof Xpp3Dom dom
        ? element(dom)
        : Element.group("configuration", List.of());
  }

  private Element element(Xpp3Dom dom) {
    List<Element> children = new ArrayList<>();
    for (Xpp3Dom child : dom.getChildren()) {
      children.add(element(child));
    }
    List<String> attributes = new ArrayList<>();
    for (String attribute : dom.getAttributeNames()) {
      if (!attribute.startsWith("combine.")
          && !attribute.startsWith("xml")
          && !attribute.equals("implementation")) {
        attributes.add(attribute);
      }
    }
    return new Element(
        dom.getName(), resolve(dom.getValue() == null ? "" : dom.getValue()), children, attributes);
  }

  /** Fills in properties that an earlier plugin has set. An undefined one stays, to be reported. */
  private String resolve(String text) {
    if (!text.contains("${")) {
      return text;
    }
    try {
      Object value = new PluginParameterExpressionEvaluator(session, running).evaluate(text);
      return value == null ? text : value.toString();
    } catch (ExpressionEvaluationException undefined) {
      return text;
    }
  }
}
