package org.alphamp.internal.denoiser;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.GaussianMixture;
import org.alphamp.prior.Prior;

/**
 * A prior given that the entry is not zero, as components that are points or normal distributions.
 * It holds work arrays, and its loops run along the entries so that they vectorize.
 */
final class Components implements Slab {

  private final int parts;
  private final double[] centres; // the parts of each component, side by side
  private final double[] spreads; // the variance of each
  private final int[] used;
  private final double[][] costs; // −log of its share of the active entries, by component and entry
  private final double[] logOdds;
  private final double[][] weights;
  private final double[][] seen; // μ and 1/2η, by part and entry
  private final double[][] slopes;
  private final double[] least;
  private final double[] total;
  private final double[] first;
  private final double[] second;

  private interface Chances {
    double of(int entry, int component);
  }

  /** For an alphabet or a Gaussian mixture. */
  static Components of(Prior prior, int entries) {
    if (prior instanceof Alphabet alphabet) {
      return new Components(
          alphabet.symbols(), new double[alphabet.size()], alphabet::probabilityAt, entries);
    }
    GaussianMixture mixture = (GaussianMixture) prior;
    double[] weights = mixture.weights();
    return new Components(mixture.means(), mixture.variances(), (w, c) -> weights[c], entries);
  }

  private Components(double[] centres, double[] spreads, Chances chances, int entries) {
    this.centres = centres;
    this.spreads = spreads;
    parts = centres.length / spreads.length;
    used =
        IntStream.range(0, spreads.length)
            .filter(
                c -> spreads[c] > 0 || centres[parts * c] != 0 || centres[parts * (c + 1) - 1] != 0)
            .toArray();
    costs = new double[spreads.length][entries];
    logOdds = new double[entries];
    double[] row = new double[spreads.length];
    for (int w = 0; w < entries; w++) {
      boolean repeats = w > 0;
      for (int c = 0; c < row.length; c++) {
        repeats &= row[c] == chances.of(w, c);
        row[c] = chances.of(w, c);
      }
      if (repeats) {
        logOdds[w] = logOdds[w - 1];
        for (int c : used) {
          costs[c][w] = costs[c][w - 1];
        }
      } else {
        tabulate(w, row);
      }
    }
    weights = new double[spreads.length][entries];
    seen = new double[parts][entries];
    slopes = new double[parts][entries];
    least = new double[entries];
    total = new double[entries];
    first = new double[entries];
    second = new double[entries];
  }

  private void tabulate(int w, double[] chances) {
    double on = Arrays.stream(used).mapToDouble(c -> chances[c]).sum();
    double off =
        IntStream.range(0, chances.length)
            .filter(c -> Arrays.binarySearch(used, c) < 0)
            .mapToDouble(c -> chances[c])
            .sum();
    logOdds[w] = Math.log(on) - Math.log(off);
    for (int c : used) {
      costs[c][w] = on > 0 ? -Math.log(chances[c] / on) : 0;
    }
  }

  @Override
  public double[] logOdds() {
    return logOdds;
  }

  @Override
  public void denoise(
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      double[] exponent,
      double[] factor) {
    shares(mu, eta);
    KERNELS.addScaled(exponent, -1, least);
    multiply(factor, total);
    for (int part = 0; part < parts; part++) {
      Arrays.fill(first, 0);
      Arrays.fill(second, 0);
      for (int c : used) {
        addMean(c, part);
      }
      for (int c : used) {
        addVariance(c, part);
      }
      scatter(first, part, mean);
      scatter(second, part, variance);
    }
  }

  /** The probability of each component at each entry, in arrays that the next call overwrites. */
  double[][] shares(double[] mu, double[] eta) {
    for (int part = 0; part < parts; part++) {
      gather(mu, part, seen[part]);
      gather(eta, part, slopes[part]);
      halfInverse(slopes[part]);
    }
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int c : used) {
      System.arraycopy(costs[c], 0, weights[c], 0, least.length);
      for (int part = 0; part < parts; part++) {
        addCost(weights[c], centres[parts * c + part], spreads[c], seen[part], slopes[part]);
      }
      KERNELS.lower(least, weights[c]);
    }
    Arrays.fill(total, 0);
    for (int c : used) {
      KERNELS.combine(1, least, -1, weights[c], weights[c]);
      KERNELS.exp(weights[c]);
      KERNELS.addScaled(total, 1, weights[c]);
    }
    invert(total, first);
    for (int c : used) {
      multiply(weights[c], first);
    }
    return weights;
  }

  /** Adds −log of the likelihood of a component over that of zero. */
  private static void addCost(
      double[] cost, double centre, double spread, double[] mu, double[] slope) {
    if (spread == 0) {
      for (int w = 0; w < cost.length; w++) {
        cost[w] += slope[w] * centre * (centre - 2 * mu[w]);
      }
      return;
    }
    for (int w = 0; w < cost.length; w++) {
      double widening = 1 + 2 * slope[w] * spread;
      cost[w] +=
          slope[w] * ((mu[w] - centre) * (mu[w] - centre) / widening - mu[w] * mu[w])
              + Math.log(widening) / 2;
    }
  }

  private void addMean(int c, int part) {
    KERNELS.addScaled(first, centres[parts * c + part], weights[c]);
    for (int w = 0; spreads[c] > 0 && w < first.length; w++) {
      first[w] += weights[c][w] * pull(c, w);
    }
  }

  private void addVariance(int c, int part) {
    double centre = centres[parts * c + part];
    if (spreads[c] == 0) {
      addSquares(second, weights[c], centre, first);
    }
    for (int w = 0; spreads[c] > 0 && w < first.length; w++) {
      double distance = centre + pull(c, w) - first[w];
      second[w] +=
          weights[c][w] * (distance * distance + spreads[c] / (1 + 2 * slopes[0][w] * spreads[c]));
    }
  }

  /** How far μ moves the mean of a normal component, which is real. */
  private double pull(int c, int w) {
    double gain = 2 * slopes[0][w] * spreads[c];
    return gain / (1 + gain) * (seen[0][w] - centres[c]);
  }

  private static void addSquares(double[] sum, double[] weight, double centre, double[] mean) {
    for (int w = 0; w < sum.length; w++) {
      sum[w] += weight[w] * (centre - mean[w]) * (centre - mean[w]);
    }
  }

  private static void multiply(double[] product, double[] factor) {
    for (int w = 0; w < product.length; w++) {
      product[w] *= factor[w];
    }
  }

  private static void invert(double[] values, double[] out) {
    for (int w = 0; w < out.length; w++) {
      out[w] = 1 / values[w];
    }
  }

  private static void halfInverse(double[] eta) {
    for (int w = 0; w < eta.length; w++) {
      eta[w] = 0.5 / (eta[w] + 1e-200);
    }
  }

  private void gather(double[] all, int part, double[] out) {
    if (parts == 1) {
      System.arraycopy(all, 0, out, 0, out.length);
    } else {
      Arrays.setAll(out, w -> all[2 * w + part]);
    }
  }

  private void scatter(double[] values, int part, double[] all) {
    if (parts == 1) {
      System.arraycopy(values, 0, all, 0, values.length);
    }
    for (int w = 0; parts == 2 && w < values.length; w++) {
      all[2 * w + part] = values[w];
    }
  }
}
