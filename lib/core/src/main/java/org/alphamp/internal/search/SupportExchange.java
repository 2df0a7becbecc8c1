package org.alphamp.internal.search;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.ExactlyK;
import org.alphamp.internal.posterior.Mixing;
import org.alphamp.prior.Alphabet;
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
  private static final double HINT =
      2; // log-odds, tuned: an answer that did not stand may be wrong

  private final Model model;
  private final Alphabet alphabet;
  private final int zero;
  private final double[][] rows;
  private final UnaryOperator<double[]> support;
  // By snapshot and entry: the log-likelihood ratio of being active.
  private final double[][] messages;
  private final double[][] evidence; // the same, as it was found
  private final double[] total;
  private final Trust trust;

  private SupportExchange(Model model) {
    this.model = model;
    alphabet = model.alphabet();
    zero = alphabet.indexOf(0, 0);
    rows = model.probabilities();
    support = Priors.support(model.prior(), rows.length);
    messages = new double[model.snapshots()][rows.length];
    evidence = new double[model.snapshots()][rows.length];
    total = new double[rows.length];
    trust = model.isCoupled() ? COUPLED : SHARED;
  }

  /**
   * An earlier belief about all the snapshots, if there is one, speaks for those not yet solved.
   */
  public static Belief of(Model model, @Nullable Belief start, Function<Model, Belief> engine) {
    SupportExchange exchange = new SupportExchange(model);
    if (start != null) {
      exchange.initialise(start);
    }
    Belief found = exchange.run(engine);
    return start == null
        ? found
        : ExactlyK.tilted(Mixing.mixed(found, start, exchange.trust.hedge));
  }

  private void initialise(Belief start) {
    for (int w = 0; w < rows.length; w++) {
      total[w] =
          trust.share
              * clipped(logOdds(Vectors.column(start.posterior(), w)) - logOdds(rows[w]), HINT);
      for (double[] ratios : messages) {
        ratios[w] = total[w] / messages.length;
      }
    }
  }

  private static double clipped(double ratio, double limit) {
    return Double.isNaN(ratio) ? 0 : Math.max(-limit, Math.min(limit, ratio));
  }

  private Belief run(Function<Model, Belief> solve) {
    Belief[] results = new Belief[messages.length];
    boolean news = true;
    for (int round = 0; round < trust.rounds && news; round++) {
      double[] before = total.clone();
      for (int l = 0; l < messages.length; l++) {
        double[][] informed = informed(messages[l]);
        KERNELS.addScaled(total, -1, messages[l]);
        results[l] =
            solve.apply(model.snapshot(l).withoutSparsity().withPrior(alphabet.perEntry(informed)));
        extrinsic(results[l], informed, l);
        KERNELS.addScaled(total, 1, messages[l]);
      }
      news = KERNELS.maxDistance(before, total) > 1;
    }
    return conclude(results);
  }

  /** A snapshot's extrinsic message: its log-odds, less those that it was given. */
  private void extrinsic(Belief result, double[][] informed, int l) {
    for (int w = 0; w < rows.length; w++) {
      double ratio = logOdds(Vectors.column(result.posterior(), w)) - logOdds(informed[w]);
      evidence[l][w] = clipped(ratio, SHARED.surest / trust.own);
      messages[l][w] = trust.share * clipped(ratio, trust.surest);
    }
  }

  private double logOdds(double[] row) {
    return Priors.logOdds(row, zero);
  }

  /** Each entry's probabilities given all evidence but this. Only the prior makes any certain. */
  private double[][] informed(double[] leftOut) {
    double[] odds = support.apply(total);
    KERNELS.addScaled(odds, -1, leftOut);
    double[][] informed = new double[rows.length][];
    Arrays.setAll(
        informed,
        w -> withOdds(rows[w], Double.isFinite(odds[w]) ? clipped(odds[w], 40) : odds[w]));
    return informed;
  }

  /** The non-zero symbols keep their proportions. */
  private double[] withOdds(double[] row, double logOdds) {
    double active = Priors.active(row, zero);
    return Vectors.of(
        row.length,
        s ->
            s == zero
                ? 1 / (1 + Math.exp(logOdds))
                : row[s] > 0 ? row[s] / active / (1 + Math.exp(-logOdds)) : 0);
  }

  /**
   * All snapshots together say whether an entry is active, and each says which symbol it then has.
   */
  private Belief conclude(Belief[] results) {
    double[] doubted = total.clone();
    Arrays.stream(evidence).forEach(own -> KERNELS.addScaled(doubted, -trust.own, own));
    double[][] joint = informed(doubted);
    double[][] posterior = new double[alphabet.size()][results.length * rows.length];
    for (int i = 0; i < posterior[0].length; i++) {
      int w = i % rows.length;
      double[] own = Vectors.column(results[i / rows.length].posterior(), w);
      double[] row = Priors.active(own, zero) > 0 ? withOdds(own, logOdds(joint[w])) : joint[w];
      for (int s = 0; s < row.length; s++) {
        posterior[s][i] = row[s];
      }
    }
    double noise =
        Arrays.stream(results)
            .mapToDouble(one -> one.model().noiseVariance().orElseThrow())
            .average()
            .orElseThrow();
    return ExactlyK.condition(Beliefs.ofPosterior(model.withLearnedNoise(noise), posterior));
  }
}
