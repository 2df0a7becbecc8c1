package org.alphamp.internal.denoiser;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.alphamp.internal.Cache;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/**
 * All the patterns of active entries that a support allows, as a tree with their probabilities.
 * Those follow by the chain rule: the odds of an entry given the ones before it are what the
 * support makes of evidence that leaves no doubt about those, and says nothing of the rest.
 */
public final class Patterns {
  // Derived: with such evidence, odds beyond half of it are those of a certainty.
  private static final double CERTAIN = 100;

  /** A bound on the nodes times the entries. Tuned to under a second. */
  private static final double MOST_WORK = 2e7;

  /** Of a walk from entry to entry. Tuned to the depth of the stack. */
  public static final int MOST_ENTRIES = 1000;

  private static final Cache<Prior, Map<Integer, Optional<Patterns>>> KNOWN = new Cache<>();

  /**
   * The start of a pattern. A way on that is impossible is null.
   *
   * @param log ln of its probability
   */
  public record Node(double log, @Nullable Node idle, @Nullable Node active) {}

  public final Node root;
  private final double[] counts; // of whole patterns, by their number of active entries
  private double work;

  /** Empty if they are too many. */
  public static Optional<Patterns> of(Prior prior, int entries) {
    if (entries > MOST_ENTRIES) {
      return Optional.empty();
    }
    return KNOWN.get(prior, ConcurrentHashMap::new).computeIfAbsent(entries, n -> grown(prior, n));
  }

  private static Optional<Patterns> grown(Prior prior, int entries) {
    Patterns all = new Patterns(Priors.support(prior, entries), entries);
    return all.work <= MOST_WORK ? Optional.of(all) : Optional.empty();
  }

  private Patterns(UnaryOperator<double[]> support, int entries) {
    counts = new double[entries + 1];
    root = grow(support, new double[entries], 0, 0, 0);
  }

  private Node grow(
      UnaryOperator<double[]> support, double[] evidence, int w, int active, double log) {
    Interrupts.poll();
    if (w == evidence.length || work > MOST_WORK) {
      counts[active]++;
      return new Node(log, null, null);
    }
    work += evidence.length;
    double odds = support.apply(evidence)[w];
    evidence[w] = -CERTAIN;
    Node off =
        odds > CERTAIN / 2 ? null : grow(support, evidence, w + 1, active, log - Logs.sum(0, odds));
    evidence[w] = CERTAIN;
    Node on =
        odds < -CERTAIN / 2
            ? null
            : grow(support, evidence, w + 1, active + 1, log - Logs.sum(0, -odds));
    evidence[w] = 0;
    return new Node(log, off, on);
  }

  /** At most how many signals a prior on an alphabet allows, with K non-zeros if that is told. */
  public static double signals(Prior prior, int entries, OptionalInt nonZeros) {
    Alphabet alphabet = Capabilities.alphabet(prior).orElseThrow();
    double symbols = possible(alphabet.probabilities());
    if (Capabilities.isCoupled(prior)) {
      return of(prior, entries)
          .map(all -> all.signals(symbols - 1, nonZeros))
          .orElse(Double.POSITIVE_INFINITY);
    }
    double all =
        alphabet.entries().isEmpty()
            ? Math.pow(symbols, entries)
            : IntStream.range(0, entries)
                .mapToDouble(w -> possible(Priors.probabilities(alphabet, w)))
                .reduce(1, (a, b) -> a * b);
    int k = nonZeros.orElse(-1);
    if (k < 0 || alphabet.density() == 1) {
      return k < 0 || k == entries ? all : 0;
    }
    double sparse = 1; // (W choose K)·(symbols − 1)^K
    for (int i = 0; i < k; i++) {
      sparse *= (symbols - 1) * (entries - i) / (k - i);
    }
    return Math.min(all, sparse);
  }

  /**
   * How many signals there are with so many non-zero symbols, and with K of them if that is told.
   */
  private double signals(double symbols, OptionalInt nonZeros) {
    return IntStream.range(0, counts.length)
        .filter(k -> counts[k] > 0 && k == nonZeros.orElse(k))
        .mapToDouble(k -> counts[k] * Math.pow(symbols, k))
        .sum();
  }

  private static double possible(double[] probabilities) {
    return (double) Arrays.stream(probabilities).filter(p -> p > 0).count();
  }

  /** ln of the probability of a pattern that is possible. Independent entries need no tree. */
  public static ToDoubleFunction<BitSet> logProbability(Prior prior, int entries) {
    if (Capabilities.isCoupled(prior)) {
      return of(prior, entries).orElseThrow()::logProbability;
    }
    double[] odds = Priors.support(prior, entries).apply(new double[entries]);
    return on ->
        -IntStream.range(0, entries)
            .mapToDouble(w -> Logs.sum(0, on.get(w) ? -odds[w] : odds[w]))
            .sum();
  }

  private double logProbability(BitSet pattern) {
    Node node = root;
    for (int w = 0; w < counts.length - 1; w++) {
      node = Objects.requireNonNull(pattern.get(w) ? node.active : node.idle);
    }
    return node.log;
  }
}
