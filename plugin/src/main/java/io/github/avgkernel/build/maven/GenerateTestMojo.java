package io.github.avgkernel.build.maven;

import io.github.avgkernel.build.Execution;
import java.io.File;
import javax.inject.Inject;
import org.apache.maven.lifecycle.DefaultLifecycles;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * Computes the configured rules and average kernels, and adds their classes to the test sources.
 */
@Mojo(
    name = Execution.GENERATE_TEST,
    defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES,
    threadSafe = true)
public final class GenerateTestMojo extends GeneratingMojo {
  /** The directory of the generated test sources. Other files in it are left alone. */
  @Parameter(defaultValue = "${project.build.directory}/generated-test-sources/avgkernel")
  private File outputDirectory;

  /** Takes the link to the IDE, if there is one, and the phases that Maven knows. */
  @Inject
  public GenerateTestMojo(BuildContext context, DefaultLifecycles lifecycles) {
    super(context, lifecycles);
  }

  @Override
  File outputDirectory() {
    return outputDirectory;
  }

  @Override
  void addSourceRoot(String directory) {
    project.addTestCompileSourceRoot(directory);
  }
}
