package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.Logs;
import org.alphamp.internal.model.Belief;
import org.alphamp.prior.Alphabet;

/** The log-likelihood ratios of a belief's bits. */
final class BitRatios {
  /**
   * A smaller sum may have lost terms to underflow. Derived from the limit of the kernels'
   * exponential.
   */
  private static final double FAINT = 1e-100;

  private BitRatios() {}

  /** ln P(0)/P(1) for each bit, clipped at ±limit. */
  static double[] of(Belief belief, double limit) {
    Alphabet alphabet = belief.model().alphabet();
    int[] labels = alphabet.bits(alphabet.symbols());
    int width = labels.length / alphabet.size();
    double[][] logs = belief.logPosterior(limit);
    int entries = logs[0].length;
    double[][] sums = new double[2 * width][entries]; // by bit and its value
    for (int s = 0; s < logs.length; s++) {
      double[] probabilities = logs[s].clone();
      KERNELS.exp(probabilities);
      for (int bit = 0; bit < width; bit++) {
        KERNELS.addScaled(sums[2 * bit + labels[width * s + bit]], 1, probabilities);
      }
    }
    double[] ratios = new double[width * entries];
    for (int i = 0; i < ratios.length; i++) {
      int bit = i % width;
      int w = i / width;
      double zero = sums[2 * bit][w];
      double one = sums[2 * bit + 1][w];
      double ratio =
          Math.min(zero, one) > FAINT ? Math.log(zero / one) : byLogs(logs, w, labels, bit);
      ratios[i] = Math.max(-limit, Math.min(limit, ratio));
    }
    return ratios;
  }

  private static double byLogs(double[][] logs, int entry, int[] labels, int bit) {
    double[] sums = {Logs.NEVER, Logs.NEVER};
    for (int s = 0; s < logs.length; s++) {
      int value = labels[labels.length / logs.length * s + bit];
      sums[value] = Logs.sum(sums[value], logs[s][entry]);
    }
    return sums[0] - sums[1];
  }
}
