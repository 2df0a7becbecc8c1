package org.alphamp;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The arrows among packages. Those among the modules are held by the compiler. */
class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.alphamp");

  /** A package may use only those of the lines above its own, and so there is no cycle. */
  private static final String LAYERS =
      """
      internal
      internal.kernel
      internal.algebra prior
      matrix internal.channel internal.denoiser
      internal.model
      internal.posterior internal.ensemble internal.l1 internal.greedy
      internal.reduction
      internal.diagnostic
      internal.passing
      internal.search
      internal.local
      solver io
      theory
      internal.sampling internal.chart
      internal.tally
      internal.trial internal.results
      internal.curve
      internal.sweep
      internal.resume internal.cluster
      experiment
      notebook
      """;

  private static String[] packages(String names) {
    return Arrays.stream(names.split("\\s+")).map("org.alphamp."::concat).toArray(String[]::new);
  }

  @Test
  void everyPackageHasItsLayer() {
    assertThat(LIBRARY.stream().map(type -> type.getPackageName()).distinct())
        .containsExactlyInAnyOrder(packages(LAYERS));
  }

  @Test
  void arrowsPointOneWay() {
    List<String> forbidden = new ArrayList<>(List.of(packages(LAYERS)));
    for (String layer : LAYERS.lines().toList()) {
      for (String own : packages(layer)) {
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                forbidden.stream().filter(p -> !p.equals(own)).toArray(String[]::new))
            .check(LIBRARY);
      }
      forbidden.removeAll(List.of(packages(layer)));
    }
  }

  @Test
  void theEnginesAreReachedThroughSolversAndTheirTheoryAlone() {
    String engines = "internal.passing internal.l1 internal.greedy internal.search internal.local";
    classes()
        .that()
        .resideInAnyPackage(packages(engines))
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(packages(engines + " solver theory"))
        .check(LIBRARY);
  }

  /** {@code Pass} tells why a longer one is slow in some JVMs, though not in all. */
  @Test
  void noMethodHasMoreVectorOperationsThanTheJitInlines() {
    Map<String, Long> operations =
        LIBRARY.stream()
            .flatMap(type -> type.getMethodCallsFromSelf().stream())
            .filter(call -> call.getTargetOwner().getPackageName().equals("jdk.incubator.vector"))
            .collect(
                Collectors.groupingBy(
                    call -> call.getOrigin().getFullName(), Collectors.counting()));
    assertThat(operations)
        .isNotEmpty()
        .allSatisfy((method, count) -> assertThat(count).as(method).isLessThanOrEqualTo(40));
  }

  @Test
  void theCoreKnowsNoChartsOrFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.substring(0, LAYERS.indexOf(" io")) + " theory"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.awt..")
        .check(LIBRARY);
  }
}
