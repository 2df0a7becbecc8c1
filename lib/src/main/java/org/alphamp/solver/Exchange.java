package org.alphamp.solver;

import java.util.Arrays;
import java.util.function.Function;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.prior.Alphabet;

/**
 * Lets a solver of single snapshots use a shared support. The snapshots are solved in turn, each
 * under a prior that holds what the others say about which entries are active. K is taken into
 * account once, at the end, or each snapshot would count it again.
 */
final class Exchange {
  private static final int ROUNDS = 3;
  private static final double SUREST =
      12; // log-odds: a snapshot that went wrong must not bind the others

  private final Problem problem;
  private final Alphabet alphabet;
  private final int zero;
  private final double[][] rows;
  private final double[][] said; // by snapshot and entry: the log-likelihood ratio of being active
  private final double[] total;

  private Exchange(Problem problem) {
    this.problem = problem;
    alphabet = (Alphabet) problem.prior();
    zero = alphabet.indexOf(0, 0);
    rows = problem.probabilities();
    said = new double[problem.snapshots()][rows.length];
    total = new double[rows.length];
  }

  static Recovery of(Problem problem, Function<Problem, Recovery> solve) {
    return new Exchange(problem).run(solve);
  }

  private Recovery run(Function<Problem, Recovery> solve) {
    Recovery[] results = new Recovery[said.length];
    for (int turn = 0; turn < ROUNDS * said.length; turn++) {
      int l = turn % said.length;
      Kernels.get().addScaled(total, -1, said[l]);
      double[][] informed = tilted(rows, total);
      results[l] =
          solve.apply(problem.snapshot(l).withoutSparsity().withPrior(alphabet.perEntry(informed)));
      listen(results[l], informed, said[l]);
      Kernels.get().addScaled(total, 1, said[l]);
    }
    return conclude(results);
  }

  private void listen(Recovery result, double[][] informed, double[] ratios) {
    for (int w = 0; w < rows.length; w++) {
      double ratio = logOdds(result.posterior(w)) - logOdds(informed[w]);
      ratios[w] = Double.isNaN(ratio) ? 0 : Math.max(-SUREST, Math.min(SUREST, ratio));
    }
  }

  private double logOdds(double[] row) {
    return Math.log(active(row)) - Math.log(row[zero]);
  }

  private double active(double[] row) {
    double sum = 0;
    for (int s = 0; s < row.length; s++) {
      sum += s == zero ? 0 : row[s];
    }
    return sum;
  }

  /** The rows, with each entry's log-odds of being active raised by so much. */
  private double[][] tilted(double[][] from, double[] rises) {
    double[][] to = new double[from.length][];
    Arrays.setAll(
        to, w -> withOdds(from[w], logOdds(from[w]) + Math.max(-40, Math.min(40, rises[w]))));
    return to;
  }

  /** The non-zero symbols keep their proportions. */
  private double[] withOdds(double[] row, double logOdds) {
    double active = active(row);
    double[] changed = new double[row.length];
    Arrays.setAll(
        changed,
        s ->
            s == zero
                ? 1 / (1 + Math.exp(logOdds))
                : row[s] > 0 ? row[s] / active / (1 + Math.exp(-logOdds)) : 0);
    return changed;
  }

  /**
   * All snapshots together say whether an entry is active, and each says which symbol it then has.
   */
  private Recovery conclude(Recovery[] results) {
    double[][] joint = tilted(rows, total);
    double[][] posterior = new double[alphabet.size()][results.length * rows.length];
    for (int i = 0; i < posterior[0].length; i++) {
      int w = i % rows.length;
      double[] own = results[i / rows.length].posterior(w);
      double[] row = active(own) > 0 ? withOdds(own, logOdds(joint[w])) : joint[w];
      for (int s = 0; s < row.length; s++) {
        posterior[s][i] = row[s];
      }
    }
    double noise =
        Arrays.stream(results).mapToDouble(Recovery::noiseVariance).average().orElseThrow();
    Problem told = problem.withNoiseVariance(problem.noiseVariance().orElse(noise));
    Belief belief = Belief.ofPosterior(told, alphabet, posterior);
    int iterations = Arrays.stream(results).mapToInt(Recovery::iterations).sum();
    return Doubt.judge(
        new Recovery(
                results[0].solver(),
                belief,
                iterations,
                StopReason.CONVERGED,
                Double.POSITIVE_INFINITY)
            .givenSparsity());
  }
}
