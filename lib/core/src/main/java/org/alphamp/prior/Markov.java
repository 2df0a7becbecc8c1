package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.random.RandomGenerator;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.DirectOdds;
import org.alphamp.internal.kernel.Odds;

/** {@link Support#markov}, by the forward-backward algorithm. */
record Markov(double density, double length) implements Support, DirectOdds {
  /** The probability that a run ends. */
  private double off() {
    return 1 / length;
  }

  /** The probability that one starts after a zero, which keeps the density the same everywhere. */
  private double on() {
    return density / (1 - density) / length;
  }

  /**
   * Multiplies {@code forward} by the odds of each entry given the likelihood ratios before it, and
   * {@code backward} by the odds given those after it. The two may be one array. The chain is
   * reversible, so one rule serves both ways.
   */
  private void predict(double[] ratios, double[] forward, double[] backward) {
    // The chances of each move, over that of staying idle. So an idle weight never falls.
    double start = on() / (1 - on());
    double stay = (1 - off()) / (1 - on());
    double end = off() / (1 - on());

    // Each side carries the weights of an active and of an idle entry. A division would hold up the
    // next step.
    double aheadActive = density;
    double aheadIdle = 1 - density;
    double behindActive = density;
    double behindIdle = 1 - density;
    for (int w = 0, u = ratios.length - 1; u >= 0; w++, u--) {
      double ahead = aheadActive / aheadIdle;
      double behind = behindActive / behindIdle;
      forward[w] *= ahead;
      backward[u] *= behind;
      if (aheadIdle + behindIdle > 1e100) { // before either can overflow
        aheadActive = ahead;
        behindActive = behind;
        aheadIdle = 1;
        behindIdle = 1;
      }
      double nextAhead = aheadActive * (ratios[w] * stay) + aheadIdle * start;
      double nextBehind = behindActive * (ratios[u] * stay) + behindIdle * start;
      aheadIdle += aheadActive * (ratios[w] * end);
      behindIdle += behindActive * (ratios[u] * end);
      aheadActive = nextAhead;
      behindActive = nextBehind;
    }
  }

  /** Each side counts the prior odds, so this takes them off once. */
  private double counted() {
    return (1 - density) / density;
  }

  @Override
  public double[] odds(double[] evidence, double[] odds) {
    double[] ratios = Odds.ofLogs(evidence);
    KERNELS.affine(0, counted(), ratios, odds);
    predict(ratios, odds, odds);
    return odds;
  }

  @Override
  public double[] logOdds(double[] evidence) {
    double[] given = Vectors.filled(evidence.length, counted()); // the odds given the others
    predict(Odds.ofLogs(evidence.clone()), given, given);
    double[] logs = evidence.clone();
    KERNELS.addLogs(logs, given);
    return logs;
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
    double[] forward = Vectors.filled(evidence.length, 1);
    predict(Odds.ofLogs(evidence.clone()), forward, new double[evidence.length]);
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
