package io.github.avgkernel;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.github.avgkernel";

  /** The order in which data moves. A package may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "numeric",
          "quadrature",
          "kernel",
          "average",
          "config",
          "codegen",
          "report",
          "output",
          "maven");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void dependenciesRunOneWay() {
    String[] names = PACKAGES.stream().map(name -> ROOT + "." + name).toArray(String[]::new);
    ArchRuleDefinition.classes().should().resideInAnyPackage(names).check(CLASSES);
    for (int i = 1; i < names.length; i++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAnyPackage(Arrays.copyOf(names, i))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(names[i])
          .check(CLASSES);
    }
  }

  @Test
  void onlyOnePackageKnowsMaven() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".maven")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.maven..", "org.codehaus..", "org.sonatype..")
        .check(CLASSES);
  }
}
