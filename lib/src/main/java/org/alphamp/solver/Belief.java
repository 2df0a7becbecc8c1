package org.alphamp.solver;

import java.util.Arrays;
import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * What a solver concluded about b.
 *
 * @param problem with the prior and σ² that the solver ended on
 * @param symbols null unless the prior is an alphabet
 * @param posterior by symbol and entry; null if the solver or the prior has none
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and copied before a user sees them
record Belief(
    Problem problem,
    double[] estimate,
    double @Nullable [] symbols,
    double @Nullable [][] posterior) {

  /** The posterior given μ = b + N(0, η). */
  static Belief ofEvidence(Problem problem, double[] mu, double[] eta) {
    if (problem.prior() instanceof Alphabet alphabet) {
      return ofPosterior(problem, alphabet, alphabet.posterior(mu, eta));
    }
    double[] mean = new double[mu.length];
    problem.prior().denoise(mu, eta, mean, new double[mu.length]);
    return new Belief(problem, mean, null, null);
  }

  /** The prior alone. */
  static Belief ignorant(Problem problem) {
    double[] eta = new double[problem.matrix().columns()];
    Arrays.fill(eta, Double.POSITIVE_INFINITY);
    return ofEvidence(problem, new double[eta.length], eta);
  }

  /** Step 5 of Algorithm 1: each entry takes its likeliest symbol. */
  static Belief ofPosterior(Problem problem, Alphabet alphabet, double[][] posterior) {
    int parts = problem.parts();
    double[] symbols = alphabet.symbols();
    double[] mean = new double[problem.matrix().columns()];
    double[] decided = new double[mean.length];
    int[] best = new int[problem.entries()];
    double[] highest = new double[best.length];
    for (int s = 0; s < posterior.length; s++) {
      double[] row = posterior[s];
      for (int w = 0; w < row.length; w++) {
        if (row[w] > highest[w]) {
          highest[w] = row[w];
          best[w] = s;
        }
      }
      for (int part = 0; part < parts; part++) {
        double value = symbols[parts * s + part];
        for (int w = 0; value != 0 && w < row.length; w++) {
          mean[parts * w + part] += value * row[w];
        }
      }
    }
    for (int w = 0; w < best.length; w++) {
      for (int part = 0; part < parts; part++) {
        decided[parts * w + part] = symbols[parts * best[w] + part];
      }
    }
    return new Belief(problem, mean, decided, posterior);
  }
}
