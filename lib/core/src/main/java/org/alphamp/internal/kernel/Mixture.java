package org.alphamp.internal.kernel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
  private final AtomicReference<@Nullable Posterior> spare = new AtomicReference<>();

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
    Posterior room = room(spare.getAndSet(null), mu.length).given(mu, eta, 0);
    double[][] shares = Arrays.stream(room.shares).map(double[]::clone).toArray(double[][]::new);
    spare.set(mu.length <= CHUNK ? room : null);
    return shares;
  }

  private Posterior room(@Nullable Posterior used, int length) {
    return used != null && parts * used.entries == length ? used : new Posterior(length);
  }

  /**
   * Writes the posterior mean and variance.
   *
   * @param evidence unless it is null, takes ln p(μ) − ln p(μ | b = 0) for each entry
   */
  public void denoise(
      double[] mu, double[] eta, double[] mean, double[] variance, double @Nullable [] evidence) {
    Posterior room = spare.getAndSet(null);
    for (int from = 0; from < mu.length; from += CHUNK) {
      int length = Math.min(CHUNK, mu.length - from);
      room = room(room, length);
      room.given(mu, eta, from).moments(mean, variance, from);
      if (evidence != null) {
        room.evidence(evidence, from / parts);
      }
    }
    spare.set(room);
  }

  /** Room for the posterior of some entries. It is used again, which saves time. */
  private final class Posterior {
    private final int entries;
    private final double[][] seen; // μ and η, by part and entry
    private final double[][] noise;
    private final double[][] ofPoints; // 1/2η
    private final double[][] shares; // the responsibilities
    private final double[]
        least; // of (μ − a)²/2(s + η), which is taken off so that one weight survives
    private final double[] total; // of the weights then
    private final double[] first; // the moments of one part
    private final double[] second;

    /** For so many real values. */
    Posterior(int length) {
      entries = length / parts;
      seen = new double[parts][entries];
      noise = new double[parts][entries];
      ofPoints = new double[parts][entries];
      shares = new double[variances.length][entries];
      least = new double[entries];
      total = new double[entries];
      first = new double[entries];
      second = new double[entries];
    }

    /** Weighs the components, given the values from this index on. */
    Posterior given(double[] mu, double[] eta, int from) {
      split(mu, from, seen);
      split(eta, from, noise);
      Arrays.stream(shares).forEach(row -> Arrays.fill(row, 0));
      for (int part = 0; part < parts; part++) {
        Arrays.fill(least, 1e200);
        KERNELS.lower(noise[part], least); // away from infinity
        slopes(noise[part], 0, ofPoints[part]);
        for (int c : possible) {
          double[] own =
              variances[c] > 0 ? slopes(noise[part], variances[c], first) : ofPoints[part];
          addSquares(shares[c], own, seen[part], centres[parts * c + part]);
        }
      }
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      for (int c : possible) {
        double[] logs = logWeights[c];
        for (int w = 0; logs.length > 1 && w < entries; w++) { // π can be 0 at some entries
          boolean never = Double.isInfinite(logs[(from / parts + w) % logs.length]);
          shares[c][w] = never ? Double.POSITIVE_INFINITY : shares[c][w];
        }
        KERNELS.lower(least, shares[c]);
      }
      Arrays.fill(total, 0);
      for (int c : possible) {
        weigh(shares[c], logWeights[c], from / parts, variances[c]);
      }
      for (int c : possible) {
        double[] row = shares[c];
        for (int w = 0; w < entries; w++) {
          row[w] /= total[w];
        }
      }
      return this;
    }

    /** Writes ln p(μ) − ln p(μ | b = 0), from this entry on. */
    void evidence(double[] evidence, int start) {
      KERNELS.affine(0, -1, least, first);
      for (int part = 0; part < parts; part++) {
        addSquares(first, ofPoints[part], seen[part], 0);
      }
      KERNELS.addLogs(first, total);
      System.arraycopy(first, 0, evidence, start, entries);
    }

    /** Turns a component's costs into its weights. */
    private void weigh(double[] row, double[] logs, int start, double variance) {
      double common = logs.length == 1 ? logs[0] : 0;
      for (int w = 0; w < row.length; w++) {
        row[w] = least[w] - row[w] + common;
      }
      for (int w = 0; logs.length > 1 && w < row.length; w++) {
        row[w] += logs[(start + w) % logs.length];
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

    /** Writes the mean and the variance, from this index on. */
    void moments(double[] mean, double[] variance, int from) {
      for (int part = 0; part < parts; part++) {
        Arrays.fill(first, 0);
        Arrays.fill(second, 0);
        double[][] moves = new double[variances.length][]; // g·(μ − a)
        for (int c : possible) {
          KERNELS.addScaled(first, centres[parts * c + part], shares[c]);
          moves[c] = variances[c] > 0 ? addNormal(c, part) : null;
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
    private double[] addNormal(int c, int part) {
      double[] move = slopes(noise[part], variances[c], new double[entries]);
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

  private void split(double[] values, int from, double[][] byPart) {
    System.arraycopy(values, from, byPart[0], 0, byPart[0].length); // all that a real prior needs
    for (int i = 0; parts == 2 && i < 2 * byPart[0].length; i++) {
      byPart[i & 1][i >> 1] = values[from + i];
    }
  }

  /** Writes and returns 1/2(η + s). */
  private static double[] slopes(double[] eta, double variance, double[] slopes) {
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
