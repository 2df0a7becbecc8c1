package org.alphamp.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Patterns;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.search.SignalEnumerator.Reweighing;

/** The true posterior, by weighing every signal that the prior, and K if it is told, allow. */
public final class Enumeration {
  // Both limits on the signals are tuned, for time and for memory.
  private static final double MOST_SIGNALS = 1e8;
  // For snapshots, which keep a weight for each support.
  private static final double MOST_SHARED = 2e6;

  private Enumeration() {}

  /** Why a model of an alphabet is too large to enumerate, if it is. */
  public static Optional<String> objection(Model model) {
    double signals = signals(model) * model.snapshots();
    double most = model.snapshots() > 1 ? MOST_SHARED : MOST_SIGNALS;
    return signals <= most && model.entries() <= Patterns.MOST_ENTRIES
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
    ToDoubleFunction<BitSet> logPrior = Patterns.logProbability(model.prior(), model.entries());
    for (int l = 0; l < model.snapshots(); l++) {
      Map<BitSet, Double> sums = new HashMap<>();
      Reweighing summing =
          (support, weight) -> {
            if (Double.isFinite(weight)) {
              sums.merge((BitSet) support.clone(), weight, Logs::sum);
            }
            return weight;
          };
      new SignalEnumerator(model.snapshot(l), noise, summing).logPosterior();
      sums.replaceAll((support, sum) -> sum - logPrior.applyAsDouble(support));
      sums.forEach((support, sum) -> joint.merge(support, sum, Double::sum));
      own.add(sums);
    }
    double[] likeliest = new double[model.matrix().columns()];
    double[][] logs = new double[model.alphabet().size()][model.snapshots() * model.entries()];
    for (int l = 0; l < own.size(); l++) {
      Map<BitSet, Double> sums = own.get(l);
      Reweighing byOthers =
          (support, weight) ->
              weight + (joint.getOrDefault(support, 0.0) - sums.getOrDefault(support, 0.0));
      SignalEnumerator all = new SignalEnumerator(model.snapshot(l), noise, byOthers);
      double[][] table = all.logPosterior();
      Vectors.put(all.likeliest(), l, likeliest);
      for (int s = 0; s < logs.length; s++) {
        Vectors.put(table[s], l, logs[s]);
      }
    }
    return Beliefs.ofLogPosterior(model, logs).withLikeliest(likeliest);
  }

  /** At most how many signals one snapshot can have. */
  public static double signals(Model model) {
    return Patterns.signals(model.prior(), model.entries(), model.sparsity());
  }
}
