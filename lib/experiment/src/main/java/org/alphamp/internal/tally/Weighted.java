package org.alphamp.internal.tally;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.alphamp.internal.sampling.Sample;

/**
 * The part of a tally that importance sampling adds: each quantity again, times the trial's weight,
 * and the checks that tell when the result cannot be trusted.
 */
public final class Weighted {
  // These names are part of the format of a results file.
  private static final String WEIGHT = "weight";
  private static final String PLAIN = "unshifted";
  private static final String PLAIN_WRONG = "unshifted_wrong_vectors";
  private static final String ITERATED = "iterated";
  private static final String DRAWN_RISK = "drawn_risk";
  private static final String MEAN_RISK = "mean_risk";
  private static final String SEARCHED = "searched";
  private static final String LEAST = "least_errors";
  private static final String UNAIMED = "unaimed_errors";

  /** Errors that the unshifted trials can be relied on to show. Tuned. */
  private static final double MET = 10;

  private Weighted() {}

  /** The tally of one trial, with its weight and its checks. */
  public static Tally added(Tally trial, Sample sample, boolean iterated) {
    double weight = sample.draw().weight();
    boolean plain = sample.draw().plain();
    Tally tally =
        trial
            .with(WEIGHT, weight)
            .with(PLAIN, plain ? 1 : 0)
            .with(PLAIN_WRONG, plain ? (double) trial.wrongVectors() : 0)
            .with(ITERATED, iterated ? 1 : 0)
            .with(DRAWN_RISK, sample.audit().drawnRisk())
            .with(MEAN_RISK, sample.audit().meanRisk())
            .with(SEARCHED, sample.audit().searched() ? 1 : 0)
            .with(LEAST, sample.audit().leastErrors())
            .with(UNAIMED, sample.audit().unaimedErrors());
    for (Quantity quantity : Quantity.values()) {
      Optional<Sums> own = quantity.drawn(trial);
      tally = own.isEmpty() ? tally : tally.with(quantity.weightedName, weight * own.get().total());
    }
    return tally;
  }

  public static boolean is(Tally tally) {
    return tally.more().containsKey(WEIGHT);
  }

  /** The sums from which the symbol error rate comes, whether the trials have weights or not. */
  public static Sums errors(Tally tally) {
    return Quantity.SYMBOL_ERRORS.counted(tally).orElseThrow();
  }

  /**
   * The 95 % upper bound that the unshifted trials alone give for the share of wrong vectors, and
   * so for every error rate; NaN if they were not counted.
   */
  public static double unshiftedHigh(Tally tally) {
    return tally.more().containsKey(PLAIN)
        ? Interval.binomial((long) total(tally, PLAIN_WRONG), (long) total(tally, PLAIN)).high()
        : Double.NaN;
  }

  /** Why this measure and its interval cannot be trusted. Plain trials have no such reasons. */
  public static List<String> warnings(Tally tally, Quantity measure) {
    Sums sums = tally.more().get(measure.weightedName);
    List<String> warnings = new ArrayList<>();
    // With no errors, the interval is a bound that holds wherever the shifts aim.
    if (sums == null || sums.total() == 0 || tally.failed() == tally.trials()) {
      return warnings;
    }
    if (sums.heavy()) {
      warnings.add("few heavy trials");
    }
    if (!tally.more().containsKey(PLAIN)) {
      warnings.add("saved without checks");
      return warnings;
    }
    if (missesSymbols(tally)) {
      warnings.add("rare symbols hardly drawn");
    }
    if (isTooLow(tally) || missesMistakes(tally)) {
      warnings.add("mistakes that the shifts miss");
    }
    if (mayMissFailures(tally)) {
      warnings.add("failed runs may be unseen");
    }
    return warnings;
  }

  /** Whether the checks show that errors are missing which more trials may yet find. */
  public static boolean lacksErrors(Tally tally) {
    return missesSymbols(tally) || isTooLow(tally);
  }

  /** The signals drawn were safer than the prior's are, by more than the interval allows for. */
  private static boolean missesSymbols(Tally tally) {
    double allowed = Math.min(0.3, Math.max(0.1, 2 * relativeError(tally)));
    return total(tally, DRAWN_RISK) < (1 - allowed) * total(tally, MEAN_RISK);
  }

  /** No solver can err as seldom as the trials say. */
  private static boolean isTooLow(Tally tally) {
    double allowed = Math.max(0.1, 3 * relativeError(tally));
    return meanErrors(tally) < (1 - allowed) * perSearch(tally, LEAST);
  }

  /** Mistakes without a shift matter, and are too rare for the unshifted trials to meet. */
  private static boolean missesMistakes(Tally tally) {
    double unaimed = perSearch(tally, UNAIMED);
    return unaimed > Math.max(0.1, relativeError(tally)) * meanErrors(tally)
        && unaimed * total(tally, PLAIN) < MET;
  }

  /**
   * An iteration can lock or diverge far from every boundary. Where even as many plain trials would
   * expect no wrong vector, such runs can be most of the errors and still not show.
   */
  private static boolean mayMissFailures(Tally tally) {
    return total(tally, ITERATED) > 0 && total(tally, Quantity.VECTOR_ERRORS.weightedName) < 1;
  }

  private static double relativeError(Tally tally) {
    return errors(tally).relativeError(tally.trials());
  }

  private static double meanErrors(Tally tally) {
    return errors(tally).total() / tally.trials();
  }

  private static double perSearch(Tally tally, String name) {
    return total(tally, name) / Math.max(1, total(tally, SEARCHED));
  }

  private static double total(Tally tally, String name) {
    return tally.sums(name).map(Sums::total).orElse(0.0);
  }
}
