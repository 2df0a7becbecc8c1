package org.alphamp.prior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.internal.kernel.Levels;
import org.alphamp.internal.kernel.Ternary;
import org.jspecify.annotations.Nullable;

/** An alphabet's posterior and its moments. The inner loops run along entries, and so vectorize. */
final class AlphabetDenoiser {
  private static final Kernels KERNELS = Kernels.get();
  private static final int CHUNK = 1024; // keeps the table of weights in the cache

  private final double[] symbols;
  private final double[] logPrior;
  private final int[] possible;
  private final int parts;
  private final @Nullable Ternary ternary;
  private final @Nullable Levels levels;

  AlphabetDenoiser(double[] symbols, double[] probabilities, int parts) {
    this.symbols = symbols;
    this.parts = parts;
    possible = IntStream.range(0, probabilities.length).filter(s -> probabilities[s] > 0).toArray();
    // The floor keeps the nearest symbol's weight within the range of the exponential.
    logPrior = Arrays.stream(probabilities).map(p -> Math.log(Math.max(p, 1e-100))).toArray();
    ternary = Ternary.of(symbols, probabilities).orElse(null);
    levels = Levels.of(symbols, probabilities).orElse(null);
  }

  /** l̄ = log π − (μ − a)²/2η, shifted by the nearest symbol's term so that one weight survives. */
  double[][] posterior(double[] mu, double[] eta) {
    int entries = mu.length / parts;
    double[] mean = new double[entries];
    double[] slope = new double[entries];
    double[][] weights = new double[logPrior.length][entries];
    for (int part = 0; part < parts; part++) {
      for (int w = 0; w < entries; w++) {
        mean[w] = mu[parts * w + part];
        slope[w] = 0.5 / (eta[parts * w + part] + 1e-200);
      }
      for (int s : possible) {
        addDistances(weights[s], mean, symbols[parts * s + part], slope);
      }
    }
    double[] least = weights[possible[0]].clone();
    for (int s : possible) {
      KERNELS.lower(least, weights[s]);
    }

    for (int s : possible) {
      double[] row = weights[s];
      double log = logPrior[s];
      for (int w = 0; w < entries; w++) {
        row[w] = least[w] - row[w] + log;
      }
      KERNELS.exp(row);
    }
    return Weights.normalized(weights);
  }

  void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    if (ternary != null) {
      KERNELS.denoiseTernary(ternary, mu, eta, mean, variance);
      return;
    }
    if (levels != null) {
      KERNELS.denoiseLevels(levels, mu, eta, mean, variance);
      return;
    }
    for (int from = 0; from < mu.length; from += CHUNK) {
      int to = Math.min(mu.length, from + CHUNK);
      double[][] weights =
          posterior(Arrays.copyOfRange(mu, from, to), Arrays.copyOfRange(eta, from, to));
      for (int part = 0; part < parts; part++) {
        double[] first = new double[(to - from) / parts];
        double[] second = new double[first.length];
        for (int s : possible) {
          KERNELS.addScaled(first, symbols[parts * s + part], weights[s]);
        }
        for (int s : possible) { // about the mean, so that it is never negative
          addDistances(second, first, symbols[parts * s + part], weights[s]);
        }
        for (int w = 0; w < first.length; w++) {
          mean[from + parts * w + part] = first[w];
          variance[from + parts * w + part] = second[w];
        }
      }
    }
  }

  /** sum += weight · (value − symbol)². */
  private static void addDistances(double[] sum, double[] value, double symbol, double[] weight) {
    for (int w = 0; w < sum.length; w++) {
      sum[w] += weight[w] * (value[w] - symbol) * (value[w] - symbol);
    }
  }
}
