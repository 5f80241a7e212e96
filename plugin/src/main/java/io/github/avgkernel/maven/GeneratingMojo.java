package io.github.avgkernel.maven;

import io.github.avgkernel.expression.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.lifecycle.DefaultLifecycles;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** What the two generating goals have in common. */
abstract class GeneratingMojo extends ConfiguredMojo {
  /**
   * The package of the generated classes. The default is the groupId, made a valid package name,
   * plus <code>.avgkernel</code>.
   */
  @Parameter String packageName;

  /** A directory that receives each class as a module of Fortran 2008. By default there is none. */
  @Parameter String fortranDirectory;

  /** A directory that receives each class as a header for C99 and C++. By default there is none. */
  @Parameter String cDirectory;

  /**
   * Lets CUDA, OpenACC and OpenMP target regions call the Fortran and C: true or false. An entry
   * may set its own.
   */
  @Parameter String device;

  private final BuildContext context;

  GeneratingMojo(BuildContext context, DefaultLifecycles lifecycles) {
    super(lifecycles);
    this.context = context;
  }

  /** Returns the goal's output directory as Maven resolved it. */
  abstract File outputDirectory();

  /** Has the compiler read a directory. */
  abstract void addSourceRoot(String directory);

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      if (outputDirectory() != null && outputDirectory().isDirectory()) {
        addSourceRoot(outputDirectory().getPath());
      }
      return;
    }
    try {
      context.removeMessages(project.getFile());
      Generation generation =
          new Generation(pom(), execution.getMojoDescriptor().getPluginDescriptor(), getLog());
      for (Path changed : generation.run()) {
        context.refresh(changed.toFile());
      }
      addSourceRoot(generation.root().toString());
    } catch (InputException e) {
      if (!(context instanceof DefaultBuildContext)) {
        // In an IDE, each mistake becomes a marker on the pom. Maven itself would print it twice.
        for (String problem : e.problems()) {
          context.addMessage(project.getFile(), 1, 1, problem, BuildContext.SEVERITY_ERROR, null);
        }
      }
      throw Failures.of(e);
    } catch (IOException e) {
      throw Failures.of(e);
    }
  }
}
