package org.alphamp.prior;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.kernel.Odds;

/** {@link Support#blocks}: the evidence of a block is the sum of its entries'. */
record Blocks(double density, int period) implements Support {
  static double checked(double density) {
    Checks.require(
        density > 0 && density < 1,
        "the density of a support must lie strictly between 0 and 1, but is %s",
        density);
    return density;
  }

  @Override
  public double[] logOdds(double[] evidence) {
    double before = Odds.of(density);
    double[] odds = new double[evidence.length];
    for (int first = 0; first < odds.length; first += period) {
      double sum = before;
      for (int w = first; w < first + period; w++) {
        sum += evidence[w];
      }
      for (int w = first; w < first + period; w++) {
        odds[w] = sum;
      }
    }
    return odds;
  }

  @Override
  public boolean[] draw(int entries, RandomGenerator random) {
    boolean[] active = new boolean[entries];
    for (int first = 0; first < entries; first += period) {
      Arrays.fill(active, first, first + period, random.nextDouble() < density);
    }
    return active;
  }

  /** The mean activity, kept away from 0 and 1. */
  @Override
  public Support learn(double[] evidence) {
    double active = Arrays.stream(logOdds(evidence)).map(Odds::probability).sum();
    return new Blocks(Math.min(1 - 1e-9, Math.max(1e-9, active / evidence.length)), period);
  }

  @Override
  public String toString() {
    return Text.format("Blocks{density %s, size %d}", Text.exact(density), period);
  }
}
