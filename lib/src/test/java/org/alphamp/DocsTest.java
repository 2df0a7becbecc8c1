package org.alphamp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern JAVA = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]+\\.\\w+)[)#]");

  @TempDir Path folder;

  @Test
  void theReadmeExampleRecoversItsSignal() throws Exception {
    assertThat(run("README.md")).contains("AMP: CONVERGED", "all right: true");
  }

  @Test
  void theExtensionExamplesCompile() throws Exception {
    assertThat(run("docs/architecture.md")).doesNotContain("error");
  }

  @Test
  void thePageOfCallsNamesOnlyPublicMethods() throws IOException {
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
        Pattern.compile("(\\w+)\\(")
            .matcher(Files.readString(ROOT.resolve("docs/calls.md")))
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

  /** Compiles and runs a page's Java as the body of a main method. */
  private String run(String page) throws IOException, InterruptedException {
    String body =
        JAVA.matcher(Files.readString(ROOT.resolve(page)))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    assertThat(body).isNotBlank();
    Path source = folder.resolve("Example.java");
    Files.writeString(
        source,
        "import java.util.*; import org.alphamp.matrix.*; import org.alphamp.prior.*; import org.alphamp.solver.*;"
            + " class Example { public static void main(String[] arguments) {\n"
            + body
            + "}}");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
