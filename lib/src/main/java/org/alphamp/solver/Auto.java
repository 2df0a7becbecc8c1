package org.alphamp.solver;

import org.alphamp.internal.Identity;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;

/**
 * The solver to start with. It chooses among the others, and {@link Recovery#solver} says which
 * gave the result. It learns σ² if it is not told, and uses K if it is told.
 *
 * <p>A small problem goes to {@link Search}, or without an alphabet to {@link Ep}. A large one goes
 * to {@link Amp}, and to {@link Vamp} if that fails. Decided symbols that do not explain v are then
 * polished, and if they still do not, neither the stop reason nor the confidence claims success.
 *
 * <p>With a quantiser or snapshots, a tiny problem is enumerated. On a small one EP and the search
 * both run, and the likelier symbols win.
 */
public final class Auto implements Solver {
  private static final int SMALL = 256; // real unknowns
  private static final double TINY = 1e4; // signals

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
    problem.checkSparsity();
    problem.checkNoiseIsLearnable();
    if (problem.snapshots() > 1 && !SharedSupport.couples(problem) && !amp.learnsPrior()) {
      return Simplified.eachAlone(problem, this::solve);
    }
    Readings readings = problem.readings();
    if (readings != null && readings.negligible(problem.noiseVariance())) {
      return Simplified.asExact(problem, this::solve, "");
    }
    boolean alphabet = problem.prior() instanceof Alphabet;
    int size = problem.single().columns();
    boolean small = size <= SMALL && (double) size * problem.single().rows() <= 1e7;
    if (alphabet && (readings != null || problem.snapshots() > 1)) {
      return receive(problem, small);
    }
    if (!OnALine.suitsMessagePassing(problem) && !amp.learnsPrior()) {
      return alphabet && size <= Polish.SEARCHABLE
          ? Solvers.search().solve(problem)
          : Solvers.ep().iterations(200).solve(problem).givenSparsity();
    }
    if (small && alphabet) {
      return search(problem);
    }
    if (small && !amp.learnsPrior()) {
      Recovery result = Solvers.ep().iterations(200).solve(problem);
      if (result.converged()) {
        return result;
      }
    }
    Recovery result = passMessages(problem);
    return alphabet ? Polish.of(problem, result) : result;
  }

  /** For quantised readings or snapshots of an alphabet. */
  private Recovery receive(Problem problem, boolean small) {
    boolean told = problem.noiseVariance().isPresent();
    if (told && !amp.learnsPrior() && Enumeration.signals(problem) <= TINY && small) {
      return Doubt.judge(Solvers.exact().solve(problem));
    }
    Recovery best = null;
    Problem learned = problem;
    if (amp.learnsPrior() || (!small && OnALine.suitsMessagePassing(problem))) {
      best = passMessages(problem);
      if (!small && Polish.fits(best) && (told || best.converged())) {
        return best;
      }
      learned = problem.withPrior(best.prior());
    }
    boolean searchable = problem.single().columns() <= Polish.SEARCHABLE;
    if (best == null || searchable) {
      Recovery ep = Solvers.ep().iterations(small ? 200 : 50).solve(learned).givenSparsity();
      best = best == null ? ep : Contest.winner(learned, best, ep);
    }
    if (searchable) {
      // On a small problem EP is too sure of itself, so it has the first say only if it admits to
      // doubt, or if the cells are too coarse to ignore.
      Recovery searched = Solvers.search().width(small ? 2048 : 256).solve(learned);
      boolean coarse = problem.quantiser().filter(q -> q.cells() <= 16).isPresent();
      boolean unsure =
          problem.snapshots() > 1
              && best.expectedErrors() > 0.02 * problem.entries() * problem.snapshots();
      best =
          small && !coarse && !unsure
              ? Contest.winner(learned, searched, best)
              : Contest.winner(learned, best, searched);
    } else if (problem.readings() != null) {
      best = Contest.winner(learned, best, withoutQuantiser().solve(learned));
    }
    return Doubt.judge(best);
  }

  /** On the larger random problems, AMP's answer stands if it is certain or the noise is heavy. */
  private Recovery search(Problem problem) {
    if (problem.matrix().columns() > SMALL / 2
        && problem.noiseVariance().isPresent()
        && looksRandom(problem)) {
      Recovery quick = amp.solve(problem).givenSparsity();
      double wrong = quick.expectedErrors();
      if (Polish.fits(quick) && (wrong < 0.01 || wrong > 0.02 * problem.entries())) {
        return quick;
      }
    }
    return Solvers.search()
        .solve(amp.learnsPrior() ? problem.withPrior(passMessages(problem).prior()) : problem);
  }

  private Recovery passMessages(Problem problem) {
    Recovery result =
        problem.noiseVariance().isPresent() || looksRandom(problem) ? amp.solve(problem) : null;
    if (result == null || !trusted(result, problem)) {
      result = vamp.solve(problem);
    }
    return result.stopReason() == StopReason.DIVERGED ? result : result.givenSparsity();
  }

  /**
   * In heavy noise AMP often still drifts at its last iteration, and is none the worse for it. But
   * only a known σ² can tell that from failure, because a learned one grows to fit any residual.
   */
  private static boolean trusted(Recovery recovery, Problem problem) {
    return recovery.converged()
        || (recovery.stopReason() == StopReason.ITERATION_LIMIT
            && problem.noiseVariance().isPresent()
            && recovery.unexplained() <= Scales.residualBound(problem, recovery.noiseVariance()));
  }

  /**
   * Without σ², AMP can mistake a strong direction of the matrix for noise, and settle. So a few
   * steps of the power method look for a singular value beyond the edge of a random matrix's.
   */
  private static boolean looksRandom(Problem problem) {
    MeasurementMatrix matrix = problem.single();
    double[] norms = Stacked.part(problem.columnNorms(), 0, problem.snapshots());
    double[] x = new double[norms.length];
    double[] z = new double[matrix.rows()];
    Rng.of(0, -4).fillGaussian(z);
    double growth = Math.sqrt(Kernels.get().dot(z, z));
    for (int step = 0; step < 8 && growth > 0; step++) {
      Interrupts.poll();
      matrix.applyTransposed(z, x);
      for (int w = 0; w < x.length; w++) {
        x[w] = norms[w] > 0 ? x[w] / (growth * norms[w] * norms[w]) : 0;
      }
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
    return "auto: " + Solvers.search() + ", or " + amp + ", or else " + vamp;
  }
}
