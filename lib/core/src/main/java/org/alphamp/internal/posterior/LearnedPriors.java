package org.alphamp.internal.posterior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.SpikeAndSlab;
import org.alphamp.internal.model.Belief;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;

/** Priors that are estimated from few entries, or from several snapshots. */
public final class LearnedPriors {
  private LearnedPriors() {}

  /**
   * The mean of the probabilities under a Dirichlet prior about the user's guess, which counts as
   * one entry for each symbol. So a few entries never make a symbol certain.
   */
  public static Prior smoothed(Prior learned, Prior guess, int entries) {
    double count =
        guess instanceof Alphabet alphabet
            ? alphabet.size()
            : guess instanceof GaussianMixture mixture ? mixture.weights().length : 2;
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
    double[] after = ((Alphabet) next).probabilities();
    int entries = belief.posterior()[0].length;
    return IntStream.range(0, before.length)
        .allMatch(s -> Math.abs(after[s] - before[s]) <= 0.5 * Math.sqrt(before[s] / entries));
  }

  /** A prior of the user's own has no probabilities to mix, and stays as it is. */
  private static Prior mixed(Prior prior, Prior other, double share) {
    if (prior.equals(other)) {
      return prior;
    }
    if (prior instanceof Alphabet a && other instanceof Alphabet b) {
      return a.withProbabilities(mixed(a.probabilities(), b.probabilities(), share));
    }
    if (prior instanceof GaussianMixture a && other instanceof GaussianMixture b) {
      return Prior.gaussianMixture(
          mixed(a.weights(), b.weights(), share), a.means(), a.variances());
    }
    if (prior instanceof SpikeAndSlab<?> a && other instanceof SpikeAndSlab<?> b) {
      return (Prior) a.withDensity(a.density() + share * (b.density() - a.density()));
    }
    return prior;
  }

  private static double[] mixed(double[] own, double[] other, double share) {
    KERNELS.combine(1 - share, own, share, other, own);
    return own;
  }
}
