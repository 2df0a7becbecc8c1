package org.alphamp.internal.trial;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.sampling.Sample;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.internal.tally.Tally;
import org.alphamp.internal.tally.Weighted;
import org.alphamp.prior.Alphabet;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * One trial's signal and problem, and the scoring of an answer to it.
 *
 * @param sample null unless importance sampling drew it
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Draw(double[] signal, Problem problem, @Nullable Sample sample) {
  public double weight() {
    return sample == null ? 1 : sample.draw().weight();
  }

  public double energy() {
    return squaredDistance(new double[signal.length]);
  }

  /**
   * Of the entries that are truly non-zero, or else of those that are zero, the share that the
   * answer takes for the other kind. It is NaN if there are none.
   */
  public double shareMistaken(Recovery recovery, boolean nonZero) {
    IntPredicate truth = nonZeros(signal);
    IntPredicate found = foundNonZeros(recovery);
    return IntStream.range(0, signal.length / Priors.parts(problem.prior()))
        .filter(w -> truth.test(w) == nonZero)
        .map(w -> found.test(w) == nonZero ? 0 : 1)
        .average()
        .orElse(Double.NaN);
  }

  private IntPredicate foundNonZeros(Recovery recovery) {
    Optional<Alphabet> truth = Capabilities.alphabet(problem.prior());
    if (truth.isPresent()) {
      return nonZeros(decided(truth.get(), recovery));
    }
    try {
      double[] activity = recovery.activity();
      return w -> activity[w % activity.length] > 0.5; // which all snapshots share
    } catch (IllegalStateException noProbabilities) {
      return nonZeros(recovery.estimate());
    }
  }

  private IntPredicate nonZeros(double[] values) {
    int parts = Priors.parts(problem.prior());
    return w -> !Vectors.isZero(values, w, parts);
  }

  public int errors(Recovery recovery) {
    return mismatches(decided(alphabet("symbol"), recovery));
  }

  public int bitErrors(Recovery recovery) {
    Alphabet truth = alphabet("bit");
    int[] sent = truth.bits(signal);
    int[] received = truth.bits(decided(truth, recovery));
    return (int) IntStream.range(0, sent.length).filter(i -> sent[i] != received[i]).count();
  }

  public double squaredError(Recovery recovery) {
    return squaredDistance(Checks.length("the estimate", recovery.estimate(), signal.length));
  }

  private Alphabet alphabet(String unit) {
    return Capabilities.alphabet(problem.prior())
        .orElseThrow(
            () ->
                new IllegalStateException(
                    unit + " errors need an alphabet, not " + problem.prior()));
  }

  private double[] decided(Alphabet truth, Recovery recovery) {
    double[] decided =
        Capabilities.alphabet(recovery.prior()).isPresent()
            ? recovery.symbols()
            : recovery.estimate();
    Checks.length("the recovered signal", decided, signal.length);
    if (truth.equals(Capabilities.independent(recovery.prior()))) {
      return decided;
    }
    // What the true prior knows of single entries must not correct a solver that was not told it.
    return (truth.entries().isPresent() ? truth.withProbabilities(truth.probabilities()) : truth)
        .nearest(decided);
  }

  public Tally score(Recovery recovery) {
    double squared = squaredError(recovery);
    boolean counted = Capabilities.alphabet(problem.prior()).isPresent();
    int errors = counted ? errors(recovery) : squared > 1e-4 * energy() ? 1 : 0;
    Tally tally = Tally.ofTrial(errors, squared, recovery.converged(), false);
    return weighed(
        withBits(tally, truth -> errors == 0 ? 0 : bitErrors(recovery)), iterated(recovery));
  }

  private static boolean iterated(Recovery recovery) {
    return recovery.iterations() > 1
        || recovery.stopReason() == StopReason.DIVERGED
        || recovery.stopReason() == StopReason.ITERATION_LIMIT;
  }

  /** A solver that threw has guessed all zeros, for the signal and for its bits. */
  public Tally scoreFailure() {
    boolean counted = Capabilities.alphabet(problem.prior()).isPresent();
    int errors = counted ? mismatches(new double[signal.length]) : 1;
    Tally tally = Tally.ofTrial(errors, energy(), false, true);
    return weighed(withBits(tally, truth -> Arrays.stream(truth.bits(signal)).sum()), false);
  }

  private Tally weighed(Tally tally, boolean iterated) {
    return sample == null ? tally : Weighted.added(tally, sample, iterated);
  }

  private Tally withBits(Tally tally, ToIntFunction<Alphabet> wrong) {
    Alphabet truth = Capabilities.alphabet(problem.prior()).orElse(null);
    if (truth != null && truth.hasLabels()) {
      int entries = signal.length / Priors.parts(truth);
      return tally
          .with(Quantity.WRONG_BITS, wrong.applyAsInt(truth))
          .with(Quantity.SENT_BITS, entries * truth.bitsPerSymbol());
    }
    return tally;
  }

  private int mismatches(double[] decided) {
    int parts = Priors.parts(problem.prior());
    int errors = 0;
    for (int i = 0; i < signal.length; i += parts) {
      if (decided[i] != signal[i] || decided[i + parts - 1] != signal[i + parts - 1]) {
        errors++;
      }
    }
    return errors;
  }

  private double squaredDistance(double[] estimate) {
    double sum = 0;
    for (int i = 0; i < signal.length; i++) {
      sum += (estimate[i] - signal[i]) * (estimate[i] - signal[i]);
    }
    return sum;
  }
}
