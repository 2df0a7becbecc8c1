package org.alphamp.solver;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Task;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.LearnedPriors;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.internal.reduction.Subproblem;
import org.alphamp.prior.Prior;

/**
 * The solver to start with. It learns σ² if it is not told, and uses K if it is told.
 *
 * <p>It splits the problem into groups of entries that share no measurement, and takes each up one
 * ladder of methods. It stops at the first answer that explains v and comes from a method that can
 * be trusted on this matrix. {@link Recovery#solver} says which rung answered, and {@link
 * Recovery#rungs} why those before it did not. If no answer explains v, neither the stop reason nor
 * the probabilities claim success.
 *
 * <p>Sizes count real unknowns, so a complex entry counts twice. Groups are split off if σ² is
 * told, K is not, and the prior's entries are known to be independent. The route depends on the
 * problem alone: if a rung needs more memory than there is, the problem is refused. The rungs apply
 * as follows.
 *
 * <ol>
 *   <li>AMP, if the matrix behaves like one of independent entries. Its answer is accepted if a
 *       search could save little.
 *   <li>VAMP, if AMP has not settled. It is trusted if no two columns overlap much.
 *   <li>EP, up to about 500 unknowns, for coupled entries and for a prior that is no alphabet. No
 *       search takes the latter, so on a matrix that suits none of these three the answer is {@link
 *       StopReason#UNVERIFIED}.
 *   <li>Enumeration, told σ², up to 10⁴ signals, or 10⁶ of at most 64 entries under a support that
 *       couples them. No other rung uses K with such a support.
 *   <li>The tree search, up to 256 unknowns, or 640 if no two columns overlap much. Its answer is
 *       accepted if it explored most of the posterior, and any rounding is too fine to matter.
 *   <li>An exchange, for snapshots and for a support that couples entries. Each snapshot goes up
 *       the ladder with independent entries, whose odds of being active come from what was found of
 *       the others.
 *   <li>The local search, under any likelihood. It samples overlapping blocks of entries, each by a
 *       tree search, and pools runs from several starts. It forms ΨᵀΨ, which limits a dense matrix
 *       to about 10,000 unknowns.
 * </ol>
 *
 * <p>Message passing is passed over if a search would settle the question for less than three times
 * its cost. A search measures the share of the posterior that it left unexplored, and gives that to
 * message passing on a matrix that suits it, or else to the linear estimate.
 *
 * <p>With more rows than columns, the residual outside the span of Ψ shows σ² whatever the signal
 * is, and that inside also holds what the model has wrong about the symbols. If the two plainly
 * disagree, {@link Recovery#warning} names the likely causes, and the posterior of symbols becomes
 * that of the least-squares estimate.
 */
public final class Auto implements Solver {
  /** Steps of expectation-maximisation in which each is a whole solve. Tuned for time. */
  private static final int LEARNING_ROUNDS = 3;

  private final Learning learning;

  private final boolean learnsGain;

  Auto(Learning learning, boolean learnsGain) {
    this.learning = learning;
    this.learnsGain = learnsGain;
  }

  /** Learns the probabilities too, as {@link MessagePassing#learnPrior} describes. */
  public Auto learnPrior() {
    return new Auto(Learning.PROBABILITIES, learnsGain);
  }

  /** Learns means, variances and scales too, as {@link MessagePassing#learnShape} describes. */
  public Auto learnShape() {
    return new Auto(Learning.SHAPE, learnsGain);
  }

  /**
   * Learns one factor on all the symbols of an alphabet, with its phase if they are complex. {@link
   * Recovery#gain} has it, and the symbols that are decided stay those of the alphabet. The factor
   * should lie between about ½ and 2. Of the phases that the alphabet's symmetry allows, the one
   * nearest 0 is taken.
   *
   * <p>It needs Gaussian noise, and a dozen or more non-zero entries. With fewer, give it the
   * vectors that share a matrix together, as snapshots.
   */
  public Auto learnGain() {
    return new Auto(learning, true);
  }

  @Override
  public Recovery solve(Problem problem) {
    Identity.called(this);
    Model model = problem.model();
    model.checkSparsity();
    model.checkNoiseIsLearnable();
    Behaviour.Method method = learnsGain ? Behaviour.Method.NONE : Behaviour.Method.EITHER;
    return Recovery.unlessProbed(
        () -> new Behaviour(method, model, learning, 200), () -> run(model));
  }

  private Recovery run(Model model) {
    Function<Model, Diagnosis> solver =
        known -> learning == Learning.NOTHING ? solve(known) : learn(known).after(learning);
    return Task.inStages(
        name(),
        () -> learnsGain ? GainLearning.of(model, solver) : new Recovery(solver.apply(model)));
  }

  /** Each independent part goes up the ladder by itself. */
  static Diagnosis solve(Model model) {
    Reduction parts =
        model.snapshots() > 1 && !model.sharesSupport()
            ? Reduction.whereIndependent(model)
            : new Reduction(model, Subproblem.components(model), "");
    if (!parts.parts().isEmpty()) {
      return parts.solve(part -> solve(part));
    }
    Ladder ladder = new Ladder(model, Learning.NOTHING);
    Diagnosis found = Diagnosis.of(ladder.climb(false), model, ladder.tried);
    boolean unused = model.isCoupled() && model.sparsity().isPresent();
    String remark = unused && !found.solver().equals("exact") ? ", K not used" : "";
    return found.with(found.solver() + remark, found.belief(), found.rungs());
  }

  /**
   * Message passing learns as it goes. A search cannot, so the prior is learned between searches.
   * One that couples entries stays as message passing left it.
   */
  private Diagnosis learn(Model model) {
    Ladder passing = new Ladder(model, learning);
    Diagnosis result = Diagnosis.of(passing.climb(false), model, passing.tried);
    if (passing.accepted || !result.belief().hasPosterior()) {
      return result;
    }
    Prior prior = result.belief().model().prior();
    for (int round = 0; round < LEARNING_ROUNDS; round++) {
      result = solve(model.withPrior(prior));
      prior = model.isCoupled() ? prior : LearnedPriors.of(result.belief(), model.prior());
      if (LearnedPriors.isSettled(result.belief(), prior)) {
        break;
      }
    }
    List<String> rungs = Stream.concat(passing.tried.stream(), result.rungs().stream()).toList();
    return result.with(result.solver(), result.belief(), rungs);
  }

  @Override
  public String name() {
    return "auto" + learned();
  }

  @Override
  public String toString() {
    return "auto: ladder" + learned();
  }

  private String learned() {
    String nouns =
        learning.noun + (!learnsGain ? "" : learning == Learning.NOTHING ? "gain" : " and gain");
    return nouns.isEmpty() ? "" : " (learned " + nouns + ")";
  }
}
