package org.alphamp;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.alphamp");

  private static final String BELOW = "prior matrix internal.algebra internal.kernel";

  /** What each package may use, besides itself and {@code internal}. */
  private static final Map<String, String> ARROWS =
      Map.ofEntries(
          Map.entry("internal", ""),
          Map.entry("internal.kernel", ""),
          Map.entry("internal.chart", ""),
          Map.entry("internal.results", ""),
          Map.entry("internal.algebra", "internal.kernel"),
          Map.entry("internal.model", BELOW),
          Map.entry("internal.passing", BELOW + " internal.model"),
          Map.entry("internal.l1", BELOW + " internal.model"),
          Map.entry("internal.search", BELOW + " internal.model internal.passing"),
          Map.entry("internal.local", BELOW + " internal.model internal.search"),
          Map.entry("internal.sampling", "prior matrix theory"),
          Map.entry("prior", "internal.kernel"),
          Map.entry("matrix", "internal.algebra internal.kernel"),
          Map.entry("io", "matrix"),
          Map.entry("theory", "prior internal.kernel"),
          Map.entry(
              "solver",
              BELOW
                  + " internal.model internal.passing internal.l1 internal.search internal.local"),
          Map.entry(
              "experiment",
              "solver theory prior matrix internal.algebra internal.chart internal.results internal.sampling"),
          Map.entry("notebook", "experiment solver prior internal.chart internal.kernel"));

  static Set<String> packages() {
    return LIBRARY.stream()
        .map(type -> type.getPackageName().replace("org.alphamp.", ""))
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @MethodSource("packages")
  void arrowsPointOneWay(String from) {
    assertThat(ARROWS).containsKey(from);
    List<String> reachable = List.of((from + " internal " + ARROWS.get(from)).split(" ", -1));
    String[] forbidden =
        packages().stream()
            .filter(name -> !reachable.contains(name))
            .map(name -> "org.alphamp." + name)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.alphamp." + from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .check(LIBRARY);
  }

  @Test
  void theMathematicsKnowsNoTablesChartsOrFiles() {
    noClasses()
        .that()
        .resideInAnyPackage("..prior", "..matrix", "..solver", "..theory", "..kernel", "..algebra")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tech.tablesaw..", "org.knowm..", "java.nio.file..", "java.awt..")
        .check(LIBRARY);
  }
}
