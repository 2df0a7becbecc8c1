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
    for (int i = 0; i < mean.length; i++) {
      int w = i >> (parts - 1);
      int part = i & (parts - 1);
      int best = 0;
      for (int s = 0; s < posterior.length; s++) {
        mean[i] += posterior[s][w] * symbols[parts * s + part];
        best = posterior[s][w] > posterior[best][w] ? s : best;
      }
      decided[i] = symbols[parts * best + part];
    }
    return new Belief(problem, mean, decided, posterior);
  }
}
