package org.alphamp.internal.resume;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
              || (!sweepPoint.hasOwnMetric()
                  && sweepPoint.solvers().stream()
                      .noneMatch(solver -> Fingerprint.hasOwnCode(sweepPoint.scenario(), solver))),
          "this sweep has a prior, matrix, likelihood, metric or solver of your own, and a results file cannot see"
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
      names = resumption.names;
      for (Entry entry : resumption.entries) {
        if (entry.outdated()) {
          outdated.add(entry);
        } else {
          current.put(new Key(entry.x(), entry.solver()), entry);
        }
      }
      if (!revision.isEmpty()) {
        plan.sweepPoints().forEach(at -> Witnesses.check(at, slot -> point(at, slot)));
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

    if (!resumption.retired.isEmpty()) {
      changed = true;
      System.out.println(
          Text.format(
              "%s holds results that come out otherwise in alphamp %s, so their points run afresh. The old ones stay in the file, and Curves.read shows them as \"%s\".",
              given.getFileName(), Version.CURRENT, String.join("\", \"", resumption.retired)));
    }
  }

  private Key key(SweepPoint sweepPoint, int slot) {
    return new Key(sweepPoint.x(slot), names.get(slot / sweepPoint.steps()));
  }

  /** What the file holds for one slot of this sweep point. */
  public Point point(SweepPoint sweepPoint, int slot) {
    Entry entry = current.get(key(sweepPoint, slot));
    return entry == null ? sweepPoint.empty(slot) : sweepPoint.empty(slot).resumed(entry);
  }

  /** Makes the entries for the slots that are about to run. */
  public void admit(SweepPoint sweepPoint, boolean[] wanted) {
    Map<String, Source> sources = new HashMap<>();
    for (int slot = 0; slot < wanted.length; slot++) {
      Key key = key(sweepPoint, slot);
      if (wanted[slot] && !current.containsKey(key)) {
        int s = slot;
        Source source = sources.computeIfAbsent(key.solver, name -> source(sweepPoint, s));
        current.put(key, new Entry(key.x, key.solver, Tally.EMPTY, Map.of(), null, source, false));
      }
    }
  }

  private Source source(SweepPoint sweepPoint, int slot) {
    Solver solver = sweepPoint.solver(slot);
    Point point = sweepPoint.empty(slot);
    return new Source(
        Version.CURRENT,
        Identity.of(solver),
        sweepPoint.scenario().toString(),
        Fingerprint.of(sweepPoint.scenario(), solver, sweepPoint.seed()).value(),
        MatrixDigest.of(sweepPoint.scenario(), plan.seed()),
        point.entries(),
        point.hasSymbols());
  }

  public void update(SweepPoint sweepPoint, Point[] points) {
    for (int slot = 0; slot < points.length; slot++) {
      Point now = points[slot];
      Entry entry = current.get(key(sweepPoint, slot));
      if (entry != null && now.next() > now.resumed(entry).next()) {
        current.put(
            key(sweepPoint, slot), entry.counted(now.tally(), now.metrics(), now.failure()));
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
