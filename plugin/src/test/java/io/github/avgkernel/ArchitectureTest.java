package io.github.avgkernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.github.avgkernel.method.cubature.Integrator;
import io.github.avgkernel.method.gauss.OrderSearch;
import io.github.avgkernel.method.homogeneous.Prefactor;
import io.github.avgkernel.method.selfpreserving.SelfPreservingSolver;
import io.github.avgkernel.method.table.TableFit;
import io.github.avgkernel.problem.kernel.HomogeneousKernel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.github.avgkernel";

  /** The order in which data moves. A package may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          ("numeric numeric.quadrature routine formula formula.parse formula.tape formula.enclosure"
                  + " problem.kernel problem.distribution problem.integral problem.reduction"
                  + " method.table method.cubature method.sectional method.partition method.gauss"
                  + " method.homogeneous method.selfpreserving engine config.data config codegen.ir"
                  + " codegen.pass codegen.lower codegen.lookup codegen.api codegen.print report"
                  + " build.output build build.cli build.maven")
              .split(" "));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("package-info"))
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
  void soDoThoseOfTheTenOrFewerAtTheTop() {
    assertThat(PACKAGES.stream().map(name -> name.split("\\.")[0]).distinct())
        .hasSizeLessThanOrEqualTo(10);
    SlicesRuleDefinition.slices()
        .matching(ROOT + ".(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void theGeneralPackagesKnowNothingOfParticles() {
    assertUsesOnly("routine", List.of());
    assertUsesOnly("formula", List.of("numeric", "routine"));
    assertUsesOnly("formula.enclosure", List.of("numeric", "formula", "formula.tape"));
    assertUsesOnly("formula.parse", List.of("numeric", "formula"));
    assertUsesOnly("formula.tape", List.of("numeric", "formula"));
    assertUsesOnly("method.table", List.of("numeric", "routine"));
    assertUsesOnly("codegen.ir", List.of());
    assertUsesOnly("codegen.print", List.of("numeric", "codegen.ir"));
  }

  /** The parser is left out, since a grammar is recursive. The functions count as parts of Op. */
  @Test
  void theCoresClassesFormNoCycle() {
    List<String> core =
        new ArrayList<>(
            PACKAGES.subList(PACKAGES.indexOf("numeric.quadrature"), PACKAGES.indexOf("engine")));
    core.remove("formula.parse");
    List<String> names = List.of(qualified(core));
    SlicesRuleDefinition.slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return names.contains(type.getPackageName())
                    ? SliceIdentifier.of(
                        type.getName().split("\\$")[0].replaceAll("Catalogue|Elementary", "Op"))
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
        .resideOutsideOfPackage(ROOT + ".build.maven")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.maven..", "org.codehaus..", "org.sonatype..")
        .check(CLASSES);
  }
}
