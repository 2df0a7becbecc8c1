package org.alphamp.solver;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/**
 * The settings of the Bayesian solvers that keep one message for each entry. They make no use of K,
 * and learn σ² if they are not told it.
 *
 * @param <S> the solver's own type
 */
public abstract class MessagePassing<S extends MessagePassing<S>> extends IterativeSolver<S> {
  private final String algorithm;
  private double damping;
  private boolean learnsPrior;

  MessagePassing(String algorithm, int iterations, double damping) {
    super(iterations, 1e-5);
    this.algorithm = algorithm;
    this.damping = damping;
  }

  /**
   * The weight of each new message against the old one: 1 for no damping, less for slower and
   * steadier steps. The fixed points stay the same.
   */
  public final S damping(double weight) {
    checkDamping(weight);
    return with(copy -> own(copy).damping = weight);
  }

  /**
   * Learns the probabilities of the symbols, or a mixture's weights, by expectation-maximisation
   * between iterations. The problem's prior is the starting guess, and {@link Recovery#prior} has
   * what was learned.
   */
  public final S learnPrior() {
    return with(copy -> own(copy).learnsPrior = true);
  }

  @Override
  public final String name() {
    return learnsPrior ? algorithm + " (learned prior)" : algorithm;
  }

  @Override
  final Iteration start(Problem problem, double tolerance) {
    return OnALine.start(problem, name(), this::messages);
  }

  abstract Messages messages(Problem problem);

  /** The state that AMP and VAMP share: the prior's side, and σ² as told or as learned so far. */
  abstract class Messages implements Iteration {
    final Problem problem;
    final Entries entries;
    final boolean learnsNoise;
    double noise;

    Messages(Problem problem) {
      this.problem = problem;
      entries = new Entries(problem, learnsPrior);
      learnsNoise = problem.noiseVariance().isEmpty();
      noise = problem.noiseVariance().orElse(0);
    }

    @Override
    public final Belief belief() {
      return entries.belief(noise);
    }

    @Override
    public final double residualBound() {
      return Scales.residualBound(problem, noise);
    }
  }

  static void checkDamping(double weight) {
    Checks.require(weight > 0 && weight <= 1, "the damping must lie in (0, 1], but is %s", weight);
  }

  final boolean learnsPrior() {
    return learnsPrior;
  }

  final double damping() {
    return damping;
  }

  @Override
  final String settings() {
    return ", damping " + Text.exact(damping);
  }

  private static MessagePassing<?> own(MessagePassing<?> solver) {
    return solver;
  }
}
