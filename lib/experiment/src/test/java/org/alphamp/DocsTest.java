package org.alphamp;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocsTest {
  private static final Path ROOT = Path.of("..", "..");
  private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]+\\.\\w+)[)#]");

  @Test
  void theManualNamesOnlyPublicMethods() throws IOException {
    List<String> known =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.alphamp")
                .stream()
                .filter(
                    type ->
                        !type.getPackageName().contains("internal")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                .map(method -> method.getName())
                .toList();
    List<String> named =
        Pattern.compile("[`.](\\w+)\\(")
            .matcher(prose("docs/solving.md") + prose("docs/experiments.md"))
            .results()
            .map(call -> call.group(1))
            .toList();
    assertThat(named).hasSizeGreaterThan(50).isSubsetOf(known);
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"));
        Stream<Path> notebooks = Files.walk(ROOT.resolve("notebooks"))) {
      List<Path> pages =
          Stream.concat(Stream.of(ROOT.resolve("README.md")), Stream.concat(docs, notebooks))
              .filter(
                  page ->
                      page.toString().matches(".*\\.(md|ipynb)")
                          && !page.toString().contains("checkpoint"))
              .toList();
      for (Path page : pages) {
        LINK.matcher(Files.readString(page))
            .results()
            .forEach(
                link ->
                    assertThat(page.resolveSibling(link.group(1)))
                        .as("a link in " + page)
                        .exists());
      }
    }
  }

  /** A page without its examples, which run in a kernel. */
  private static String prose(String page) throws IOException {
    return Files.readString(ROOT.resolve(page)).replaceAll("(?s)```.*?```", "");
  }
}
