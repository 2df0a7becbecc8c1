package org.alphamp.internal.posterior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.prior.Alphabet;

/**
 * Conditions independent posteriors on there being exactly K non-zeros.
 *
 * <p>Multiplying every entry's odds by one factor leaves the conditional distribution as it is, so
 * the odds are first tilted until K is the expected count. The count then stays within a narrow
 * window, whose distribution is built in one pass. Taking an entry out again is a short series.
 * This gives what a forward-backward pass gives, in O(W) memory rather than O(WK).
 */
public final class ExactlyK {
  /** A bound on odds. Derived: it is about the largest value of the kernels' exponential. */
  private static final double EXTREME = 1e130;

  /**
   * Above this variance of the count, the tilt alone is right to within half a percent. Derived:
   * that error is about 1/(2·variance).
   */
  private static final double WIDE = 100;

  private ExactlyK() {}

  /** The belief itself, unless K is known and can matter. */
  public static Belief condition(Belief belief) {
    Model model = belief.model();
    if (!applies(belief)) {
      return belief;
    }
    if (!belief.hasPosterior()) {
      return conditionMixture(belief);
    }
    double[][] posterior = belief.posterior();
    Alphabet alphabet = model.alphabet();
    int zero = alphabet.indexOf(0, 0);
    int entries = model.entries();
    double[] active = new double[posterior[0].length]; // the same in every snapshot
    for (int s = 0; s < posterior.length; s++) {
      KERNELS.addScaled(active, s == zero ? 0 : 1, posterior[s]);
    }
    double[] odds = new double[entries];
    for (int w = 0; w < odds.length; w++) {
      odds[w] = (active[w] + 1 / EXTREME) / (posterior[zero][w] + 1 / EXTREME);
    }
    int count = model.sparsity().getAsInt();
    double[] given =
        alphabet.entries().isEmpty() ? activity(odds, count) : activity(odds, count, alphabet);
    double[][] conditioned = new double[posterior.length][active.length];
    for (int s = 0; s < posterior.length; s++) {
      for (int i = 0, w = 0; i < active.length; i++, w = w + 1 == entries ? 0 : w + 1) {
        double share =
            active[i] > 0 ? posterior[s][i] / active[i] : priorShare(alphabet, w, s, zero);
        conditioned[s][i] = s == zero ? 1 - given[w] : given[w] * share;
      }
    }
    return Beliefs.ofPosterior(model, conditioned)
        .withLogs(depth -> logs(belief.logPosterior(), zero, given));
  }

  /**
   * For a posterior that has taken K into account already, but only roughly: the one factor on all
   * the odds of being active that makes K the expected count.
   */
  public static Belief tilted(Belief belief) {
    Model model = belief.model();
    if (!model.countsNonZeros()) {
      return belief;
    }
    int zero = model.alphabet().indexOf(0, 0);
    double[][] logs = Vectors.map(belief.logPosterior(), log -> log);
    double[] odds = Vectors.map(logs[zero], log -> Math.min(EXTREME, Math.expm1(-log)));
    int count = model.snapshots() * model.sparsity().getAsInt();
    double shift = Math.log(tilt(odds, count, 1e-8, new double[odds.length]));
    Arrays.setAll(logs[zero], w -> Math.max(Logs.NEVER, logs[zero][w] - shift));
    return Beliefs.ofLogPosterior(model, Logs.normalized(logs)).withLikeliest(belief.likeliest());
  }

  private static boolean applies(Belief belief) {
    Model model = belief.model();
    return belief.hasPosterior()
        ? model.countsNonZeros()
        : belief.hasActivity()
            && model.sparsity().isPresent()
            && Capabilities.isOptional(model.prior())
            && !model.isCoupled();
  }

  /** The mean of an entry, given that it is active, stays as it is. */
  private static Belief conditionMixture(Belief belief) {
    Model model = belief.model();
    double[] before = belief.logOdds();
    int count = model.sparsity().getAsInt();
    // Only differences count, so the odds are first taken about those of the K-th entry.
    double[] sorted = Arrays.stream(before).sorted().toArray();
    double middle = sorted[Math.min(sorted.length - 1, sorted.length - count)];
    double[] odds =
        Vectors.map(before, log -> Math.exp(Math.max(-299, Math.min(299, log - middle))));
    return Beliefs.ofActivity(model, logOdds(before, activity(odds, count)), belief.slab());
  }

  /** The logarithms of the conditioned posterior, from those before. */
  private static double[][] logs(double[][] before, int zero, double[] given) {
    double[] active = Vectors.filled(before[0].length, Double.NEGATIVE_INFINITY);
    for (int s = 0; s < before.length; s++) {
      for (int i = 0; s != zero && i < active.length; i++) {
        active[i] = Logs.sum(active[i], before[s][i]);
      }
    }
    double[] odds = logOdds(Vectors.of(given.length, w -> active[w] - before[zero][w]), given);
    double[][] shares =
        Vectors.table(
            before.length,
            active.length,
            (s, i) -> Double.isFinite(active[i]) ? before[s][i] - active[i] : active[i]);
    return Beliefs.withOdds(shares, zero, odds);
  }

