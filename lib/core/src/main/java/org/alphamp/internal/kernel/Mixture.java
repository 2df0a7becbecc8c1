package org.alphamp.internal.kernel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;

/**
 * The posterior of entries with the prior Σ π·N(a, s), given μ = b + N(0, η). A component with s =
 * 0 is a point, so this covers alphabets too. A component's responsibility, its posterior
 * probability, is in proportion to π·N(μ; a, s + η). Given it, b has the mean a + g·(μ − a) and the
 * variance g·η, with g = s/(s + η).
 *
 * <p>Each loop runs along the entries with no branch and no logarithm, so that the JIT compiler
 * vectorizes it.
 */
public final class Mixture {
  private static final int CHUNK = 1024; // derived: the tables of so many values stay in the cache

  private final double[] centres; // the parts of each a, side by side
  private final double[] variances;
  private final double[][] logWeights; // by component and entry, or one for all entries
  private final int[] possible;
  private final int parts;

  /** The weights π go by entry and component. Beyond their last row they start again. */
  public Mixture(double[] centres, double[] variances, double[][] weights) {
    this.centres = centres;
    this.variances = variances;
    parts = centres.length / variances.length;
    possible =
        IntStream.range(0, variances.length)
            .filter(c -> Arrays.stream(weights).anyMatch(row -> row[c] > 0))
            .toArray();
    logWeights = new double[variances.length][weights.length];
    for (int c : possible) {
      // The floor keeps the nearest component's weight within the range of the exponential.
      Arrays.setAll(
          logWeights[c], w -> Math.log(weights[w][c] > 0 ? Math.max(weights[w][c], 1e-100) : 0));
    }
  }

  /** By component and entry. */
  public double[][] responsibilities(double[] mu, double[] eta) {
    return new Posterior(mu, eta, 0, mu.length).shares;
  }

