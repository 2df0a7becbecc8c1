package org.alphamp.solver;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.internal.reduction.CollinearReduction;

/**
 * The settings of the Bayesian solvers that keep one message for each entry. They make no use of K,
 * and learn σ² if they are not told it.
 *
 * <p>On a real matrix, a complex prior must vary alike in all directions, or have its symbols on a
 * line. {@link Solvers#auto} takes any other.
 *
 * @param <S> the solver's own type
 */
public abstract class MessagePassing<S extends MessagePassing<S>> extends IterativeSolver<S> {
  private final String algorithm;
  double damping;
  boolean anyPrior;

  MessagePassing(String algorithm, Behaviour.Method method, int iterations, double damping) {
    super(method, iterations, 1e-5);
    this.algorithm = algorithm;
    this.damping = damping;
  }

  /**
   * The weight of each new message against the old one: 1 for no damping, less for slower and
   * steadier steps. The fixed points stay the same.
   */
  public final S damping(double weight) {
    checkDamping(weight);
    return with(copy -> copy.damping = weight);
  }

  /**
   * Learns the probabilities of the symbols, or a mixture's weights, by expectation-maximisation
   * between iterations. The problem's prior is the starting guess, and goes on counting as much as
   * one entry for each symbol, so that a few entries make no symbol certain. {@link Recovery#prior}
   * has what was learned. A support's density and mean run are learned too. If the prior has no
   * probabilities, {@link Recovery#warning} says so.
   */
  public final S learnPrior() {
    return learning(Learning.PROBABILITIES);
  }

  /**
   * Learns all that {@link #learnPrior} does, and also the means and variances of a mixture's
   * components, or the scale of another continuous prior. Symbols, and components of variance 0,
   * stay where they are. A shape settles slowly, so the default limit becomes 200 iterations.
   */
  public final S learnShape() {
    return learning(Learning.SHAPE).iterationsByDefault(200);
  }

  final S learning(Learning what) {
    return with(copy -> copy.learning = what);
  }

  /** A damped iteration counts as a share of one. */
  @Override
  final Behaviour behaviour(Model model, int most) {
    return super.behaviour(model, (int) Math.ceil(most * damping));
  }

  @Override
  public final String name() {
    return learning == Learning.NOTHING
        ? algorithm
        : algorithm + " (learned " + learning.noun + ")";
  }

  @Override
  final Iteration start(Model model) {

    return anyPrior && !CollinearReduction.suitsMessagePassing(model)
        ? messages(model)
        : CollinearReduction.start(model, name(), this::messages);
  }

  /** The state of a solve. */
  abstract Iteration messages(Model model);

  /** Also takes an improper complex prior on a real matrix, for a caller that tests the answer. */
  final S onAnyPrior() {
    return with(copy -> copy.anyPrior = true);
  }

  static void checkDamping(double weight) {
    Checks.require(weight > 0 && weight <= 1, "the damping must lie in (0, 1], but is %s", weight);
  }

  @Override
  final String settings() {
    return ", damping " + Text.exact(damping);
  }
}
