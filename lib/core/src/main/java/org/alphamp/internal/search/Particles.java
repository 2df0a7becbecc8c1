package org.alphamp.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;

/**
 * Weighted signals that stand for a posterior, from a beam that resamples. The beam searches a
 * model with Gaussian noise, and importance weights correct that to the true likelihood. Signals
 * are given as indices in the alphabet.
 */
public final class Particles {
  public final List<int[]> signals = new ArrayList<>();
  public final int[] best; // the likeliest of them
  public final Coverage coverage;
  private final double[] weights; // they sum to 1

  /**
   * Runs the beam.
   *
   * @param known signals that count at their own weight, whether or not the beam meets them
   * @param refines whether a beam with the second guide looks for more of those
   * @param correction ln of the true likelihood over the model's. Dropped paths count with 0
   */
  public Particles(
      Tree tree,
      int width,
      List<int[]> known,
      boolean refines,
      ToDoubleFunction<int[]> correction,
      Rng random) {
    Set<Candidate> met = new LinkedHashSet<>();
    known.stream()
        .map(tree.coding::levels)
        .filter(tree.choices::allows)
        .forEach(levels -> met.add(tree.candidate(levels)));
    Beam beam = new Beam(tree, tree.guide(0), width, random);
    if (refines && beam.loss() > TreeSearch.NEGLIGIBLE) {
      met.addAll(new Beam(tree, tree.guide(1), width, null).leaves);
    }
    met.addAll(beam.leaves);

    double[] logs = new double[met.size()];
    double highest = Double.NEGATIVE_INFINITY;
    int top = 0;
    for (Candidate candidate : met) {
      int[] signal = tree.coding.indices(candidate.levels());
      double own = correction.applyAsDouble(signal) - candidate.energy(tree.noise);
      top = own > highest ? signals.size() : top;
      highest = Math.max(highest, own);
      logs[signals.size()] = own + candidate.logCopies();
      signals.add(signal);
    }
    best = signals.get(top);
    double logFound = Arrays.stream(logs).reduce(Logs::sum).orElseThrow();
    weights = Vectors.map(logs, log -> Math.exp(log - logFound));

    Model model = tree.quadratic.model;
    double[][] marginals = new double[model.alphabet().size()][best.length];
    for (int p = 0; p < weights.length; p++) {
      int[] signal = signals.get(p);
      for (int w = 0; w < signal.length; w++) {
        marginals[signal[w]][w] += weights[p];
      }
    }
    coverage =
        Coverage.of(Beliefs.ofPosterior(model, marginals), tree, logFound, beam.logDropped());
  }

  /** A draw from the posterior. */
  public int[] draw(Rng random) {
    return signals.get(random.pick(weights, 1));
  }
}
