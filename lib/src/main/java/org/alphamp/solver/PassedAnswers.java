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

  /**
   * With so few expected errors, the other entries add nothing to the noise, whatever the matrix.
   */
  private static final double CERTAIN = 0.01;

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
  static Optional<String> doubt(Ladder ladder, Rung rung, Recovery answer) {
    Model model = ladder.model;
    if (!isSettled(answer, model)) {
      return Rung.failure(answer);
    }
    if (!answer.hasPosterior()) {
      return rung == Rung.AMP && !rung.isTrusted(ladder)
          ? Optional.of("a column has too few entries to trust it")
          : Optional.empty();
    }
    Belief belief = answer.belief();
    double wrong = belief.expectedErrors() / model.snapshots();
    if (!rung.isTrusted(ladder)
        && (wrong > CERTAIN
            || !Fit.explains(belief, Fit.Level.PLAUSIBLE)
            || !Fit.everywhere(belief))) {
      return Optional.of("a column has too few entries to trust an answer that is not certain");
    }
    double size = size(ladder, rung);
    // On a large problem a descent has had its say, and a rare noise is the likelier cause.
    Fit.Level level = size < 1 ? Fit.Level.PLAUSIBLE : Fit.Level.POSSIBLE;
    if (wrong < BEYOND_SEARCH && !Fit.explains(belief, level)) {
      return Optional.of("its symbols leave too much of v");
    }
    // The errors that a search could save fall as the sums grow normal, while its cost rises as W³.
    // The power is fitted: at 128 unknowns it is worth running for a hundredth of an error.
    double tolerance = Math.pow(size, 6);

    // Among many errors the likeliest signal is not the one with the fewest, so a search saves
    // none.
    // The two bounds meet at a size of 1, from where no doubt is worth a search.
    boolean many = size >= 1 || wrong * Math.pow(size, 4) > 1;
    return many
            || (wrong <= tolerance
                && wrong + heavyTail(belief, ladder.randomness().terms() * telling(belief))
                    <= tolerance)
        ? Optional.empty()
        : Optional.of("it leaves doubt that a search can judge better");
  }

  /** How large the problem is for message passing, as a share of what one tree search takes. */
  private static double size(Ladder ladder, Rung rung) {
    double rows = ladder.model.single().rows();
    double unknowns = Math.min(Math.max(ladder.model.single().columns(), rows), 4 * rows);
    double trust = rung == Rung.AMP ? 1 : 0.7; // the others run on matrices that are less random
    double dearness = Rung.isPlain(ladder.model) ? 1 : 2; // of any other search than the tree's
    return unknowns * trust * dearness / LocalSearch.WINDOW;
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
