package org.alphamp.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Patterns;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.prior.Alphabet;

/** The true posterior, by weighing every signal that the prior, and K if it is told, allow. */
public final class Enumeration {
  // Both limits on the signals are tuned, for time and for memory.
  private static final double MOST_SIGNALS = 1e8;
  // For snapshots, which keep a weight for each support.
  private static final double MOST_SHARED = 2e6;

  private static final int MOST_ENTRIES = 1000; // tuned to the depth of the stack

  private Enumeration() {}

  /** Why a model of an alphabet is too large to enumerate, if it is. */
  public static Optional<String> objection(Model model) {
    double signals = signals(model) * model.snapshots();
    double most = model.snapshots() > 1 ? MOST_SHARED : MOST_SIGNALS;
    return signals <= most && model.entries() <= MOST_ENTRIES
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "exact() would weigh %s signals of %d entries, and its limits are %s and 1000",
                Text.number(signals), model.entries(), Text.number(most)));
  }

  /** The model must tell σ², and its snapshots, if it has several, must share their support. */
  public static Belief of(Model model) {
    double noise = model.noiseVariance().orElseThrow() + model.leastNoise();
    Checks.require(signals(model) > 0, "the prior allows no signal with K non-zeros: %s", model);
    if (model.snapshots() > 1) {
      return shared(model, noise);
    }
    SignalEnumerator all = new SignalEnumerator(model, noise, (support, weight) -> weight);
    return Beliefs.ofLogPosterior(model, all.logPosterior()).withLikeliest(all.likeliest());
  }

  /**
   * Given the support the snapshots are independent. So a first walk through each sums its
   * likelihood for every support, and a second weighs its signals by those of the others.
   */
  private static Belief shared(Model model, double noise) {
    List<Map<BitSet, Double>> own = new ArrayList<>();
    Map<BitSet, Double> joint = new HashMap<>();
    ToDoubleFunction<BitSet> logPrior = logPrior(model);
    for (int l = 0; l < model.snapshots(); l++) {
      Map<BitSet, Double> sums = new HashMap<>();
      new SignalEnumerator(
              model.snapshot(l),
              noise,
              (support, weight) -> {
                if (Double.isFinite(weight)) {
                  sums.merge((BitSet) support.clone(), weight, Logs::sum);
                }
                return weight;
              })
          .logPosterior();
      sums.replaceAll((support, sum) -> sum - logPrior.applyAsDouble(support));
      sums.forEach((support, sum) -> joint.merge(support, sum, Double::sum));
      own.add(sums);
    }
    double[] likeliest = new double[model.matrix().columns()];
    double[][] logs = new double[model.alphabet().size()][model.snapshots() * model.entries()];
    for (int l = 0; l < own.size(); l++) {
      Map<BitSet, Double> sums = own.get(l);
      SignalEnumerator all =
          new SignalEnumerator(
              model.snapshot(l),
              noise,
              (support, weight) ->
                  weight + (joint.getOrDefault(support, 0.0) - sums.getOrDefault(support, 0.0)));
      double[][] table = all.logPosterior();
      Vectors.put(all.likeliest(), l, likeliest);
      for (int s = 0; s < logs.length; s++) {
        Vectors.put(table[s], l, logs[s]);
      }
    }
    return Beliefs.ofLogPosterior(model, logs).withLikeliest(likeliest);
  }

  /** Of a pattern of active entries. */
  private static ToDoubleFunction<BitSet> logPrior(Model model) {
    if (model.isCoupled()) {
      return Patterns.of(model.prior(), model.entries()).orElseThrow()::logProbability;
    }
    double[] odds =
        Priors.support(model.prior(), model.entries()).apply(new double[model.entries()]);
    return on ->
        -IntStream.range(0, odds.length)
            .mapToDouble(w -> Logs.sum(0, on.get(w) ? -odds[w] : odds[w]))
            .sum();
  }

  /** At most how many signals one snapshot can have. */
  public static double signals(Model model) {
    Alphabet alphabet = model.alphabet();
    int entries = model.entries();
    double symbols = possible(alphabet.probabilities());
    if (model.isCoupled()) {
      return entries > MOST_ENTRIES
          ? Double.POSITIVE_INFINITY
          : Patterns.of(model.prior(), entries)
              .map(all -> all.signals(symbols - 1, model.sparsity()))
              .orElse(Double.POSITIVE_INFINITY);
    }
    double all =
        alphabet.entries().isEmpty()
            ? Math.pow(symbols, entries)
            : Arrays.stream(model.probabilities())
                .mapToDouble(Enumeration::possible)
                .reduce(1, (a, b) -> a * b);
    int k = model.sparsity().orElse(-1);
    if (k < 0 || alphabet.density() == 1) {
      return k < 0 || k == entries ? all : 0;
    }
    double sparse = 1; // (W choose K)·(symbols − 1)^K
    for (int i = 0; i < k; i++) {
      sparse *= (symbols - 1) * (entries - i) / (k - i);
    }
    return Math.min(all, sparse);
  }

  private static double possible(double[] probabilities) {
    return (double) Arrays.stream(probabilities).filter(p -> p > 0).count();
  }
}
