package org.alphamp.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.alphamp.internal.Logs;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.jspecify.annotations.Nullable;

/**
 * What a solver concluded about b.
 *
 * @param problem with the prior and σ² that the solver ended on
 * @param symbols null unless the prior is an alphabet
 * @param posterior by symbol and entry; null if the solver or the prior has none
 * @param logs the logarithms of the posterior, right even where that underflows; null if they are
 *     only its logarithms
 * @param activity of a Gaussian mixture, the probability that each entry is not zero
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and copied before a user sees them
record Belief(
    Problem problem,
    double[] estimate,
    double @Nullable [] symbols,
    double @Nullable [][] posterior,
    @Nullable Supplier<double[][]> logs,
    @Nullable Supplier<double[]> activity) {
  Belief(
      Problem problem,
      double[] estimate,
      double @Nullable [] symbols,
      double @Nullable [][] posterior) {
    this(problem, estimate, symbols, posterior, null, null);
  }

  /**
   * What is left of a belief whose numbers have blown up: the prior, and no posterior if it had
   * none.
   */
  Belief forgotten() {
    return posterior == null ? ignorant(problem).withoutPosterior() : ignorant(problem);
  }

  Belief withEstimate(double[] other) {
    return new Belief(problem, other, symbols, posterior, logs, activity);
  }

  /** The same numbers, as an answer to a problem of the same shape. */
  Belief about(Problem other) {
    return new Belief(other, estimate, symbols, posterior, logs, activity);
  }

  /** The logarithm of the posterior. */
  double[][] logPosterior() {
    return logs != null
        ? logs.get()
        : Arrays.stream(Objects.requireNonNull(posterior))
            .map(row -> Arrays.stream(row).map(Math::log).toArray())
            .toArray(double[][]::new);
  }

  /** The beliefs about each snapshot, side by side. */
  static Belief joined(Problem problem, List<Belief> each) {
    int count = each.size();
    double[] estimate = Stacked.joined(count, l -> each.get(l).estimate);
    double[] symbols =
        each.get(0).symbols == null
            ? null
            : Stacked.joined(count, l -> Objects.requireNonNull(each.get(l).symbols));
    if (each.stream().anyMatch(belief -> belief.posterior == null)) {
      return new Belief(problem, estimate, symbols, null);
    }
    return new Belief(
            problem,
            estimate,
            symbols,
            joined(each.stream().map(belief -> Objects.requireNonNull(belief.posterior)).toList()))
        .withLogs(() -> joined(each.stream().map(Belief::logPosterior).toList()));
  }

  static double[][] joined(List<double[][]> tables) {
    return IntStream.range(0, tables.get(0).length)
        .mapToObj(s -> Stacked.joined(tables.size(), l -> tables.get(l)[s]))
        .toArray(double[][]::new);
  }

  Belief withLogs(Supplier<double[][]> exact) {
    return new Belief(problem, estimate, symbols, posterior, exact, activity);
  }

  /**
   * The same decisions, with this share of each posterior spread evenly over the possible symbols.
   */
  Belief doubted(double share) {
    Alphabet alphabet = (Alphabet) problem.prior();
    double[][] table = Objects.requireNonNull(posterior);
    double[][] mixed = new double[table.length][table[0].length];
    for (int w = 0; w < table[0].length; w++) {
      int possible = 0;
      for (int s = 0; s < table.length; s++) {
        possible += alphabet.probabilityAt(w, s) > 0 ? 1 : 0;
      }
      for (int s = 0; s < table.length; s++) {
        mixed[s][w] =
            (1 - share) * table[s][w] + (alphabet.probabilityAt(w, s) > 0 ? share / possible : 0);
      }
    }
    return new Belief(problem, estimate, symbols, mixed);
  }

  /** The logarithm of the posterior given μ = b + N(0, η), by symbol and entry. */
  static double[][] logPosterior(Alphabet alphabet, double[] mu, double[] eta) {
    int parts = alphabet.isComplex() ? 2 : 1;
    double[] symbols = alphabet.symbols();
    double[][] logs = new double[alphabet.size()][mu.length / parts];
    for (int s = 0; s < logs.length; s++) {
      for (int w = 0; w < logs[s].length; w++) {
        logs[s][w] = Math.log(alphabet.probabilityAt(w, s));
      }
      for (int i = 0; i < mu.length; i++) {
        double distance = mu[i] - symbols[parts * s + i % parts];
        logs[s][i / parts] -= distance * distance / (2 * (eta[i] + 1e-200));
      }
    }
    return Logs.normalized(logs);
  }

  /** The posterior given μ = b + N(0, η). It keeps the arrays. */
  static Belief ofEvidence(Problem problem, double[] mu, double[] eta) {
    if (problem.prior() instanceof Alphabet alphabet && SharedSupport.couples(problem)) {
      SharedSupport shared = new SharedSupport(problem);
      return ofPosterior(problem, alphabet, shared.posterior(alphabet, mu, eta))
          .withLogs(
              () -> shared.logPosterior(logPosterior(alphabet, mu, eta), alphabet.indexOf(0, 0)));
    }
    if (problem.prior() instanceof Alphabet alphabet) {
      return ofPosterior(problem, alphabet, alphabet.posterior(mu, eta))
          .withLogs(() -> logPosterior(alphabet, mu, eta));
    }
    double[] mean = new double[mu.length];
    Denoiser.of(problem).denoise(mu, eta, mean, new double[mu.length]);
    return new Belief(
        problem,
        mean,
        null,
        null,
        null,
        problem.prior() instanceof GaussianMixture
            ? () -> new SharedSupport(problem).activity(mu, eta)
            : null);
  }

  /** The prior alone. */
  static Belief ignorant(Problem problem) {
    int size = problem.matrix().columns();
    return ofEvidence(problem, new double[size], unmeasured(size));
  }

  /** The η at which a denoiser gives the prior itself. */
  static double[] unmeasured(int length) {
    double[] eta = new double[length];
    Arrays.fill(eta, Double.POSITIVE_INFINITY);
    return eta;
  }

  Belief withoutPosterior() {
    return new Belief(problem, estimate, symbols, null);
  }

  /** Step 5 of Algorithm 1: each entry takes its likeliest symbol. */
  static Belief ofPosterior(Problem problem, Alphabet alphabet, double[][] posterior) {
    int parts = problem.parts();
    double[] symbols = alphabet.symbols();
    double[] mean = new double[problem.matrix().columns()];
    double[] decided = new double[mean.length];
    int[] best = new int[posterior[0].length];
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
    if (SharedSupport.couples(problem)) {
      SharedSupport.agree(best, posterior, alphabet.indexOf(0, 0), problem.entries());
    }
    for (int w = 0; w < best.length; w++) {
      for (int part = 0; part < parts; part++) {
        decided[parts * w + part] = symbols[parts * best[w] + part];
      }
    }
    return new Belief(problem, mean, decided, posterior);
  }
}
