package org.alphamp.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Text;

/** Ties a sweep to the file that holds its tallies. Points that it does not ask for are kept. */
final class ResultsFile implements AutoCloseable {
  private record Key(double x, String solver) {}

  private final Path file;
  private final String revision;
  private final Plan plan;
  private final FileClaim claim;
  private final Map<Key, Saved.Row> rows = new HashMap<>();
  private String library = Version.CURRENT;
  private boolean changed;

  /** Claims and reads the file. One that is refused is not touched. */
  static ResultsFile open(Path given, String revision, Plan plan) {
    for (Stage stage : plan.stages()) {
      for (int s = 0; s < plan.solvers().size(); s++) {
        Checks.require(
            !revision.isEmpty() || !hasOwnCode(stage, s),
            "this sweep has a prior, matrix or solver of your own, and a results file cannot see"
                + " when that is edited. Name its version, as in results(file, \"v1\"), and change"
                + " the name with every edit");
      }
    }
    try {
      Path file = AtomicFile.resolve(given);
      FileClaim claim = FileClaim.of(file);
      if (claim == null) {
        throw new IllegalStateException(
            "another run is writing " + given + ": wait for it, or use another file");
      }
      ResultsFile results = new ResultsFile(file, revision, plan, claim);
      try {
        results.read(given);
      } catch (IOException | RuntimeException | Error refused) {
        claim.close();
        throw refused;
      }
      return results;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot use " + given + " for results: " + e, e);
    }
  }

  private ResultsFile(Path file, String revision, Plan plan, FileClaim claim) {
    this.file = file;
    this.revision = revision;
    this.plan = plan;
    this.claim = claim;
  }

  private void read(Path given) throws IOException {
    if (!Files.exists(file) || Files.size(file) == 0) {
      changed = true;
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(Saved.MAGIC.length()), UTF_8);
      Checks.require(
          start.equals(Saved.MAGIC), "it is not a results file, or its start is damaged");
      Saved saved = Saved.parse(start + new String(in.readAllBytes(), UTF_8));
      same("seed", saved.seed(), plan.seed());
      same("swept parameter", saved.swept(), plan.parameter().column());
      same("revision", saved.revision(), revision);
      for (Saved.Row row : saved.rows()) {
        verify(row);
        rows.put(new Key(row.x(), row.solver()), row);
      }
      boolean known = List.of(saved.library().split(" ", -1)).contains(Version.CURRENT);
      library = known ? saved.library() : saved.library() + " " + Version.CURRENT;
    } catch (IllegalArgumentException reason) {
      throw new IllegalArgumentException(
          Text.format(
              "%s is left untouched, because %s. Use another file, or delete this one",
              given, String.valueOf(reason.getMessage())),
          reason);
    }
  }

  /** The row must be what this sweep would have made at that point, even one that it skips. */
  private void verify(Saved.Row row) {
    int s = plan.solvers().indexOf(row.solver());
    Checks.require(s >= 0, "it is from another experiment, with a solver \"%s\"", row.solver());
    Stage stage = plan.stageAt().apply(row.x());
    same("scenario", row.scenario(), stage.scenario().toString());
    same("solver", row.settings(), Identity.of(stage.solvers().get(s)));
    Checks.require(
        Fingerprint.same(row.fingerprint(), fingerprint(stage, s)),
        "its first trials of \"%s\" came out otherwise than they do now, so your own code has changed",
        row.solver());
  }

  private static void same(String what, Object saved, Object now) {
    Checks.require(
        saved.equals(now),
        "it is from another experiment: its %s is \"%s\", and this sweep's is \"%s\"",
        what,
        saved,
        now);
  }

  private static boolean hasOwnCode(Stage stage, int s) {
    return (stage.scenario() + Identity.of(stage.solvers().get(s))).contains(Identity.OWN_CODE);
  }

  private double fingerprint(Stage stage, int s) {
    return hasOwnCode(stage, s)
        ? Fingerprint.of(stage.scenario(), stage.solvers().get(s), plan.seed())
        : 0;
  }

  /** What the file holds for one solver at this stage. */
  Point point(Stage stage, int s) {
    Saved.Row row = rows.get(new Key(stage.x(), plan.solvers().get(s)));
    return row == null
        ? Point.empty(stage)
        : new Point(stage.x(), stage.scenario(), row.tally(), row.failure());
  }

  /** Makes the row for a solver that is about to run. */
  void admit(Stage stage, int s) {
    rows.computeIfAbsent(
        new Key(stage.x(), plan.solvers().get(s)),
        key ->
            new Saved.Row(
                key.x,
                key.solver,
                Tally.EMPTY,
                null,
                fingerprint(stage, s),
                Identity.of(stage.solvers().get(s)),
                stage.scenario().toString()));
  }

  void update(Point[] points) {
    for (int s = 0; s < points.length; s++) {
      Key key = new Key(points[s].x(), plan.solvers().get(s));
      Saved.Row row = rows.get(key);
      if (row != null && points[s].tally().trials() > row.tally().trials()) {
        rows.put(
            key,
            new Saved.Row(
                key.x,
                key.solver,
                points[s].tally(),
                points[s].failure(),
                row.fingerprint(),
                row.settings(),
                row.scenario()));
        changed = true;
      }
    }
  }

  /** Writes the file, if anything is new. */
  void save() {
    if (changed) {
      List<Saved.Row> sorted = new ArrayList<>(rows.values());
      sorted.removeIf(row -> row.tally().trials() == 0);
      sorted.sort(Comparator.comparingDouble(Saved.Row::x).thenComparing(Saved.Row::solver));
      Saved saved = new Saved(library, plan.seed(), plan.parameter().column(), revision, sorted);
      AtomicFile.write(file, saved.text().getBytes(UTF_8));
      changed = false;
    }
  }

  @Override
  public void close() {
    try {
      claim.close();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot release " + file + ": " + e, e);
    }
  }
}
