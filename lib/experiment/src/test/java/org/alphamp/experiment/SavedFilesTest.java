package org.alphamp.experiment;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alphamp.Refusals.refused;
import static org.alphamp.experiment.SweepTest.SMALL;
import static org.alphamp.experiment.SweepTest.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.results.Format;
import org.alphamp.internal.results.Saved;
import org.alphamp.internal.resume.MatrixDigest;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What editors, file systems and changed matrices do to results files. */
class SavedFilesTest {
  private static final Sweep SWEEP = sweep(SMALL.named("Ärger "));

  @TempDir Path folder;

  private static Sweep sweep(Scenario scenario) {
    return Sweep.of(scenario).solvers(Solvers.amp()).noiseDb(10, 10, 1).trials(3);
  }

  @Test
  void aFileOfEitherFormatSurvivesAnEditor() throws IOException {
    Path file = folder.resolve("run.txt");
    // The second solver's row ends in empty fields once the first has counted bits.
    Path mixed = folder.resolve("mixed.txt");
    Sweep.of(SMALL)
        .solvers(Solvers.amp())
        .over("M", (base, m) -> base.prior(Prior.pam(m.intValue())), 2, 3)
        .trials(2)
        .results(mixed)
        .run();
    assertThat(Files.readString(mixed)).contains("\t\t\n");
    SWEEP.results(file).run();
    List<UnaryOperator<String>> edits =
        List.of(
            text -> "\uFEFF" + text,
            text -> text.replace("\n", "\r\n"),
            text -> "\n" + text.replace("\n", "\n \n"),
            text -> text.replaceAll("[ \t]+\n", "\n").strip(),
            text -> text.replace("\n", "\t \r"));
    for (Path saved :
        List.of(file, mixed, Path.of("src/test/resources/released/1.0.0/built-in.txt"))) {
      Curves expected = Curves.read(saved);
      for (UnaryOperator<String> edit : edits) {
        for (var charset : List.of(UTF_8, UTF_16, UTF_16LE)) {
          Path edited =
              Files.writeString(
                  folder.resolve("edited.txt"), edit.apply(Files.readString(saved)), charset);
          assertThat(Curves.read(edited) + csv(Curves.read(edited)))
              .isEqualTo(expected + csv(expected));
        }
      }
    }
  }

  @Test
  void theLeastChangeToAnyColumnOfAFixedMatrixIsRefused() {
    double[][] a = Matrices.gaussian(32, 64, 1).toArray();
    Function<Solver, Sweep> fixed =
        solver ->
            sweep(SMALL.matrix(MatrixFamily.fixed(Matrices.of(a))))
                .solvers(solver)
                .results(folder.resolve("run.txt"), "v1");
    String table = csv(fixed.apply(Solvers.amp()).run());
    for (int w = 0; w < 64; w++) {
      double before = a[w / 2][w];
      a[w / 2][w] = Math.nextUp(before);
      refused(fixed.apply(w % 2 == 0 ? Solvers.amp() : Solvers.vamp())::run, "other matrices");
      a[w / 2][w] = before;
    }
    assertThat(csv(fixed.apply(Solvers.amp()).run())).isEqualTo(table);
  }

  @Test
  void rowsWithoutAChecksumResumeAndGainOne() throws IOException {
    Path file = folder.resolve("run.txt");
    Sweep sweep = sweep(SMALL.matrix(MatrixFamily.fixed(Matrices.gaussian(32, 64, 1))));
    sweep.results(file, "v1").run();
    Saved saved = Format.read(file);
    Entry entry = saved.entries().get(0);
    Format.write(
        file, new Saved("1.0.0", 1, saved.swept(), "v1", "", List.of(entry.withMatrices(""))));
    assertThat(csv(sweep.trials(5).results(file, "v1").run()))
        .isEqualTo(csv(sweep.trials(5).run()));
    assertThat(Format.read(file).entries().get(0).source()).isEqualTo(entry.source());
  }

  @Test
  void aChangeToALargeSparseMatrixShowsInItsChecksum() {
    DMatrixSparseCSC a = new DMatrixSparseCSC(1000, 1000);
    for (int i = 0; i < 1000; i++) {
      a.set(i, i, 1);
    }
    Function<MeasurementMatrix, String> digest =
        psi ->
            MatrixDigest.of(
                SMALL.rows(1000).columns(1000).matrix(MatrixFamily.fixed(psi)).source(), 1);
    String before = digest.apply(Matrices.of(a));
    assertThat(digest.apply(Matrices.of(a))).isEqualTo(before);
    a.set(999, 998, 1e-12);
    assertThat(digest.apply(Matrices.of(a))).isNotEqualTo(before);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksPermissionsAndLongNamesAreKept() throws IOException {
    Path target = folder.resolve("n".repeat(251) + ".txt");
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), target.getFileName());
    SWEEP.results(link).run();
    var own = PosixFilePermissions.fromString("rw-r-----");
    Files.setPosixFilePermissions(target, own);
    Curves curves = SWEEP.trials(4).results(link).run();
    assertThat(csv(Curves.read(target))).isEqualTo(csv(curves));
    Export.csv(curves.table(), link);
    assertThat(link).isSymbolicLink();
    assertThat(target).content().startsWith("solver,");
    assertThat(Files.getPosixFilePermissions(target)).isEqualTo(own);
    Path circle = Files.createSymbolicLink(folder.resolve("circle"), Path.of("circle"));
    assertThatThrownBy(SWEEP.results(circle)::run).hasMessageContaining("in a circle");
  }

  @Test
  void aReadOnlyFileIsReadButNeverReplaced() throws IOException {
    Path file = folder.resolve("run.txt");
    Curves curves = SWEEP.results(file).run();
    String text = Files.readString(file);
    assertThat(file.toFile().setReadOnly()).isTrue();
    assertThat(csv(SWEEP.results(file).run())).isEqualTo(csv(curves));
    assertThatThrownBy(SWEEP.trials(4).results(file)::run).hasMessageContaining("read-only");
    assertThatThrownBy(() -> Export.csv(curves.table(), file)).hasMessageContaining("read-only");
    assertThat(Files.readString(file)).isEqualTo(text);
  }

  @Test
  void whatACrashLeftBehindDoesNoHarm() throws IOException {
    assertThat(Files.writeString(folder.resolve(".run.txt.lock"), "old").toFile().setReadOnly())
        .isTrue();
    Files.createDirectory(folder.resolve(".run.txt.part"));
    Path file = folder.resolve("run.txt");
    assertThat(csv(SWEEP.results(file).run())).isEqualTo(csv(Curves.read(file)));
  }
}
