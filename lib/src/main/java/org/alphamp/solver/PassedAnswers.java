package org.alphamp.solver;

import java.util.Optional;
import org.alphamp.internal.local.LocalSearch;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Fit;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.search.CloseCalls;

/** What the ladder makes of an answer from message passing. */
final class PassedAnswers {
  /**
   * With more wrong symbols than this, spread over a random matrix, no window holds enough of them
   * for a search to do better.
   */
  private static final double BEYOND_SEARCH = 64;

  private PassedAnswers() {}

  /** Takes K into account, and holds the symbols to the test of fit. */
  static Recovery finished(Recovery passed, boolean trusted) {
    Recovery answer = passed.givenSparsity();
    if (!answer.hasPosterior() || answer.stopReason() == StopReason.DIVERGED) {
      return answer;
    }
    boolean sound = Ladder.isSound(answer);
    Belief belief = trusted && sound ? CloseCalls.settle(answer.belief(), answer.converged()) : answer.belief();
    if (!belief.equals(answer.belief())) {
      return Recovery.judged(answer.solver() + " and descent", belief, answer.iterations());
    }
    return sound && Fit.explains(belief, Fit.Level.POSSIBLE)
        ? answer
        : new Recovery(answer.solver(), Fit.doubted(belief), answer.iterations(), StopReason.RESIDUAL_TOO_LARGE);
  }

  /** Why an answer from a matrix that suits its solver does not stand, unless it does. */
  static Optional<String> doubt(Ladder ladder, Recovery answer) {
    Model model = ladder.model;
    // In heavy noise AMP often still drifts, and is none the worse. But only a known σ² can tell
    // that from failure, because a learned one grows to fit any residual.
    boolean settled = answer.converged() || (model.noiseVariance().isPresent() && Ladder.isSound(answer));
    if (!answer.hasPosterior()) {
      return settled ? Optional.empty() : Rung.failure(answer);
    }
    Belief belief = answer.belief();
    double wrong = belief.expectedErrors() / model.snapshots();
    if (wrong > BEYOND_SEARCH && answer.stopReason() != StopReason.DIVERGED && answer.isWithin(Fit.bound(belief.model())) && (settled || model.noiseVariance().isPresent())) {
      return Optional.empty();
    }
    if (!settled) {
      return Rung.failure(answer);
    }
    if (!Fit.explains(belief, Fit.Level.PLAUSIBLE)) {
      return Optional.of("its symbols leave more of v than is plausible");
    }
    double terms = ladder.randomness().terms();
    // The errors that a search could save fall as the sums grow normal, while its cost rises as W³.
    double tolerance = Math.pow(Math.min(model.single().columns(), 4 * terms) / LocalSearch.WINDOW, 6);
    return wrong <= tolerance && wrong + heavyTail(belief, terms) <= tolerance
        ? Optional.empty()
        : Optional.of("it leaves doubt that a search can judge better");
  }

  /**
   * The chance of the likeliest rival symbol, if the effective noise has Student's tails, as one
   * that is known from so few terms does.
   */
  private static double heavyTail(Belief belief, double terms) {
    double rival = Double.MIN_NORMAL;
    for (double[] row : belief.posterior()) {
      for (double chance : row) {
        rival = chance > rival && chance <= 0.5 ? chance : rival;
      }
    }
    return Math.pow(1 - 2 * Math.log(rival) / terms, -terms / 2);
  }
}
