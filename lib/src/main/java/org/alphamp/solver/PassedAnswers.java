package org.alphamp.solver;

import java.util.Optional;
import java.util.stream.IntStream;
import org.alphamp.internal.local.LocalSearch;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.CentredQuadratic;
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

  /** Takes K into account, and settles close calls on a matrix that suits the solver. */
  static Recovery finished(Recovery passed, boolean trusted) {
    Recovery answer = passed.givenSparsity();
    if (!trusted
        || !answer.hasPosterior()
        || !Verdict.meanFits(answer)
        || answer.stopReason() == StopReason.RESIDUAL_TOO_LARGE) {
      return answer;
    }
    boolean steady = answer.converged() && Fit.explains(answer.belief(), Fit.Level.PLAUSIBLE);
    Belief belief = CloseCalls.settle(answer.belief(), steady);
    return belief.equals(answer.belief())
        ? answer
        : new Recovery(
            answer.solver() + " and descent",
            belief,
            answer.iterations(),
            StopReason.CONVERGED,
            Fit.bound(belief.model()));
  }

  /**
   * In heavy noise message passing often still drifts, and is none the worse. But only a known σ²
   * can tell that from failure, because a learned one grows to fit any residual.
   */
  static boolean isSettled(Recovery answer, Model model) {
    return answer.converged()
        || (answer.stopReason() == StopReason.ITERATION_LIMIT
            && model.noiseVariance().isPresent()
            && Verdict.meanFits(answer));
  }

  /** Why an answer from a matrix that suits its solver does not stand, unless it does. */
  static Optional<String> doubt(Ladder ladder, Recovery answer) {
    Model model = ladder.model;
    if (!isSettled(answer, model)) {
      return Rung.failure(answer);
    }
    if (!answer.hasPosterior()) {
      return Optional.empty();
    }
    Belief belief = answer.belief();
    double wrong = belief.expectedErrors() / model.snapshots();
    double terms = ladder.randomness().terms();
    // The errors that a search could save fall as the sums grow normal, while its cost rises as W³.
    // And among many errors the likeliest signal is not the one with the fewest, so it saves none.
    double size =
        Math.min(Math.max(model.single().columns(), terms), 4 * terms) / LocalSearch.WINDOW;
    size *=
        Rung.isPlain(model)
            ? 1
            : 2; // other searches cost what a tree search of twice the size does
    Fit.Level level =
        size < 1 ? Fit.Level.PLAUSIBLE : Fit.Level.POSSIBLE; // a descent has had its say
    if (wrong < BEYOND_SEARCH && !Fit.explains(belief, level)) {
      return Optional.of("its symbols leave too much of v");
    }
    double tolerance = Math.pow(size, 6);
    return wrong * size * size > Rung.LISTED
            || (wrong <= tolerance
                && wrong + heavyTail(belief, terms * telling(belief)) <= tolerance)
        ? Optional.empty()
        : Optional.of("it leaves doubt that a search can judge better");
  }

  /**
   * The chance of the likeliest rival symbol, if the effective noise has Student's tails, as one
   * that is known from so few terms does.
   */
  private static double heavyTail(Belief belief, double terms) {
    double rival = Math.exp(-Math.min(700, terms)); // no margin is known to be wider than this
    for (double[] row : belief.posterior()) {
      for (double chance : row) {
        rival = chance > rival && chance <= 0.5 ? chance : rival;
      }
    }
    return Math.pow(1 - 2 * Math.log(rival) / terms, -terms / 2);
  }

  /**
   * The share of the measurements that would show a change of one entry: few, if they are signs.
   */
  private static double telling(Belief belief) {
    Model model = belief.model();
    if (model.channel().isGaussian()) {
      return 1;
    }
    double[] residual = model.residual(belief.symbols());
    double change =
        new CentredQuadratic(model).power() / (model.entries() * model.alphabet().density());
    double variance = change + model.noiseVariance().orElseThrow();
    return IntStream.range(0, residual.length)
        .mapToDouble(r -> model.channel().lesson(r, residual[r], variance).certainty())
        .average()
        .orElseThrow();
  }
}
