package org.alphamp.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/**
 * Sorts the entries into groups, one for each distinct row of probabilities. If there are many, the
 * entries are split into strata of like rows and gains, and one entry stands for each stratum.
 */
final class Groups {
  /** Beyond so many distinct rows, entries are sorted into strata. Tuned for time. */
  private static final int MOST_ROWS = 16;

  private final Alphabet alphabet;
  private final int snapshots;
  private final double[] norms;
  private final double[][] rows;
  private final double[][] places; // the rows, on a scale that sets rare symbols apart
  private final double[] levels; // the same for the norms

  /** Entries, and the coordinate in which they differ most. */
  @SuppressWarnings("ArrayRecordComponent") // strata are never compared for equality
  private record Stratum(int[] members, int axis, double mean, double scatter) {}

  private Groups(Alphabet alphabet, double[] columnNorms, int snapshots) {
    this.alphabet = alphabet;
    this.snapshots = snapshots;
    int entries = alphabet.entries().orElseThrow();
    GainClass.of(columnNorms); // refuses a norm that no column has
    Checks.require(
        columnNorms.length == 1 || columnNorms.length % entries == 0,
        "the prior has probabilities for %d entries, but there are %d column norms",
        entries,
        columnNorms.length);
    norms =
        Vectors.of(Math.max(entries, columnNorms.length), i -> columnNorms[i % columnNorms.length]);
    rows = Vectors.table(entries, alphabet.size(), alphabet::probabilityAt);
    places = Vectors.map(rows, Math::cbrt);
    levels = Vectors.map(norms, norm -> 2 * Math.log(Math.max(norm, 1e-9)));
  }

  /** No more than so many groups. A single norm stands for every column. */
  static List<Group> of(Prior prior, double[] columnNorms, int snapshots, int most) {
    return Capabilities.isPerEntry(prior)
        ? new Groups(Capabilities.alphabet(prior).orElseThrow(), columnNorms, snapshots)
            .groups(most)
        : List.of(new Group(prior, GainClass.of(columnNorms), snapshots));
  }

  private List<Group> groups(int most) {
    Map<List<Double>, List<Double>> byRow = new LinkedHashMap<>();
    for (int w = 0; w < rows.length && byRow.size() <= MOST_ROWS; w++) {
      List<Double> own =
          byRow.computeIfAbsent(Arrays.stream(rows[w]).boxed().toList(), r -> new ArrayList<>());
      for (int i = w; i < norms.length; i += rows.length) {
        own.add(norms[i]);
      }
    }
    if (byRow.size() > MOST_ROWS) {
      return strata(most).stream().map(this::representative).toList();
    }
    return byRow.entrySet().stream()
        .map(e -> group(unboxed(e.getKey()), unboxed(e.getValue()), e.getValue().size()))
        .toList();
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }

  private Group group(double[] row, double[] ownNorms, int count) {
    List<GainClass> classes =
        GainClass.of(ownNorms).stream()
            .map(k -> new GainClass(k.weight() * count / norms.length, k.gain()))
            .toList();
    return new Group(alphabet.withProbabilities(row), classes, snapshots);
  }

  private List<Stratum> strata(int most) {
    PriorityQueue<Stratum> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Stratum::scatter).reversed());
    queue.add(stratum(IntStream.range(0, norms.length).toArray()));
    while (queue.size() < most && queue.element().scatter > 1e-12) {
      Interrupts.poll();
      Stratum widest = queue.remove();
      queue.add(
          stratum(Arrays.stream(widest.members).filter(i -> offset(widest, i) < 0).toArray()));
      queue.add(
          stratum(Arrays.stream(widest.members).filter(i -> offset(widest, i) >= 0).toArray()));
    }
    return List.copyOf(queue);
  }

  private Stratum stratum(int[] members) {
    return IntStream.rangeClosed(0, alphabet.size())
        .mapToObj(axis -> along(members, axis))
        .max(Comparator.comparingDouble(Stratum::scatter))
        .orElseThrow();
  }

  private Stratum along(int[] members, int axis) {
    double mean = Arrays.stream(members).mapToDouble(i -> place(i, axis)).sum() / members.length;
    double scatter = 0;
    for (int i : members) {
      scatter += (place(i, axis) - mean) * (place(i, axis) - mean);
    }
    return new Stratum(members, axis, mean, scatter);
  }

  private double place(int i, int axis) {
    return axis == alphabet.size() ? levels[i] : places[i % rows.length][axis];
  }

  private double offset(Stratum stratum, int i) {
    return place(i, stratum.axis) - stratum.mean;
  }

  /** A member, because the members' mean row would know less than any of them. */
  private Group representative(Stratum stratum) {
    int middle =
        Arrays.stream(stratum.members)
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(offset(stratum, i))))
            .orElseThrow();
    return group(rows[middle % rows.length], new double[] {norms[middle]}, stratum.members.length);
  }
}