  /** Writes the posterior mean and variance. */
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    for (int from = 0; from < mu.length; from += CHUNK) {
      new Posterior(mu, eta, from, Math.min(mu.length, from + CHUNK)).moments(mean, variance, from);
    }
  }

  /** The same, and it multiplies each entry's factor·e^exponent by p(μ)/p(μ | b = 0). */
  public void denoise(
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      double[] exponent,
      double[] factor) {
    Posterior posterior = new Posterior(mu, eta, 0, mu.length);
    posterior.moments(mean, variance, 0);
    double[] zero = new double[factor.length];
    for (int part = 0; part < parts; part++) {
      addSquares(zero, slopes(posterior.noise[part], 0), posterior.seen[part], 0);
    }
    for (int w = 0; w < factor.length; w++) {
      exponent[w] += zero[w] - posterior.least[w];
      factor[w] *= posterior.total[w];
    }
  }

  /** For a range of the real values. */
  private final class Posterior {
    final double[][] seen; // μ and η, by part and entry
    final double[][] noise;
    final double[][] shares; // the responsibilities
    final double[] least; // of (μ − a)²/2(s + η), which is taken off so that one weight survives
    final double[] total; // of the weights then

    Posterior(double[] mu, double[] eta, int from, int to) {
      int entries = (to - from) / parts;
      seen = split(mu, from, entries);
      noise = split(eta, from, entries);
      shares = new double[variances.length][entries];
      for (int part = 0; part < parts; part++) {
        KERNELS.lower(noise[part], Vectors.filled(entries, 1e200)); // away from infinity
        double[] ofPoints = slopes(noise[part], 0);
        for (int c : possible) {
          double[] own = variances[c] > 0 ? slopes(noise[part], variances[c]) : ofPoints;
          addSquares(shares[c], own, seen[part], centres[parts * c + part]);
        }
      }
      least = Vectors.filled(entries, Double.POSITIVE_INFINITY);
      double[][] logs = new double[variances.length][];
      for (int c : possible) {
        logs[c] = logWeights(c, from / parts, shares[c]);
        KERNELS.lower(least, shares[c]);
      }
      total = new double[entries];
      for (int c : possible) {
        weigh(shares[c], logs[c], variances[c]);
      }
      for (double[] row : shares) {
        for (int w = 0; w < entries; w++) {
          row[w] /= total[w];
        }
      }
    }

    /** Turns a component's costs into its weights. */
    private void weigh(double[] row, double[] logs, double variance) {
      for (int w = 0; w < row.length; w++) {
        row[w] = least[w] - row[w] + logs[w];
      }
      KERNELS.exp(row);
      for (int part = 0; part < parts && variance > 0; part++) {
        double[] eta = noise[part];
        for (int w = 0; w < row.length; w++) {
          row[w] *= Math.sqrt((eta[w] + 1e-200) / (eta[w] + variance));
        }
      }
      KERNELS.addScaled(total, 1, row);
    }

    void moments(double[] mean, double[] variance, int from) {
      for (int part = 0; part < parts; part++) {
        double[] first = new double[total.length];
        double[] second = new double[total.length];
        double[][] moves = new double[variances.length][]; // g·(μ − a)
        for (int c : possible) {
          KERNELS.addScaled(first, centres[parts * c + part], shares[c]);
          moves[c] = variances[c] > 0 ? addNormal(c, part, first, second) : null;
        }
        for (int c : possible) { // about the mean, so that the variance is never negative
          if (moves[c] != null) {
            KERNELS.combine(1, first, -1, moves[c], moves[c]);
          }
          addSquares(
              second, shares[c], moves[c] == null ? first : moves[c], centres[parts * c + part]);
        }
        for (int w = 0; w < first.length; w++) {
          mean[from + parts * w + part] = first[w];
          variance[from + parts * w + part] = second[w];
        }
      }
    }

    /** Adds what a normal component has beyond a point, and returns how far μ moves its mean. */
    private double[] addNormal(int c, int part, double[] first, double[] second) {
      double[] move = slopes(noise[part], variances[c]);
      double[] share = shares[c];
      double[] mu = seen[part];
      double[] eta = noise[part];
      double centre = centres[parts * c + part];
      KERNELS.affine(0, 2 * variances[c], move, move); // g
      for (int w = 0; w < move.length; w++) {
        second[w] += share[w] * move[w] * eta[w];
        move[w] *= mu[w] - centre;
        first[w] += share[w] * move[w];
      }
      return move;
    }
  }

  /** ln π at each entry. Where π is 0, the cost becomes infinite. */
  private double[] logWeights(int c, int first, double[] costs) {
    double[] all = logWeights[c];
    double[] logs = Vectors.filled(costs.length, all[0]);
    for (int w = 0; all.length > 1 && w < logs.length; w++) {
      logs[w] = all[(first + w) % all.length];
      costs[w] = logs[w] == Double.NEGATIVE_INFINITY ? Double.POSITIVE_INFINITY : costs[w];
    }
    return logs;
  }

  private double[][] split(double[] values, int from, int entries) {
    if (parts == 1) {
      return new double[][] {Arrays.copyOfRange(values, from, from + entries)};
    }
    double[][] split = new double[2][entries];
    for (int i = 0; i < 2 * entries; i++) {
      split[i & 1][i >> 1] = values[from + i];
    }
    return split;
  }

  /** 1/2(η + s). */
  private static double[] slopes(double[] eta, double variance) {
    double[] slopes = new double[eta.length];
    double least = variance + 1e-200;
    for (int w = 0; w < slopes.length; w++) {
      slopes[w] = 0.5 / (eta[w] + least);
    }
    return slopes;
  }

  /** sum += weight·(value − centre)². */
  private static void addSquares(double[] sum, double[] weight, double[] value, double centre) {
    for (int w = 0; w < sum.length; w++) {
      sum[w] += weight[w] * (value[w] - centre) * (value[w] - centre);
    }
  }
}
