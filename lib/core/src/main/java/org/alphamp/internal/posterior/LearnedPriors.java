package org.alphamp.internal.posterior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;
import org.alphamp.prior.SparsePrior;
import org.alphamp.prior.SpikeAndSlab;
import org.alphamp.prior.Support;

/** Priors that are estimated from few entries, or from several snapshots. */
public final class LearnedPriors {
  private LearnedPriors() {}

  /**
   * The mean of the probabilities under a Dirichlet prior about the user's guess, which counts as
   * one entry for each symbol. So a few entries never make a symbol certain.
   */
  public static Prior smoothed(Prior learned, Prior guess, int entries) {
    double count = weights(guess).length;
    return mixed(learned, guess, count / (count + entries));
  }

  /** The mean of priors that differ only in their probabilities. */
  public static Prior mean(List<Prior> priors) {
    Prior mean = priors.get(0);
    for (int i = 1; i < priors.size(); i++) {
      mean = mixed(mean, priors.get(i), 1.0 / (i + 1));
    }
    return mean;
  }

  /** One step of expectation-maximisation from a posterior over symbols. */
  public static Prior of(Belief belief, Prior guess) {
    double[][] posterior = belief.posterior();
    double[] counts = Arrays.stream(posterior).mapToDouble(KERNELS::sum).toArray();
    KERNELS.affine(0, 1 / KERNELS.sum(counts), counts, counts);
    return smoothed(
        belief.model().alphabet().withProbabilities(counts), guess, posterior[0].length);
  }

  /** Whether no symbol's expected count would move by half its deviation under the new prior. */
  public static boolean isSettled(Belief belief, Prior next) {
    double[] before = belief.model().alphabet().probabilities();
    double[] after = weights(next);
    int entries = belief.posterior()[0].length;
    return IntStream.range(0, before.length)
        .allMatch(s -> Math.abs(after[s] - before[s]) <= 0.5 * Math.sqrt(before[s] / entries));
  }

  /** Of an entry's symbols, or its components, or else of zero and its slab. */
  private static double[] weights(Prior prior) {
    double density = Capabilities.split(prior).map(SpikeAndSlab::density).orElse(0.5);
    return Capabilities.alphabet(prior)
        .map(Alphabet::probabilities)
        .or(() -> Capabilities.mixture(prior).map(GaussianMixture::weights))
        .orElse(new double[] {1 - density, density});
  }

  /** Whether it has probabilities that could be learned. A prior of the user's own is taken to. */
  static boolean hasProbabilities(Prior prior, int entries) {
    Support support = Capabilities.sparse(prior).map(SparsePrior::support).orElse(null);
    boolean fixed = support != null && support.learn(Vectors.filled(entries, 1)).equals(support);
    return Arrays.stream(weights(fixed ? Priors.slab(prior) : prior)).filter(p -> p > 0).count()
        > 1;
  }

  /** A prior of the user's own has no probabilities to mix, and a support and a shape stay. */
  private static Prior mixed(Prior prior, Prior other, double share) {
    if (prior.equals(other)
        || Capabilities.split(prior).isEmpty()
        || Capabilities.split(other).isEmpty()) {
      return prior;
    }
    SparsePrior sparse = Capabilities.sparse(prior).orElse(null);
    if (sparse != null) {
      return Prior.sparse(
          sparse.support(),
          mixed(sparse.slab(), Capabilities.sparse(other).orElseThrow().slab(), share));
    }
    double[] weights = weights(prior);
    KERNELS.combine(1 - share, weights, share, weights(other), weights);
    return Capabilities.alphabet(prior)
        .<Prior>map(own -> own.withProbabilities(weights))
        .or(() -> Capabilities.mixture(prior).map(own -> own.withWeights(weights)))
        .orElseGet(() -> Priors.withDensity(prior, Math.min(1, weights[1])));
  }
}
