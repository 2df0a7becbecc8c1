package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Levels;
import org.alphamp.internal.kernel.Ternary;
import org.jspecify.annotations.Nullable;

/** An alphabet's posterior and its moments. The inner loops run along entries, and so vectorize. */
final class AlphabetDenoiser {
  private static final int CHUNK = 1024; // keeps the table of weights in the cache

  private final double[] symbols;
  private final double[][] logPrior; // by symbol and entry, or one for all entries
  private final boolean perEntry;
  private final int[] possible;
  private final int parts;
  private final @Nullable Ternary ternary;
  private final @Nullable Levels levels;

  AlphabetDenoiser(
      double[] symbols, double[] probabilities, int parts, @Nullable EntryTable table) {
    this.symbols = symbols;
    this.parts = parts;
    possible = IntStream.range(0, probabilities.length).filter(s -> probabilities[s] > 0).toArray();
    perEntry = table != null;
    logPrior = new double[probabilities.length][table == null ? 1 : table.entries()];
    for (int s = 0; s < logPrior.length; s++) {
      for (int w = 0; w < logPrior[s].length; w++) {
        double p = table == null ? probabilities[s] : table.row(w)[s];
        // The floor keeps the nearest symbol's weight within the range of the exponential.
        logPrior[s][w] = Math.log(p > 0 ? Math.max(p, 1e-100) : 0);
      }
    }
    ternary = perEntry ? null : Ternary.of(symbols, probabilities).orElse(null);
    levels = perEntry ? null : Levels.of(symbols, probabilities).orElse(null);
  }

  /** l̄ = log π − (μ − a)²/2η, shifted by the nearest symbol's term so that one weight survives. */
  double[][] posterior(double[] mu, double[] eta) {
    return posterior(mu, eta, 0);
  }

  private double[][] posterior(double[] mu, double[] eta, int first) {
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
    double[][] logs = new double[logPrior.length][];
    for (int s : possible) {
      logs[s] = logPrior(s, first, entries);
      for (int w = 0; perEntry && w < entries; w++) {
        weights[s][w] =
            logs[s][w] == Double.NEGATIVE_INFINITY ? Double.POSITIVE_INFINITY : weights[s][w];
      }
    }
    double[] least = weights[possible[0]].clone();
    for (int s : possible) {
      KERNELS.lower(least, weights[s]);
    }

    for (int s : possible) {
      double[] row = weights[s];
      double[] log = logs[s];
      for (int w = 0; w < entries; w++) {
        row[w] = least[w] - row[w] + log[w];
      }
      KERNELS.exp(row);
    }
    return Weights.normalized(weights);
  }

  private double[] logPrior(int s, int first, int entries) {
    double[] logs = Vectors.filled(entries, logPrior[s][0]);
    for (int w = 0; perEntry && w < entries; w++) {
      logs[w] = logPrior[s][(first + w) % logPrior[s].length];
    }
    return logs;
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
          posterior(
              Arrays.copyOfRange(mu, from, to), Arrays.copyOfRange(eta, from, to), from / parts);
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
