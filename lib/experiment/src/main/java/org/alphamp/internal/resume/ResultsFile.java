package org.alphamp.internal.resume;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Text;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.results.AtomicFile;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.results.FileClaim;
import org.alphamp.internal.results.Format;
import org.alphamp.internal.results.Saved;
import org.alphamp.internal.results.Source;
import org.alphamp.internal.results.Version;
import org.alphamp.internal.sweep.Plan;
import org.alphamp.internal.sweep.SweepPoint;
import org.alphamp.internal.tally.Tally;
import org.alphamp.solver.Solver;

/** Ties a sweep to the file that holds its tallies. What the sweep does not ask for is kept. */
public final class ResultsFile implements AutoCloseable {
  private record Key(double x, String solver) {}

  private final Path file;
  private final String revision;
  private final Plan plan;
  private final FileClaim claim;
  private final Map<Key, Entry> current = new LinkedHashMap<>();
  private final List<Entry> outdated = new ArrayList<>();
  private List<String> names; // of the plan's solvers, in the file
  private String library = Version.CURRENT;
  private boolean changed;

  /** Claims and reads the file. One that is refused is not touched. */
  public static ResultsFile open(Path given, String revision, Plan plan) {
    for (SweepPoint sweepPoint : plan.sweepPoints()) {
      Checks.require(
          !revision.isEmpty()
              || sweepPoint.solvers().stream()
                  .noneMatch(solver -> Fingerprint.hasOwnCode(sweepPoint.scenario(), solver)),
          "this sweep has a prior, matrix, likelihood or solver of your own, and a results file cannot see"
              + " when that is edited. Name its version, as in results(file, \"v1\"), and change"
              + " the name with every edit");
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
      } catch (Throwable refused) {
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
    names = plan.solvers();
  }

  private void read(Path given) throws IOException {
    if (!Files.exists(file) || Files.size(file) == 0) {
      changed = true;
      return;
    }
    Resumption resumption;
    try {
      Saved saved = Format.read(file);
      resumption = new Resumption(saved, plan, revision);
      boolean known = List.of(saved.library().split(" ", -1)).contains(Version.CURRENT);
      library = known ? saved.library() : saved.library() + " " + Version.CURRENT;
    } catch (IllegalArgumentException reason) {
      throw new IllegalArgumentException(
          Text.format(
              "%s is left untouched, because %s. Use another file, or delete this one",
              given, String.valueOf(reason.getMessage())),
          reason);
    }
    names = resumption.names();
    for (Entry entry : resumption.entries()) {
      if (entry.outdated()) {
        outdated.add(entry);
      } else {
        current.put(new Key(entry.x(), entry.solver()), entry);
      }
    }
    if (!resumption.retired().isEmpty()) {
      changed = true;
      System.out.println(
          Text.format(
              "%s holds results that come out otherwise in alphamp %s, so their points run afresh. The old ones stay in the file, and Curves.read shows them as \"%s\".",
              given.getFileName(), Version.CURRENT, String.join("\", \"", resumption.retired())));
    }
  }

  /** What the file holds for one solver at this sweep point. */
  public Point point(SweepPoint sweepPoint, int s) {
    Entry entry = current.get(new Key(sweepPoint.x(), names.get(s)));
    return entry == null
        ? sweepPoint.empty(s)
        : sweepPoint.empty(s).plus(entry.tally(), entry.failure());
  }

  /** Makes the entry for a solver that is about to run. */
  public void admit(SweepPoint sweepPoint, int s) {
    current.computeIfAbsent(
        new Key(sweepPoint.x(), names.get(s)),
        key -> {
          Solver solver = sweepPoint.solvers().get(s);
          Point point = sweepPoint.empty(s);
          double fingerprint =
              Fingerprint.of(sweepPoint.scenario(), solver, sweepPoint.seed()).value();
          Source source =
              new Source(
                  Version.CURRENT,
                  Identity.of(solver),
                  sweepPoint.scenario().toString(),
                  fingerprint,
                  MatrixDigest.of(sweepPoint.scenario(), plan.seed()),
                  point.entries(),
                  point.hasSymbols());
          return new Entry(key.x, key.solver, Tally.EMPTY, null, source, false);
        });
  }

  public void update(Point[] points) {
    for (int s = 0; s < points.length; s++) {
      Key key = new Key(points[s].x(), names.get(s));
      Entry entry = current.get(key);
      if (entry != null && points[s].tally().trials() > entry.tally().trials()) {
        current.put(key, entry.counted(points[s].tally(), points[s].failure()));
        changed = true;
      }
    }
  }

  /** Writes the file, if anything is new. The sweep's own solvers come first, in its order. */
  public void save() {
    if (changed) {
      List<String> order =
          Stream.concat(names.stream(), current.keySet().stream().map(Key::solver))
              .distinct()
              .toList();
      Stream<Entry> sorted =
          current.values().stream()
              .filter(entry -> entry.tally().trials() > 0)
              .sorted(
                  Comparator.comparingInt((Entry entry) -> order.indexOf(entry.solver()))
                      .thenComparingDouble(Entry::x));
      List<Entry> all = Stream.concat(sorted, outdated.stream()).toList();
      Format.write(
          file,
          new Saved(
              library, plan.seed(), plan.parameter().column(), revision, plan.scenario(), all));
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
