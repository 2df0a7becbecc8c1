package org.alphamp.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.alphamp.Cases;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.results.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** What each release drew and saved. {@link Released} made the files, with that release's jar. */
class ReleasedTest {
  private static final Path FOLDER = Path.of("src/test/resources/released");

  /** For each release, the solvers whose tallies may be retired. All others must resume. */
  private static final Map<String, Set<String>> REPLACEABLE =
      new TreeMap<>(
          Map.of(
              "1.0.0", Set.of("auto", "wrapped", "SPGL1 (tuned)", "AMP-BPDN (tuned)"),
              "1.1.0", Set.of("auto", "wrapped", "search", "EP"),
              "1.2.0", Set.of("auto", "wrapped", "search")));

  /** The estimates of a search depend a little on the processor's rounding. */
  private static final Set<String> SEARCHING = Set.of("auto", "search");

  @TempDir Path scratch;

  static List<Arguments> files() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files
          .filter(file -> file.toString().endsWith(".txt"))
          .sorted()
          .map(
              file ->
                  Arguments.of(
                      file.getParent().getFileName().toString(),
                      file.getFileName().toString().replace(".txt", "")))
          .toList();
    }
  }

  @Test
  void everyScenarioDrawsWhatItDrew() throws IOException {
    Map<String, double[]> draws = Released.draws();
    for (String release : REPLACEABLE.keySet()) {
      JsonElement pinned =
          JsonParser.parseString(Files.readString(FOLDER.resolve(release).resolve("draws.json")));
      assertThat(draws.keySet()).containsAll(pinned.getAsJsonObject().keySet());
      for (String name : pinned.getAsJsonObject().keySet()) {
        assertThat(draws.get(name))
            .as("%s in %s", name, release)
            .containsExactly(Cases.vector(pinned, name), within(1e-10));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileOpensAndResumesToTheTableOfItsRelease(String release, String name) throws IOException {
    Path file = Files.copy(released(release, name), scratch.resolve("run.txt"));
    Table saved = table(release, name + "-saved.csv");
    Table resumed = table(release, name + "-resumed.csv");
    Set<String> changed = outdated(file);
    UnaryOperator<String> label =
        solver -> changed.contains(solver) ? solver + " (" + release + ")" : solver;
    agree(Curves.read(file), saved, label);
    assertThat(Curves.read(file).table().rowCount()).isEqualTo(saved.rowCount());

    // Only a sweep can find out that a solver of one's own calls one that has changed.
    if (name.equals("own-solver-on-auto") && outdated(released(release, "auto")).contains("auto")) {
      changed.add("wrapped");
    }
    assertThat(changed).isSubsetOf(REPLACEABLE.get(release));
    Sweep sweep = Released.SWEEPS.get(name).results(file, Released.REVISION);
    String said = printedBy(sweep.trials(1)::run);
    for (String solver : saved.stringColumn("solver")) {
      assertThat(said.contains("\"" + solver + " (" + release + ")\""))
          .as(said)
          .isEqualTo(changed.contains(solver));
    }
    agree(Curves.read(file), saved, label);

    assertThat(printedBy(sweep.trials(Released.RESUMED)::run)).isEmpty();
    assertThat(file).content().startsWith("alphamp results, format 2");
    Curves curves = Curves.read(file);
    agree(curves, resumed.dropWhere(resumed.stringColumn("solver").isIn(changed)), label);
    agree(curves, saved.where(saved.stringColumn("solver").isIn(changed)), label);

    Path other = scratch.resolve("afresh.txt");
    Table afresh = sweep.results(other, Released.REVISION).trials(Released.RESUMED).run().table();
    Table comparable = afresh.selectColumns(saved.columnNames().toArray(String[]::new));
    if (name.equals("single-precision")) {
      // AMP's last step in trial 6 meets the tolerance or not by rounding alone: the vector and
      // the scalar kernels of 1.2.0 disagree on it. Its errors must still agree.
      double now = curves.only("AMP").table().numberColumn("not_converged").getDouble(0);
      assertThat(comparable.numberColumn("not_converged").getDouble(0)).isCloseTo(now, within(1.0));
      comparable.removeColumns("not_converged");
    }
    agree(curves, comparable, solver -> solver);
    assertThat(identities(file))
        .as("no tallies of another identity are counted as today's")
        .isEqualTo(identities(other));
  }

  private static Path released(String release, String name) {
    return FOLDER.resolve(release).resolve(name + ".txt");
  }

  private static Set<String> outdated(Path file) throws IOException {
    return Format.read(file).entries().stream()
        .filter(Entry::outdated)
        .map(Entry::solver)
        .collect(toCollection(HashSet::new));
  }

  /** What made each row that a sweep would add to. */
  private static Set<List<Object>> identities(Path file) throws IOException {
    return Format.read(file).entries().stream()
        .filter(entry -> !entry.outdated())
        .map(entry -> List.<Object>of(entry.x(), entry.solver(), entry.source().settings()))
        .collect(toSet());
  }

  private static Table table(String release, String name) {
    return Table.read()
        .csv(
            CsvReadOptions.builder(FOLDER.resolve(release).resolve(name).toFile())
                .locale(Locale.ROOT));
  }

  private static void agree(Curves curves, Table expected, UnaryOperator<String> label) {
    for (String solver : expected.stringColumn("solver").asSet()) {
      Table theirs = expected.where(expected.stringColumn("solver").isEqualTo(solver));
      Table ours = curves.only(label.apply(solver)).table();
      for (NumericColumn<?> column : theirs.numericColumns()) {
        boolean loose = SEARCHING.contains(solver) && column.name().equals("mse");
        assertThat(ours.numberColumn(column.name()).asDoubleArray())
            .as("%s of %s", column.name(), solver)
            .containsExactly(column.asDoubleArray(), within(loose ? 2e-4 : 1e-7));
      }
    }
  }

  private static String printedBy(Runnable work) {
    PrintStream before = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      work.run();
    } finally {
      System.setOut(before);
    }
    return printed.toString(UTF_8);
  }
}
