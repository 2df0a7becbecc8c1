package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.random.RandomGenerator;

/**
 * {@link Support#onePer}: an entry's odds are its likelihood ratio over the sum of its section's
 * others.
 */
record Sections(int period) implements Support {
  @Override
  public double density() {
    return 1.0 / period;
  }

  /** The ratios are taken against the second highest, so that no sum overflows or is lost. */
  @Override
  public double[] logOdds(double[] evidence) {
    int[] tops = new int[evidence.length / period];
    double[] odds = new double[evidence.length];
    for (int s = 0; s < tops.length; s++) {
      int top = s * period;
      double second = -Double.MAX_VALUE;
      for (int w = top + 1; w < (s + 1) * period; w++) {
        if (evidence[w] > second) {
          second = Math.min(evidence[w], evidence[top]);
          top = evidence[w] > evidence[top] ? w : top;
        }
      }
      for (int w = s * period; w < (s + 1) * period; w++) {
        odds[w] = evidence[w] - second;
      }
      tops[s] = top;
    }
    double[] ratios = odds.clone();
    KERNELS.exp(ratios);
    for (int s = 0; s < tops.length; s++) {
      int top = tops[s];
      double lead = odds[top];
      double share = 1 / ratios[top]; // of the second in the first
      ratios[top] = 0;
      double rest = 0;
      for (int w = s * period; w < (s + 1) * period; w++) {
        rest += ratios[w];
      }
      for (int w = s * period; w < (s + 1) * period; w++) {
        odds[w] = lead - odds[w];
        ratios[w] = 1 + share * (rest - ratios[w]);
      }
      odds[top] = -lead;
      ratios[top] = rest;
    }
    KERNELS.addLogs(odds, ratios); // which are now the log-odds against
    KERNELS.affine(0, -1, odds, odds);
    return odds;
  }

  @Override
  public boolean[] draw(int entries, RandomGenerator random) {
    boolean[] active = new boolean[entries];
    for (int first = 0; first < entries; first += period) {
      active[first + random.nextInt(period)] = true;
    }
    return active;
  }

  @Override
  public String toString() {
    return "Sections{size " + period + "}";
  }
}
