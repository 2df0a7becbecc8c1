package org.alphamp;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.alphamp");

  @ParameterizedTest
  @CsvSource({
    "internal, ''",
    "prior, internal",
    "matrix, internal",
    "io, matrix internal",
    "theory, prior internal",
    "solver, prior matrix internal",
    "experiment, solver theory prior matrix internal"
  })
  void arrowsPointOneWay(String from, String allowed) {
    List<String> reachable = List.of((from + " " + allowed).split(" ", -1));
    String[] forbidden =
        Stream.of("internal", "prior", "matrix", "solver", "theory", "io", "experiment", "notebook")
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
        .resideInAnyPackage("..prior", "..matrix", "..solver", "..theory")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tech.tablesaw..", "org.knowm..", "java.nio.file..", "java.awt..")
        .check(LIBRARY);
  }
}
