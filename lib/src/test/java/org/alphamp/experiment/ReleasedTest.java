package org.alphamp.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.alphamp.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** What 1.0.0 drew and saved. {@link Released} made the files, with that release's jar. */
class ReleasedTest {
  private static final Path FOLDER = Path.of("src/test/resources/released/1.0.0");

  /** The solvers whose answers have changed since. */
  private static final Set<String> CHANGED =
      Set.of("auto", "wrapped", "SPGL1 (tuned)", "AMP-BPDN (tuned)");

  @TempDir Path scratch;

  static Set<String> sweeps() {
    return Released.SWEEPS.keySet();
  }

  @Test
  void everyFamilyAndPriorDrawsWhatItDrew() throws IOException {
    JsonElement pinned = JsonParser.parseString(Files.readString(FOLDER.resolve("draws.json")));
    Map<String, double[]> draws = Released.draws();
    assertThat(draws.keySet()).containsAll(pinned.getAsJsonObject().keySet());
    for (String name : pinned.getAsJsonObject().keySet()) {
      assertThat(draws.get(name))
          .as(name)
          .containsExactly(Cases.vector(pinned, name), within(1e-10));
    }
  }

  @ParameterizedTest
  @MethodSource("sweeps")
  void aFileOpensAndResumesToTheTableOfItsRelease(String name) throws IOException {
    Path file = Files.copy(FOLDER.resolve(name + ".txt"), scratch.resolve("run.txt"));
    Table saved = table(name + "-saved.csv");
    Table resumed = table(name + "-resumed.csv");
    agree(Curves.read(file), saved, solver -> CHANGED.contains(solver) && !name.startsWith("own"));
    Sweep sweep = Released.SWEEPS.get(name).results(file, Released.REVISION);

    String said = printedBy(sweep.trials(1)::run);
    for (String solver : saved.stringColumn("solver")) {
      assertThat(said.contains("\"" + solver + " (1.0.0)\""))
          .as(said)
          .isEqualTo(CHANGED.contains(solver));
    }
    agree(Curves.read(file), saved, CHANGED::contains);

    assertThat(printedBy(sweep.trials(Released.RESUMED)::run)).isEmpty();
    assertThat(file).content().startsWith("alphamp results, format 2");
    agree(
        Curves.read(file),
        resumed.dropWhere(resumed.stringColumn("solver").isIn(CHANGED)),
        solver -> false);
    agree(
        Curves.read(file), saved.where(saved.stringColumn("solver").isIn(CHANGED)), solver -> true);
    Table afresh = Released.SWEEPS.get(name).trials(Released.RESUMED).run().table();
    agree(Curves.read(file), afresh, solver -> false);
  }

  private static Table table(String name) {
    return Table.read()
        .csv(CsvReadOptions.builder(FOLDER.resolve(name).toFile()).locale(Locale.ROOT));
  }

  private static void agree(Curves curves, Table expected, Predicate<String> outdated) {
    for (String solver : expected.stringColumn("solver").asSet()) {
      Table theirs = expected.where(expected.stringColumn("solver").isEqualTo(solver));
      Table ours = curves.only(outdated.test(solver) ? solver + " (1.0.0)" : solver).table();
      for (String column :
          List.of(
              expected.column(1).name(),
              "trials",
              "errors",
              "error_rate",
              "low",
              "high",
              "not_converged",
              "failed",
              "vector_error_rate",
              "mse",
              "worst_trial")) {
        assertThat(ours.numberColumn(column).asDoubleArray())
            .as("%s of %s", column, solver)
            .containsExactly(theirs.numberColumn(column).asDoubleArray(), within(1e-7));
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
