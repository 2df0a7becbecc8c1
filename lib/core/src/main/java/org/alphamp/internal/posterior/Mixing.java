package org.alphamp.internal.posterior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.prior.Alphabet;

/** Mixtures of a belief with another, or with the uniform distribution. */
public final class Mixing {
  private Mixing() {}

  /** The posterior (1 − share)·own + share·other, with decisions of its own. */
  public static Belief mixed(Belief own, Belief other, double share) {
    if (!own.hasPosterior()) {
      int[] all = IntStream.range(0, own.model().entries()).toArray();
      Joining both = new Joining(List.of(own, other), List.of(all, all));
      return own.hasActivity()
          ? own.withLogOdds(() -> both.meanLogOdds(all.length, b -> b == 0 ? 1 - share : share))
          : own;
    }
    double[][] mixed = new double[own.posterior().length][own.posterior()[0].length];
    for (int s = 0; s < mixed.length; s++) {
      KERNELS.combine(1 - share, own.posterior()[s], share, other.posterior()[s], mixed[s]);
    }
    return Beliefs.ofPosterior(own.model(), mixed)
        .withLikeliest(own.likeliest())
        .withLogs(depth -> mixedLogs(own.logPosterior(depth), other.logPosterior(depth), share));
  }

  private static double[][] mixedLogs(double[][] own, double[][] other, double share) {
    return Vectors.table(
        own.length,
        own[0].length,
        (s, w) -> Logs.sum(own[s][w] + Math.log1p(-share), other[s][w] + Math.log(share)));
  }

  /**
   * The same decisions, with each entry's posterior smoothed: a share of it is spread evenly over
   * the entry's possible symbols, or without an alphabet over being active and not.
   */
  public static Belief smoothed(Belief belief, IntToDoubleFunction shareAt) {
    if (!belief.hasPosterior()) {
      return belief.hasActivity()
          ? belief.withLogOdds(() -> smoothedOdds(belief, shareAt))
          : belief;
    }
    Alphabet alphabet = belief.model().alphabet();
    double[][] table = belief.posterior();
    double[][] mixed = new double[table.length][table[0].length];
    for (int w = 0; w < table[0].length; w++) {
      double share = shareAt.applyAsDouble(w);
      double[] prior = Priors.probabilities(alphabet, w);
      long possible = Arrays.stream(prior).filter(p -> p > 0).count();
      for (int s = 0; s < table.length; s++) {
        mixed[s][w] = (1 - share) * table[s][w] + (prior[s] > 0 ? share / possible : 0);
      }
    }
    return belief.withPosterior(mixed, depth -> logsOf(mixed, belief.logPosterior(depth)));
  }

  private static double[] smoothedOdds(Belief belief, IntToDoubleFunction shareAt) {
    double[] logs = belief.logOdds().clone();
    boolean optional = Capabilities.isOptional(belief.model().prior());
    for (int w = 0; optional && w < logs.length; w++) {
      double share = shareAt.applyAsDouble(w);
      double active = (1 - share) / (1 + Math.exp(-logs[w])) + share / 2;
      logs[w] = Math.log(active / (1 - active));
    }
    return logs;
  }

  /** The logarithms of a table, and where that has underflowed, those from before. */
  private static double[][] logsOf(double[][] table, double[][] before) {
    return Vectors.table(
        table.length,
        table[0].length,
        (s, w) -> table[s][w] > 0 ? Math.log(table[s][w]) : before[s][w]);
  }
}
