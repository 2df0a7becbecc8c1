package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.alphamp.internal.kernel.DirectOdds;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.internal.kernel.Odds;

/**
 * {@link Support#onePer}: an entry's odds are its likelihood ratio over the sum of its section's
 * others.
 */
record Sections(int period) implements Support, DirectOdds {
  @Override
  public double density() {
    return 1.0 / period;
  }

  /**
   * Takes each section's second highest evidence off the rest, so that no sum overflows or is lost.
   */
  private double[] againstSecond(double[] evidence) {
    for (int first = 0; first < evidence.length; first += period) {
      double top = -Double.MAX_VALUE;
      double second = top;
      for (int w = first; w < first + period; w++) {
        if (evidence[w] > second) {
          second = evidence[w] > top ? top : evidence[w];
          top = evidence[w] > top ? evidence[w] : top;
        }
      }
      for (int w = first; w < first + period; w++) {
        evidence[w] -= second;
      }
    }
    return evidence;
  }

  /** The sum over the rest of each entry's section. Taking the entry off the whole would cancel. */
  private double[] others(double[] ratios, double[] sums) {
    Arrays.fill(sums, 0);
    for (int first = 0; first < sums.length; first += period) {
      double before = 0;
      double after = 0;
      for (int w = first, u = first + period - 1; u >= first; w++, u--) {
        sums[w] += before;
        sums[u] += after;
        before += ratios[w];
        after += ratios[u];
      }
    }
    return sums;
  }

  @Override
  public double[] odds(double[] evidence, double[] room) {
    double[] ratios = Odds.ofLogs(againstSecond(evidence));
    double[] others = others(ratios, room);
    for (int w = 0; w < ratios.length; w++) {
      ratios[w] /= others[w];
    }
    return ratios;
  }

  @Override
  public double[] logOdds(double[] evidence) {
    double[] logs = againstSecond(evidence.clone());
    double[] rest = new double[logs.length];
    KERNELS.addLogs(rest, others(Odds.ofLogs(logs.clone()), new double[logs.length]));
    for (int top = 0; top < logs.length; top++) {
      if (logs[top] > Kernels.EXP_LIMIT) { // the exponential has cut off this lead
        double own = rest[top];
        int first = top - top % period;
        Arrays.fill(rest, first, first + period, logs[top]); // which is all of the others' sums
        rest[top] = own;
      }
    }
    KERNELS.addScaled(logs, -1, rest);
    return logs;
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
