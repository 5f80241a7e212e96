package io.github.avgkernel;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.github.avgkernel.cubature.Integrator;
import io.github.avgkernel.gauss.OrderSearch;
import io.github.avgkernel.homogeneous.Prefactor;
import io.github.avgkernel.kernel.HomogeneousKernel;
import io.github.avgkernel.selfpreserving.SelfPreservingSolver;
import io.github.avgkernel.table.TableFit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.github.avgkernel";

  /** The order in which data moves. A package may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "numeric",
          "quadrature",
          "expression",
          "expression.parse",
          "tape",
          "enclosure",
          "table",
          "kernel",
          "distribution",
          "integral",
          "reduction",
          "cubature",
          "sectional",
          "partition",
          "gauss",
          "homogeneous",
          "selfpreserving",
          "engine",
          "config",
          "codegen.model",
          "codegen",
          "codegen.print",
          "report",
          "output",
          "build",
          "cli",
          "maven");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  private static String[] qualified(List<String> packages) {
    return packages.stream().map(name -> ROOT + "." + name).toArray(String[]::new);
  }

  private static void assertUsesOnly(String name, List<String> allowed) {
    List<String> others = new ArrayList<>(PACKAGES);
    others.remove(name);
    others.removeAll(allowed);
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage(ROOT + "." + name)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(qualified(others))
        .check(CLASSES);
  }

  @Test
  void dependenciesRunOneWay() {
    ArchRuleDefinition.classes().should().resideInAnyPackage(qualified(PACKAGES)).check(CLASSES);
    for (int i = 0; i < PACKAGES.size() - 1; i++) {
      assertUsesOnly(PACKAGES.get(i), PACKAGES.subList(0, i));
    }
  }

  @Test
  void theGeneralPackagesKnowNothingOfParticles() {
    assertUsesOnly("expression", List.of("numeric"));
    assertUsesOnly("enclosure", List.of("numeric", "expression", "tape"));
    assertUsesOnly("expression.parse", List.of("numeric", "expression"));
    assertUsesOnly("tape", List.of("numeric", "expression"));
    assertUsesOnly("table", List.of("numeric"));
    assertUsesOnly("codegen.model", List.of());
    assertUsesOnly("codegen.print", List.of("numeric", "codegen.model"));
  }

  /** The parser is left out, since a grammar is recursive. */
  @Test
  void theCoresClassesFormNoCycle() {
    List<String> core =
        new ArrayList<>(
            PACKAGES.subList(PACKAGES.indexOf("quadrature"), PACKAGES.indexOf("engine")));
    core.remove("expression.parse");
    List<String> names = List.of(qualified(core));
    SlicesRuleDefinition.slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return names.contains(type.getPackageName())
                    ? SliceIdentifier.of(type.getName().split("\\$")[0])
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "the core's top-level classes";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void onlyTheEngineChoosesAMethod() {
    List<String> later = PACKAGES.subList(PACKAGES.indexOf("engine") + 1, PACKAGES.size());
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(qualified(later))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            HomogeneousKernel.class,
            Prefactor.class,
            Integrator.class,
            OrderSearch.class,
            SelfPreservingSolver.class,
            TableFit.class)
        .check(CLASSES);
  }

  @Test
  void onlyThePrintersKnowALanguage() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".codegen.print")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.palantir..")
        .check(CLASSES);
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
