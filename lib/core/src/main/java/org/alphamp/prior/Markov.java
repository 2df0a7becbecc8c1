package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.random.RandomGenerator;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.Odds;

/** {@link Support#markov}, by the forward-backward algorithm. */
record Markov(double density, double length) implements Support {
  /** The probability that a run ends. */
  private double off() {
    return 1 / length;
  }

  /** The probability that one starts after a zero, which keeps the density the same everywhere. */
  private double on() {
    return density / (1 - density) / length;
  }

  /**
   * The odds of each entry given those before it, and given those after it. The chain is
   * reversible, so one rule serves both ways.
   */
  private double[][] predictions(double[] evidence) {
    double[] ratios = evidence.clone();
    KERNELS.exp(ratios);
    double on = on();
    double off = off();
    double[] forward = new double[ratios.length];
    double[] backward = new double[ratios.length];
    // Each side carries the weights of an active and of an idle entry. A division would hold up the
    // next step.
    double aheadActive = density;
    double aheadIdle = 1 - density;
    double behindActive = density;
    double behindIdle = 1 - density;
    for (int w = 0, u = ratios.length - 1; u >= 0; w++, u--) {
      forward[w] = aheadActive / aheadIdle;
      backward[u] = behindActive / behindIdle;
      double ahead = aheadActive * ratios[w];
      double behind = behindActive * ratios[u];
      aheadActive = ahead * (1 - off) + aheadIdle * on;
      aheadIdle = ahead * off + aheadIdle * (1 - on);
      behindActive = behind * (1 - off) + behindIdle * on;
      behindIdle = behind * off + behindIdle * (1 - on);
      if (aheadIdle + behindIdle > 1e100
          || w % 16 == 0) { // before either can overflow or underflow
        aheadActive /= aheadIdle;
        behindActive /= behindIdle;
        aheadIdle = 1;
        behindIdle = 1;
      }
    }
    return new double[][] {forward, backward};
  }

  @Override
  public double[] logOdds(double[] evidence) {
    double[][] sides = predictions(evidence);
    double[] both = sides[0];
    double[] other = sides[1];
    double twice = (1 - density) / density; // each side has counted the prior odds
    for (int w = 0; w < both.length; w++) {
      both[w] *= other[w] * twice;
    }
    System.arraycopy(evidence, 0, other, 0, other.length); // which is free again
    KERNELS.addLogs(other, both);
    return other;
  }

  @Override
  public boolean[] draw(int entries, RandomGenerator random) {
    boolean[] active = new boolean[entries];
    for (int w = 0; w < entries; w++) {
      active[w] = random.nextDouble() < (w == 0 ? density : active[w - 1] ? 1 - off() : on());
    }
    return active;
  }

  /**
   * The mean activity, and the active entries over the ends of runs. The present chain counts as
   * one more run and one more gap.
   */
  @Override
  public Support learn(double[] evidence) {
    double[] forward = predictions(evidence)[0];
    double[] active = Vectors.map(logOdds(evidence), Odds::probability);
    double ends = 1;
    for (int w = 0; w + 1 < active.length; w++) {
      double before =
          Math.log(forward[w] * off() / (1 - on())) + evidence[w]; // if the next is zero
      ends += (1 - active[w + 1]) * Odds.probability(before);
    }
    double count = KERNELS.sum(active) + length;
    double run = Math.max(1, count / ends);
    return new Markov(
        Math.min(count / (active.length + length / density), run / (run + 1.001)), run);
  }

  @Override
  public String toString() {
    return Text.format("Markov{density %s, runs of %s}", Text.exact(density), Text.exact(length));
  }
}
