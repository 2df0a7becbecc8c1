package org.alphamp.internal.kernel;

import java.util.Optional;

/**
 * A prior on zero and a balanced pair ±amplitude, which has kernels of its own.
 *
 * @param logOdds log(π₊/π₀), which also is log(π₋/π₀)
 */
public record Ternary(double amplitude, double logOdds) {
  /** Empty unless the symbols are such, with odds that the kernels' exponentials can hold. */
  public static Optional<Ternary> of(double[] symbols, double[] probabilities) {
    for (int zero = 0; symbols.length == 3 && zero < 3; zero++) {
      int one = (zero + 1) % 3;
      int other = (zero + 2) % 3;
      double logOdds = Math.log(probabilities[one] / probabilities[zero]);
      if (symbols[zero] == 0
          && symbols[one] == -symbols[other]
          && probabilities[one] == probabilities[other]
          && Math.abs(logOdds) < 100) {
        return Optional.of(new Ternary(Math.abs(symbols[one]), logOdds));
      }
    }
    return Optional.empty();
  }

  /** Added to η, it keeps amplitude/η finite. */
  double leastEta() {
    return amplitude * 1e-200;
  }

  /** Writes entry i of the posterior means and variances. */
  void denoise(double mu, double eta, int i, double[] mean, double[] variance) {
    double slope = amplitude / (eta + leastEta());
    double plus = ScalarKernels.exp(logOdds + slope * (mu - amplitude / 2));
    double minus = ScalarKernels.exp(logOdds - slope * (mu + amplitude / 2));
    double scale = amplitude / (1 + plus + minus);
    mean[i] = (plus - minus) * scale;
    variance[i] = (plus + minus + 4 * plus * minus) * scale * scale; // no cancellation
  }
}
