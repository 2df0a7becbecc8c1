package org.alphamp.experiment;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.results.Tally;
import org.alphamp.prior.Alphabet;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/** One draw of a {@link Scenario}: the problem that a solver gets, and the signal behind it. */
public final class Trial {
  private final long number;
  private final double[] signal;
  private final Problem problem;
  private final Weighted.@Nullable Sample sample;

  Trial(long number, double[] signal, Problem problem, Weighted.@Nullable Sample sample) {
    this.sample = sample;
    this.number = number;
    this.signal = signal;
    this.problem = problem;
  }

  /** Ψ and v, with the true prior, σ², and K if the scenario fixes it. */
  public Problem problem() {
    return problem;
  }

  /** A copy of the true b. Several snapshots lie one after another. */
  public double[] signal() {
    return ComplexArrays.marked(signal.clone(), problem.prior().isComplex());
  }

  /** What this trial's errors count for: 1, unless {@link Sweep#importanceSampling} drew it. */
  public double weight() {
    return sample == null ? 1 : sample.draw().weight();
  }

  /**
   * How many entries are decided wrongly. If the solver assumed another prior than the true one,
   * its decisions, or for want of any its estimates, first go to the nearest true symbol.
   */
  public int errors(Recovery recovery) {
    return mismatches(decided(alphabet("symbol"), recovery));
  }

  /**
   * How many bits are wrong in the symbols that {@link #errors} judges.
   *
   * @throws IllegalStateException unless the true prior is an alphabet with labels
   */
  public int bitErrors(Recovery recovery) {
    Alphabet truth = alphabet("bit");
    int[] sent = truth.bits(signal);
    int[] received = truth.bits(decided(truth, recovery));
    int errors = 0;
    for (int i = 0; i < sent.length; i++) {
      errors += sent[i] ^ received[i];
    }
    return errors;
  }

  private Alphabet alphabet(String unit) {
    if (!(problem.prior() instanceof Alphabet truth)) {
      throw new IllegalStateException(unit + " errors need an alphabet, not " + problem.prior());
    }
    return truth;
  }

  private double[] decided(Alphabet truth, Recovery recovery) {
    double[] decided =
        recovery.prior() instanceof Alphabet ? recovery.symbols() : recovery.estimate();
    Checks.length("the recovered signal", decided, signal.length);
    if (truth.equals(recovery.prior())) {
      return decided;
    }
    // What the true prior knows of single entries must not correct a solver that was not told it.
    return (truth.entries().isPresent() ? truth.withProbabilities(truth.probabilities()) : truth)
        .nearest(decided);
  }

  /** The sum of |b − estimate|² over the entries. */
  public double squaredError(Recovery recovery) {
    return squaredDistance(Checks.length("the estimate", recovery.estimate(), signal.length));
  }

  @Override
  public String toString() {
    return "Trial " + number + ": " + problem;
  }

  Tally score(Recovery recovery) {
    double squared = squaredError(recovery);
    boolean counted = problem.prior() instanceof Alphabet;
    int errors =
        counted
            ? errors(recovery)
            : squared > 1e-4 * squaredDistance(new double[signal.length]) ? 1 : 0;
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
  Tally scoreFailure() {
    double[] zeros = new double[signal.length];
    Tally tally =
        Tally.ofTrial(
            problem.prior() instanceof Alphabet ? mismatches(zeros) : 1,
            squaredDistance(zeros),
            false,
            true);
    return weighed(withBits(tally, truth -> Arrays.stream(truth.bits(signal)).sum()), false);
  }

  private Tally weighed(Tally tally, boolean iterated) {
    return sample == null ? tally : Weighted.added(tally, sample, iterated);
  }

  private Tally withBits(Tally tally, ToIntFunction<Alphabet> wrong) {
    if (problem.prior() instanceof Alphabet truth && truth.hasLabels()) {
      int entries = signal.length / (Priors.parts(truth));
      return BitErrors.added(tally, wrong.applyAsInt(truth), entries * truth.bitsPerSymbol());
    }
    return tally;
  }

  private int mismatches(double[] decided) {
    int parts = problem.prior().isComplex() ? 2 : 1;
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
