package org.alphamp.solver;

import java.util.Optional;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.diagnostic.ResidualTest;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.solver.Finding.Basis;
import org.alphamp.solver.Finding.Ending;

/** The acceptance test: a cheap one, of whether an answer of message passing needs no search. */
final class Acceptance {
  // Both are tuned. The detection and large benchmarks show their effect.

  /**
   * With more wrong symbols than this, spread over a random matrix, no block holds enough of them
   * for a search to do better.
   */
  private static final double BEYOND_SEARCH = 64;

  /** With so few expected errors, the other entries add nothing to the noise. */
  private static final double CERTAIN = 0.01;

  private Acceptance() {}

  /**
   * Whether it has settled on a matrix that suits it. In heavy noise it often still drifts, and is
   * none the worse. But only a told σ² can tell that from failure, because a learned one grows to
   * fit any residual.
   */
  static boolean isFixedPoint(Finding found, Model given) {
    boolean drifts = found.ending() == Ending.UNSETTLED && given.noiseVariance().isPresent();
    return found.holds() && (found.ending() == Ending.SETTLED || drifts);
  }

  /**
   * Whether symbols hold even on a sparse matrix: they are certain, and each measurement bears them
   * out. That takes Gaussian noise with a told σ², because a heavy tail explains any residual.
   */
  static boolean isBeyondDoubt(Belief belief, Model given) {
    ResidualTest test = new ResidualTest(belief);
    return belief.hasPosterior()
        && given.channel().isGaussian()
        && given.noiseVariance().isPresent()
        && belief.expectedErrors() <= CERTAIN * given.snapshots()
        && test.explains(ChiSquare.Level.PLAUSIBLE)
        && test.explainsEach();
  }

  /**
   * Why an answer is not accepted, unless it is.
   *
   * @param trust how random the matrices of its method are, beside those of AMP
   */
  static Optional<String> objection(Finding found, Model given, double trust) {
    if (found.basis() == Basis.UNSUITED) {
      return Optional.of("the matrix is too small or too structured to trust it");
    }
    if (!isFixedPoint(found, given)) {
      return failure(found).or(() -> Optional.of("it did not settle"));
    }
    if (!found.belief().hasPosterior()) {
      return Optional.empty();
    }
    double wrong = found.belief().expectedErrors() / given.snapshots();
    double size = trust * size(given);
    // On a large problem, a rare noise is the likelier cause of a slight misfit.
    ChiSquare.Level level = size < 1 ? ChiSquare.Level.PLAUSIBLE : ChiSquare.Level.POSSIBLE;
    if (wrong < BEYOND_SEARCH && !found.test().explains(level)) {
      return Optional.of("its symbols leave too much of v");
    }
    // The errors that a search could save fall as the sums grow normal, while its cost rises as W³.
    // Among many errors it saves none. The powers are tuned on the detection benchmark: at 128
    // unknowns a search is worth running for a hundredth of an error. From a size of 1 it never is.
    // Under another likelihood few rows may tell of an entry, so there it is run for any doubt.
    double tolerated = size >= 1 || given.channel().isGaussian() ? Math.pow(size, 6) : -1;
    return wrong <= tolerated || wrong * Math.pow(size, 4) > 1
        ? Optional.empty()
        : Optional.of("it leaves doubt that a search can judge better");
  }

  /** How large the problem is for message passing, as a share of what one tree search takes. */
  private static double size(Model model) {
    double rows = model.single().rows();
    double unknowns = Math.min(Math.max(model.single().columns(), rows), 4 * rows);
    boolean oneTree = model.snapshots() == 1 && model.channel().isGaussian();
    return unknowns * (oneTree ? 1 : 2) / Ladder.TREE; // any other search costs more
  }

  static Optional<String> failure(Finding found) {
    return found.explains()
        ? Optional.empty()
        : Optional.of(found.isFinite() ? "its answer does not explain v" : "it diverged");
  }
}
