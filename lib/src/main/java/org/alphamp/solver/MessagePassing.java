package org.alphamp.solver;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/**
 * The settings of the Bayesian solvers that keep one message for each entry.
 *
 * @param <S> the solver's own type
 */
public abstract class MessagePassing<S extends MessagePassing<S>> extends IterativeSolver<S> {
  private double damping;

  MessagePassing(int iterations, double damping) {
    super(iterations, 1e-5);
    this.damping = damping;
  }

  /**
   * The weight of each new message against the old one: 1 for no damping, less for slower and
   * steadier steps. The fixed points stay the same.
   */
  public final S damping(double weight) {
    Checks.require(weight > 0 && weight <= 1, "the damping must lie in (0, 1], but is %s", weight);
    return with(copy -> own(copy).damping = weight);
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
