package org.alphamp.solver;

import java.util.stream.DoubleStream;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * The solver to start with. It runs {@link Amp}, checks the residual, and falls back to {@link
 * Vamp} if AMP failed; {@link Recovery#solver} says which gave the result. It learns σ² if it is
 * not told. If it is told K, the posterior of an alphabet is conditioned on exactly K non-zeros.
 */
public final class Auto implements Solver {
  private final Amp amp;
  private final Vamp vamp;

  Auto(Amp amp, Vamp vamp) {
    this.amp = amp;
    this.vamp = vamp;
  }

  /** Learns the probabilities too, as {@link MessagePassing#learnPrior} describes. */
  public Auto learnPrior() {
    return new Auto(amp.learnPrior().iterations(200), vamp.learnPrior());
  }

  @Override
  public Recovery solve(Problem problem) {
    Identity.called(this);
    Recovery result =
        problem.noiseVariance().isPresent() || looksRandom(problem) ? amp.solve(problem) : null;
    if (result == null || !trusted(result, problem)) {
      result = vamp.solve(problem);
    }
    return result.stopReason() == StopReason.DIVERGED ? result : result.givenSparsity();
  }

  /**
   * In heavy noise AMP often still drifts at its last iteration, and is none the worse for it. But
   * only a known σ² can tell that from failure, because a learned one explains any residual.
   */
  private static boolean trusted(Recovery recovery, Problem problem) {
    return recovery.converged()
        || (recovery.stopReason() == StopReason.ITERATION_LIMIT
            && problem.noiseVariance().isPresent()
            && recovery.residualNorm() <= Scales.residualBound(problem, recovery.noiseVariance()));
  }

  /**
   * Without σ², AMP can mistake a strong direction of the matrix for noise, and settle. So a few
   * steps of the power method look for a singular value beyond the edge of a random matrix's.
   */
  private static boolean looksRandom(Problem problem) {
    MeasurementMatrix matrix = problem.matrix();
    Entries entries = new Entries(problem, false);
    double[] zeros = new double[matrix.columns()];
    double[] z = DoubleStream.generate(Rng.of(0, -4)::nextGaussian).limit(matrix.rows()).toArray();
    double growth = Math.sqrt(Kernels.get().dot(z, z));
    for (int step = 0; step < 8 && growth > 0; step++) {
      Interrupts.poll();
      double[] x = matrix.applyTransposed(z);
      entries.shift(zeros, 1 / growth, x, x);
      matrix.apply(x, z);
      growth = Math.sqrt(Kernels.get().dot(z, z));
    }
    return growth <= 1.1 * Math.pow(1 + Math.sqrt((double) matrix.columns() / matrix.rows()), 2);
  }

  @Override
  public String name() {
    return amp.learnsPrior() ? "auto (learned prior)" : "auto";
  }

  @Override
  public String toString() {
    return "auto: " + amp + ", or else " + vamp;
  }
}
