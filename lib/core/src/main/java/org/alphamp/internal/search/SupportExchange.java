package org.alphamp.internal.search;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.Function;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.ExactlyK;
import org.alphamp.internal.posterior.Mixing;
import org.jspecify.annotations.Nullable;

/**
 * Lets a solver of independent entries use a support that snapshots share, or that couples entries.
 * This is the turbo principle: the snapshots are solved in turn, and each entry's prior odds of
 * being active are what the support makes of all evidence but its own. K is taken into account
 * once, at the end, or each snapshot would count it again.
 */
public final class SupportExchange {
  /**
   * How far evidence is trusted. All of it is tuned, on snapshots and on coupled entries.
   *
   * @param surest the log-odds at which evidence is clipped, so that one slip does not bind the
   *     others
   * @param share of it that is passed on. That of neighbours is correlated, and would count twice
   * @param own the share that counts for the entry itself
   * @param hedge the weight of the start in the answer, because all turns can agree on a wrong
   *     support
   */
  private record Trust(int rounds, double surest, double share, double own, double hedge) {}

  private static final Trust SHARED = new Trust(3, 12, 1, 1, 0.05);
  private static final Trust COUPLED = new Trust(2, 4, 0.6, 0.75, 1 / 3.0);

  /** The log-odds at which a start is clipped, because it may be wrong. Tuned. */
  private static final double HINT = 2;

  private final Model model;
  private final Trust trust;
  private final int zero;
  private final double[][] rows; // the prior's probabilities, by entry
  // By snapshot and entry: the log-likelihood ratio of being active.
  private final double[][] evidence;
  private final double[] total; // of the messages that those pass on

  private SupportExchange(Model model) {
    this.model = model;
    trust = model.isCoupled() ? COUPLED : SHARED;
    zero = model.alphabet().indexOf(0, 0);
    rows = model.probabilities();
    evidence = new double[model.snapshots()][rows.length];
    total = new double[rows.length];
  }

  /**
   * An earlier belief about all the snapshots, if there is one, speaks for those not yet solved.
   */
  public static Belief of(Model model, @Nullable Belief start, Function<Model, Belief> engine) {
    SupportExchange exchange = new SupportExchange(model);
    if (start == null) {
      return exchange.run(engine);
    }
    double[] hint = exchange.extrinsic(start, exchange.rows, HINT);
    for (int l = 0; l < model.snapshots(); l++) {
      exchange.set(l, Vectors.map(hint, ratio -> ratio / model.snapshots()));
    }
    return ExactlyK.tilted(Mixing.mixed(exchange.run(engine), start, exchange.trust.hedge));
  }

  private Belief run(Function<Model, Belief> solve) {
    Belief[] results = new Belief[evidence.length];
    boolean news = true;
    for (int round = 0; round < trust.rounds && news; round++) {
      double[] before = total.clone();
      for (int l = 0; l < results.length; l++) {
        double[][] informed = informed(message(l));
        Model alone = model.snapshot(l).withoutSparsity();
        results[l] = solve.apply(alone.withPrior(model.alphabet().perEntry(informed)));
        set(l, extrinsic(results[l], informed, SHARED.surest / trust.own));
      }
      news = KERNELS.maxDistance(before, total) > 1;
    }
    return conclude(results);
  }

  /** A belief's log-odds, less those that it was given. */
  private double[] extrinsic(Belief result, double[][] given, double limit) {
    double[] found = Vectors.of(rows.length, w -> logOdds(Vectors.column(result.posterior(), w)));
    return Vectors.of(rows.length, w -> clipped(found[w] - logOdds(given[w]), limit));
  }

  private double[] message(int snapshot) {
    return Vectors.map(evidence[snapshot], ratio -> trust.share * clipped(ratio, trust.surest));
  }

  private void set(int snapshot, double[] ratios) {
    KERNELS.addScaled(total, -1, message(snapshot));
    evidence[snapshot] = ratios;
    KERNELS.addScaled(total, 1, message(snapshot));
  }

  private static double clipped(double ratio, double limit) {
    return Double.isNaN(ratio) ? 0 : Math.max(-limit, Math.min(limit, ratio));
  }

  private double logOdds(double[] row) {
    return Priors.logOdds(row, zero);
  }

  /** Each entry's probabilities given all evidence but this. Only the prior makes any certain. */
  private double[][] informed(double[] leftOut) {
    double[] odds = Priors.support(model.prior(), rows.length).apply(total);
    Arrays.setAll(
        odds, w -> Double.isFinite(odds[w]) ? clipped(odds[w] - leftOut[w], 40) : odds[w]);
    double[][] informed = new double[rows.length][];
    Arrays.setAll(informed, w -> Priors.withOdds(rows[w], zero, odds[w]));
    return informed;
  }

  /**
   * All snapshots together say whether an entry is active, and each says which symbol it then has.
   */
  private Belief conclude(Belief[] results) {
    double[] doubted = total.clone();
    Arrays.stream(evidence).forEach(own -> KERNELS.addScaled(doubted, -trust.own, own));
    double[][] joint = informed(doubted);
    double[][] posterior = new double[rows[0].length][results.length * rows.length];
    double noise = 0;
    for (int i = 0; i < posterior[0].length; i++) {
      double[] all = joint[i % rows.length];
      double[] own = Vectors.column(results[i / rows.length].posterior(), i % rows.length);
      double[] row = Priors.withOdds(Priors.active(own, zero) > 0 ? own : all, zero, logOdds(all));
      for (int s = 0; s < row.length; s++) {
        posterior[s][i] = row[s];
      }
    }
    for (Belief one : results) {
      noise += one.model().noiseVariance().orElseThrow() / results.length;
    }
    return ExactlyK.condition(Beliefs.ofPosterior(model.withLearnedNoise(noise), posterior));
  }
}