  /**
   * Where a chance is too near 0 or 1 to give its odds, they follow from the price of the count.
   */
  private static double[] logOdds(double[] before, double[] given) {
    CountCost price = new CountCost();
    for (int w = 0; w < given.length; w++) {
      price.add(given[w] > 0.5 ? -1 : +1, given[w] > 0.5 ? before[w] : -before[w]);
    }
    double adding = price.of(+1);
    double removing = price.of(-1);
    double[] after = new double[given.length];
    for (int w = 0; w < given.length; w++) {
      double far = given[w] > 0.5 ? before[w] + removing : before[w] - adding;
      boolean resolved = given[w] > 1e-12 && given[w] < 1 - 1e-12;
      after[w] = resolved || Double.isNaN(far) ? Math.log(given[w] / (1 - given[w])) : far;
    }
    return after;
  }

  /** A symbol's share of the non-zero ones, for an entry whose weights have all underflowed. */
  private static double priorShare(Alphabet alphabet, int entry, int symbol, int zero) {
    double active = Priors.active(Priors.probabilities(alphabet, entry), zero);
    return active > 0 ? alphabet.probabilityAt(entry, symbol) / active : 0;
  }

  /** An entry of which the prior is certain stays as it is, and the others share the rest of K. */
  private static double[] activity(double[] odds, int count, Alphabet alphabet) {
    int zero = alphabet.indexOf(0, 0);
    double[] chance = Vectors.of(odds.length, w -> alphabet.probabilityAt(w, zero) == 0 ? 1 : 0);
    int[] open =
        IntStream.range(0, odds.length)
            .filter(
                w -> chance[w] == 0 && Priors.active(Priors.probabilities(alphabet, w), zero) > 0)
            .toArray();
    double[] shared = activity(Vectors.at(odds, open), count - (int) KERNELS.sum(chance));
    for (int i = 0; i < open.length; i++) {
      chance[open[i]] = shared[i];
    }
    return chance;
  }

  /**
   * Whether K is within six deviations, and so many entries more, of the count that the posterior
   * expects.
   */
  public static boolean plausible(Belief belief, double margin) {
    Model model = belief.model();
    if (!applies(belief)) {
      return true;
    }
    double[] zero =
        belief.hasPosterior()
            ? Arrays.copyOf(belief.posterior()[model.alphabet().indexOf(0, 0)], model.entries())
            : Vectors.map(belief.logOdds(), log -> 1 / (1 + Math.exp(log)));
    double zeros = KERNELS.sum(zero);
    double variance = Math.max(0, zeros - KERNELS.dot(zero, zero));
    return Math.abs(zero.length - zeros - model.sparsity().orElseThrow())
        <= margin + 6 * Math.sqrt(variance);
  }

  /** For independent entries with these odds of being non-zero: each one's chance, given K. */
  public static double[] activity(double[] odds, int count) {
    double[] chance = new double[odds.length];
    if (count == 0 || count == odds.length) {
      Arrays.fill(chance, count == 0 ? 0 : 1);
      return chance;
    }
    double tilt = tilt(odds, count, 0.5, chance);
    // Each entry departs from its likelier state at odds of `ratio`, by a step of ±1 in the count.
    double[] ratios = new double[odds.length];
    double departures = 0;
    int likely = 0;
    for (int w = 0; w < odds.length; w++) {
      boolean on = chance[w] > 0.5;
      ratios[w] = on ? 1 / (tilt * odds[w]) : tilt * odds[w];
      departures += on ? 1 - chance[w] : chance[w];
      likely += on ? 1 : 0;
    }
    if (departures > 2 * WIDE) {
      return chance;
    }
    int reach = (int) (departures + 9 * Math.sqrt(departures)) + 9;
    double[] steps = new double[2 * reach + 1]; // in proportion to the distribution of their sum
    steps[reach] = 1;
    for (int w = 0; w < odds.length; w++) {
      addStep(steps, chance[w] > 0.5, ratios[w]);
    }
    int target = reach + count - likely;
    for (int w = 0; w < odds.length; w++) {
      boolean on = chance[w] > 0.5;
      double departed = Math.min(1, departed(steps, target, on ? -1 : +1, ratios[w]));
      chance[w] = on ? 1 - departed : departed;
    }
    return chance;
  }

  /**
   * Bisects for a factor under which the expected count is that close to K, and writes the chances.
   */
  private static double tilt(double[] odds, int count, double tolerance, double[] chance) {
    double low = -330;
    double high = 330;
    for (double log = 0, stride = 1; ; stride *= 2) {
      double tilt = Math.exp(log);
      for (int w = 0; w < odds.length; w++) {
        chance[w] = tilt * odds[w] / (1 + tilt * odds[w]);
      }
      double excess = KERNELS.sum(chance) - count;
      if (!(Math.abs(excess) > tolerance) || high - low < 1e-12) {
        return tilt;
      }
      high = excess > 0 ? log : high;
      low = excess > 0 ? low : log;
      double middle = (low + high) / 2;
      log = Math.max(log - stride, Math.min(log + stride, middle)); // the answer is mostly near 0
    }
  }

  private static void addStep(double[] steps, boolean down, double ratio) {
    if (down) {
      for (int i = 0; i < steps.length - 1; i++) {
        steps[i] += ratio * steps[i + 1];
      }
    } else {
      for (int i = steps.length - 1; i > 0; i--) {
        steps[i] += ratio * steps[i - 1];
      }
    }
  }

  /** Undoes one entry's step, by a series that is stable because its ratio is at most 1. */
  private static double departed(double[] steps, int target, int step, double ratio) {
    double sum = 0;
    double factor = ratio;
    for (int i = target - step;
        i >= 0 && i < steps.length && Math.abs(factor) > 1e-17 * ratio;
        i -= step) {
      sum += factor * steps[i];
      factor *= -ratio;
    }
    return Math.max(0, sum / steps[target]);
  }
}
