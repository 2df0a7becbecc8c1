package org.alphamp.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
  @Override
  public boolean vectorized() {
    return false;
  }

  @Override
  public double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  @Override
  public double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public double maxDistance(double[] a, double[] b) {
    double max = 0;
    for (int i = 0; i < a.length; i++) {
      max = Math.max(max, Math.abs(a[i] - b[i]));
    }
    return max;
  }

  @Override
  public double maxAbs(double[] a) {
    double max = 0;
    for (double value : a) {
      max = Math.max(max, Math.abs(value));
    }
    return max;
  }

  @Override
  public void combine(double p, double[] x, double q, double[] y, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = p * x[i] + q * y[i];
    }
  }

  @Override
  public void affine(double offset, double factor, double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = offset + factor * x[i];
    }
  }

  @Override
  public void prune(double[] x, double cut, double[] limit, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = x[i] * x[i] <= cut * limit[i] ? 0 : x[i];
    }
  }

  @Override
  public void edgeEvidence(double[] muAll, EdgeRow row, double[] mu, double[] eta) {
    for (int i = 0; i < mu.length; i++) {
      mu[i] = row.mu(muAll, i);
      eta[i] = row.eta(i);
    }
  }

  @Override
  public EdgeSums sumEdges(double[] psi, double[] xi, double[] tau, double[] own) {
    return sumEdges(0, psi, xi, tau, own);
  }

  static EdgeSums sumEdges(int from, double[] psi, double[] xi, double[] tau, double[] own) {
    double fit = 0;
    double variance = 0;
    for (int i = from; i < psi.length; i++) {
      double term = psi[i] * xi[i];
      own[i] += psi[i] * term;
      fit += term;
      variance += tau[i];
    }
    return new EdgeSums(fit, variance);
  }

  @Override
  public void addSquares(double[] sum, double[] x) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += x[i] * x[i];
    }
  }

  @Override
  public void lower(double[] least, double[] x) {
    for (int i = 0; i < x.length; i++) {
      least[i] = x[i] < least[i] ? x[i] : least[i];
    }
  }

  @Override
  public void exp(double[] a) {
    for (int i = 0; i < a.length; i++) {
      a[i] = exp(a[i]);
    }
  }

  @Override
  public void addLogs(double[] sum, double[] x) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += Math.log(x[i]);
    }
  }

  static double exp(double x) {
    return x < -EXP_LIMIT ? 0 : Math.exp(Math.min(x, EXP_LIMIT));
  }

  @Override
  public void denoiseTernary(
      Ternary prior, double[] mu, double[] eta, double[] mean, double[] variance) {
    for (int i = 0; i < mu.length; i++) {
      prior.denoise(mu[i], eta[i], i, mean, variance);
    }
  }

  @Override
  public void denoiseLevels(
      Levels prior,
      double[] mu,
      double[] eta,
      double[] mean,
      double[] variance,
      double @Nullable [] evidence) {
    for (int i = 0; i < mu.length; i++) {
      prior.denoise(mu[i], eta[i], i, mean, variance, evidence);
    }
  }

  @Override
  public double passColumn(
      EdgePass pass,
      float[] psi,
      float mu,
      float symbol,
      EdgePass.Messages last,
      EdgePass.Messages next) {
    double own = 0;
    for (int r = 0; r < psi.length; r++) {
      double slope = 1 / (pass.spread()[r] - (double) pass.share() * last.tau()[r]);
      double observed = mu - psi[r] * (pass.residual()[r] + (double) psi[r] * last.xi()[r]);
      double plus = weight(pass.logOdds() + slope * (observed - 0.5));
      double minus = weight(pass.logOdds() - slope * (observed + 0.5));
      double scale = 1 / (1 + plus + minus);
      next.xi()[r] = (float) ((plus - minus) * scale);
      next.tau()[r] = (float) ((plus + minus + 4 * plus * minus) * scale * scale);
      float term = psi[r] * (next.xi()[r] - symbol);
      pass.fit()[r] += term;
      pass.variance()[r] += next.tau()[r];
      own += psi[r] * term;
    }
    return own;
  }

  @Override
  public void exponentsSingle(SingleTernary entries, float[] last) {
    for (int w = 0; w < last.length; w++) {
      double n = entries.norms()[w];
      double p = entries.precision() * n * n;
      double h = entries.gain() * n * entries.sums()[w] + p * last[w];
      entries.plus()[w] = (float) ((entries.logOdds() - p / 2 + h) / Math.log(2));
      entries.minus()[w] = (float) ((entries.logOdds() - p / 2 - h) / Math.log(2));
    }
  }

  @Override
  public void powers(float[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) weight(x[i] * Math.log(2));
    }
  }

  @Override
  public SingleTernary.Summary denoiseSingle(SingleTernary entries, float[] last, float[] next) {
    double variance = 0;
    float move = 0;
    float largest = 0;
    for (int w = 0; w < next.length; w++) {
      double n = entries.norms()[w];
      double plus = entries.plus()[w];
      double minus = entries.minus()[w];
      double scale = 1 / (1 + plus + minus);
      next[w] = (float) ((plus - minus) * scale);
      variance += n * n * (plus + minus + 4 * plus * minus) * scale * scale;
      move = Math.max(move, Math.abs(next[w] - last[w]));
      largest = Math.max(largest, Math.abs(next[w]));
    }
    return new SingleTernary.Summary(variance, move, largest);
  }

  @Override
  public int findMoves(float[] mean, float[] applied, float[] norms, float least, float[] moves) {
    int count = 0;
    for (int w = 0; w < mean.length; w++) {
      float move = (norms[w] * Math.abs(mean[w]) > least ? mean[w] : 0) - applied[w];
      moves[w] = Math.abs(move) > SingleTernary.ROUNDING ? move : 0;
      count += moves[w] != 0 ? 1 : 0;
    }
    return count;
  }

  private static double weight(double log) {
    double limit = EdgePass.LIMIT * Math.log(2);
    return Math.exp(log < -limit ? -limit : log > limit ? limit : log);
  }

  /** Sorts x into 256 bins for every 8 rows, by the signs there, and then folds the bins. */
  @Override
  public void applySigns(long[][] signs, double scale, double[] x, double[] out) {
    double[] bins = new double[8 * 256];
    for (int block = 0; block < signs.length; block++) {
      Arrays.fill(bins, 0);
      long[] words = signs[block];
      for (int w = 0; w < x.length; w++) {
        if (x[w] != 0) {
          for (int group = 0; group < 8; group++) {
            bins[256 * group + (int) (words[w] >>> (8 * group) & 255)] += x[w];
          }
        }
      }
      for (int bit = 63; bit >= 0; bit--) {
        int start = 256 * (bit / 8);
        int half = 1 << (bit % 8);
        double sum = 0;
        for (int i = start; i < start + half; i++) {
          sum += bins[i] - bins[i + half];
          bins[i] += bins[i + half];
        }
        if (64 * block + bit < out.length) {
          out[64 * block + bit] = scale * sum;
        }
      }
    }
  }

  /** Tabulates the 256 signed sums of every 8 entries of z, so a column needs only look-ups. */
  @Override
  public void applySignsTransposed(long[][] signs, double scale, double[] z, double[] out) {
    double[] sums = new double[8 * 256];
    Arrays.fill(out, 0);
    for (int block = 0; block < signs.length; block++) {
      Arrays.fill(sums, 0);
      for (int bit = 0; bit < 64; bit++) {
        double term = 64 * block + bit < z.length ? scale * z[64 * block + bit] : 0;
        int start = 256 * (bit / 8);
        int half = 1 << (bit % 8);
        for (int i = start; i < start + half; i++) {
          sums[i + half] = sums[i] - term;
          sums[i] += term;
        }
      }
      long[] words = signs[block];
      for (int w = 0; w < out.length; w++) {
        double sum = 0;
        for (int group = 0; group < 8; group++) {
          sum += sums[256 * group + (int) (words[w] >>> (8 * group) & 255)];
        }
        out[w] += sum;
      }
    }
  }

  /** The same with a table for every 6 entries of z. */
  @Override
  public void correlateSigns(int[][] signs, float[] z, int from, int to, float[] out) {
    float[] sums = new float[64];
    Arrays.fill(out, from, to, 0);
    for (int row = 0; row < z.length; row += 6) {
      sums[0] = 0;
      for (int bit = 0; bit < 6; bit++) {
        float term = row + 5 - bit < z.length ? z[row + 5 - bit] : 0;
        for (int i = 0; i < 1 << bit; i++) {
          sums[i + (1 << bit)] = sums[i] - term;
          sums[i] += term;
        }
      }
      int[] words = signs[row / 30];
      int shift = 25 - row % 30;
      for (int w = from; w < to; w++) {
        out[w] += sums[words[w] >>> shift & 63];
      }
    }
  }
}
