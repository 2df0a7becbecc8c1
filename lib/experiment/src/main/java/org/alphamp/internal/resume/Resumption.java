package org.alphamp.internal.resume;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Names;
import org.alphamp.internal.results.Changes;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.results.Saved;
import org.alphamp.internal.results.Source;
import org.alphamp.internal.results.Version;
import org.alphamp.internal.sweep.Plan;
import org.alphamp.internal.sweep.SweepPoint;

/**
 * Holds a saved file against a sweep. It refuses one from another experiment, with an {@link
 * IllegalArgumentException} whose message is a clause, and retires what an older solver answered or
 * an older proposal drew.
 */
final class Resumption {
  /** All that the file held. */
  final List<Entry> entries;

  /** What the file calls each of the sweep's solvers. */
  final List<String> names = new ArrayList<>();

  /** The labels of the solvers that were retired just now. */
  final Set<String> retired = new LinkedHashSet<>();

  private final Plan plan;
  private final Map<Double, Optional<SweepPoint>> sweepPoints = new HashMap<>();

  private final Map<Object, Fingerprint> fingerprints = new HashMap<>();
  private final Map<Double, String> digests = new HashMap<>();

  Resumption(Saved saved, Plan plan, String revision) {
    this.plan = plan;
    same("seed", saved.seed(), plan.seed());
    same("swept parameter", saved.swept(), plan.parameter().column());
    // A file without a revision holds none of the user's code, and so can take on a metric.
    if (!saved.revision().isEmpty() || !plan.sweepPoints().get(0).hasOwnMetric()) {
      same("revision", saved.revision(), revision);
    }
    entries = new ArrayList<>(saved.entries());
    entries.replaceAll(entry -> sweepPoint(entry).map(at -> drawnAt(entry, at)).orElse(entry));
    for (int s = 0; s < plan.solvers().size(); s++) {
      names.add(savedName(s));
      verify(s);
    }
  }

  /** The entry, retired if it is of this experiment but was drawn from another proposal. */
  private Entry drawnAt(Entry entry, SweepPoint sweepPoint) {
    Source source = entry.source();
    String today = sweepPoint.scenario().toString();
    if (!source.scenario().equals(sweepPoint.scenario().withoutProposal())) {
      same("scenario", source.scenario(), today);
    }
    Checks.require(
        source.matrices().isEmpty() || source.matrices().equals(digest(sweepPoint)),
        "its trials had other matrices than this sweep's, so your matrix or your own code has changed");
    if (source.scenario().equals(today) || entry.retired()) {
      return entry;
    }
    retired.add(entry.retire().label());
    return entry.retire();
  }

  private String digest(SweepPoint sweepPoint) {
    return digests.computeIfAbsent(
        sweepPoint.x(), x -> MatrixDigest.of(sweepPoint.scenario(), plan.seed()));
  }

  /** Solvers of one name are numbered, so leaving one out changes the numbers of the others. */
  private String savedName(int s) {
    String plain = plan.sweepPoints().get(0).solvers().get(s).name();
    List<Entry> namesakes =
        entries.stream()
            .filter(entry -> !entry.outdated() && !names.contains(entry.solver()))
            .filter(entry -> Names.numbers(plain, entry.solver()))
            .toList();
    if (namesakes.stream().map(Entry::solver).distinct().count() > 1) {
      for (Entry entry : namesakes) {
        if (sweepPoint(entry).filter(sweepPoint -> made(entry, sweepPoint, s)).isPresent()) {
          return entry.solver();
        }
      }
    }
    return Names.claim(plain, new HashSet<>(names));
  }

  private boolean made(Entry entry, SweepPoint sweepPoint, int s) {
    return entry.source().settings().equals(Identity.of(sweepPoint.solvers().get(s)))
        && fingerprint(sweepPoint, s).matches(entry.source().fingerprint());
  }

  /** Each entry must be what the solver would have made at that point, even one that it skips. */
  private void verify(int s) {
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (entry.solver().equals(names.get(s)) && !entry.retired()) {
        SweepPoint at = sweepPoint(entry).orElse(null);
        if (entry.outdated() || (at != null && libraryChanged(entry, at, s))) {
          retire(entry);
        } else if (at != null) { // a row of 1.0.0 gains its checksum
          entries.set(i, entry.withMatrices(digest(at)));
        }
      }
    }
  }

  /** Whether a solver of the user's own answers otherwise because of a change to the library. */
  private boolean libraryChanged(Entry entry, SweepPoint sweepPoint, int s) {
    Source source = entry.source();
    same("solver", source.settings(), Identity.of(sweepPoint.solvers().get(s)));
    Fingerprint now = fingerprint(sweepPoint, s);
    if (now.called().stream()
        .anyMatch(ours -> Changes.since(source.release(), ours, source.scenario()))) {
      return true;
    }
    if (now.matches(source.fingerprint())) {
      return false;
    }
    Checks.require(
        !now.called().isEmpty() && !source.release().equals(Version.CURRENT),
        "its first trials of \"%s\" came out otherwise than they do now, so your own code has changed",
        entry.solver());
    return true; // an iteration has amplified the other rounding of another release
  }

  private void retire(Entry one) {
    retired.add(one.retire().label());
    entries.replaceAll(
        entry ->
            entry.solver().equals(one.solver())
                    && entry.source().release().equals(one.source().release())
                ? entry.retire()
                : entry);
  }

  private Fingerprint fingerprint(SweepPoint sweepPoint, int s) {
    return fingerprints.computeIfAbsent(
        List.of(sweepPoint.x(), s),
        key ->
            Fingerprint.of(sweepPoint.scenario(), sweepPoint.solvers().get(s), sweepPoint.seed()));
  }

  /** Empty at a point that the sweep leaves out and can no longer make. */
  private Optional<SweepPoint> sweepPoint(Entry entry) {
    return sweepPoints.computeIfAbsent(
        entry.x(),
        x -> {
          try {
            return Optional.of(plan.sweepPointAt().apply(x));
          } catch (RuntimeException outsideItsRange) {
            return Optional.empty();
          }
        });
  }

  private static void same(String what, Object saved, Object now) {
    Checks.require(
        saved.equals(now),
        "it is from another experiment: its %s is \"%s\", and this sweep's is \"%s\"",
        what,
        saved,
        now);
  }
}
