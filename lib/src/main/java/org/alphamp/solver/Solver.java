package org.alphamp.solver;

import org.alphamp.internal.Identity;
import org.alphamp.prior.Prior;

/**
 * Recovers a signal. {@link Solvers} has the library's; one of your own is a lambda that ends in
 * {@link Recovery#of}. A sweep calls a solver from several threads at once.
 */
@FunctionalInterface
public interface Solver {
  /**
   * Solves one problem. Ask the result whether it {@link Recovery#converged}.
   *
   * @throws IllegalArgumentException if the problem lacks what the solver needs, or cannot fit in
   *     memory
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  Recovery solve(Problem problem);

  /** What tables and charts call the solver. */
  default String name() {
    return "own solver";
  }

  /** The same solver under another name. */
  default Solver named(String name) {
    return new Briefed(this, name, "", problem -> problem);
  }

  /** The same solver, but with this prior in place of each problem's. */
  default Solver assuming(Prior prior) {
    return new Briefed(
        this,
        name() + ", other prior",
        "assuming " + Identity.of(prior),
        problem -> problem.withPrior(prior));
  }

  /** The same solver, but never told K. */
  default Solver withoutSparsity() {
    return new Briefed(this, name() + ", not told K", "not told K", Problem::withoutSparsity);
  }

  /** The same solver, but never told σ². */
  default Solver withoutNoiseVariance() {
    return new Briefed(
        this, name() + ", not told σ²", "not told σ²", Problem::withoutNoiseVariance);
  }
}
