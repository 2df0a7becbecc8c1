package org.alphamp.solver;

import java.util.stream.Stream;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Task;
import org.alphamp.internal.model.Group;
import org.alphamp.internal.model.LearnedPriors;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.SharedSupport;
import org.alphamp.prior.Prior;

/**
 * The solver to start with. It learns σ² if it is not told, and uses K if it is told.
 *
 * <p>It splits the problem into groups of entries that share no measurement, and takes each up one
 * ladder: AMP, VAMP, EP, enumeration, tree search and local search. It stops at the first answer
 * that explains v and comes from a method that can be trusted on this matrix. {@link
 * Recovery#solver} says which rung answered, and {@link Recovery#rungs} why those before it did
 * not. If no answer explains v, neither the stop reason nor the probabilities claim success.
 */
public final class Auto implements Solver {
  /** Steps of expectation-maximisation in which each is a whole solve. */
  private static final int LEARNING_ROUNDS = 3;

  private final boolean learnsPrior;

  Auto(boolean learnsPrior) {
    this.learnsPrior = learnsPrior;
  }

  /** Learns the probabilities too, as {@link MessagePassing#learnPrior} describes. */
  public Auto learnPrior() {
    return new Auto(true);
  }

  @Override
  public Recovery solve(Problem problem) {
    Identity.called(this);
    Model model = problem.model();
    model.checkSparsity();
    model.checkNoiseIsLearnable();
    return Task.inStages(name(), () -> learnsPrior ? learn(model) : solve(model));
  }

  /** Each independent part goes up the ladder by itself. */
  static Recovery solve(Model model) {
    Simplified parts =
        model.snapshots() > 1 && !SharedSupport.couples(model)
            ? Simplified.eachSnapshotAlone(model)
            : new Simplified(model, Group.of(model), "");
    return parts.parts().isEmpty()
        ? new Ladder(model, false).climb()
        : parts.solve(part -> solve(part));
  }

  /**
   * Message passing learns as it goes. A search cannot, so the prior is learned between searches.
   */
  private static Recovery learn(Model model) {
    Ladder passing = new Ladder(model, true);
    Recovery result = passing.climb();
    if (passing.stands() || !result.hasPosterior()) {
      return result;
    }
    Prior prior = result.prior();
    for (int round = 0; round < LEARNING_ROUNDS; round++) {
      result = solve(model.withPrior(prior));
      prior = LearnedPriors.of(result.belief(), model.prior());
      if (LearnedPriors.isSettled(result.belief(), prior)) {
        break;
      }
    }
    return result.after(Stream.concat(passing.tried().stream(), result.rungs().stream()).toList());
  }

  @Override
  public String name() {
    return learnsPrior ? "auto (learned prior)" : "auto";
  }

  @Override
  public String toString() {
    return "auto: ladder" + (learnsPrior ? " (learned prior)" : "");
  }
}
