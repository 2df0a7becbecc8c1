package org.alphamp.solver;

import java.util.List;
import java.util.Set;
import org.alphamp.internal.Identity;
import org.alphamp.prior.Prior;

/**
 * Recovers a signal. {@link Solvers} has the library's. One of your own is a lambda that ends in
 * {@link Recovery#of}, {@link Recovery#ofEvidence} or {@link Recovery#ofPosterior}, or a step for
 * {@link Solvers#iterative}. A sweep calls a solver from several threads at once.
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

  /**
   * Solves many problems on all cores, and gives the answers of {@link #solve} in their order.
   * Problems that hold the same matrix object share work: the factorisation of that matrix, and in
   * {@link Solvers#amp} each pass over it. The solver is called from several threads at once.
   *
   * @throws IllegalArgumentException as {@link #solve} does, with the number of the problem, from 0
   */
  default List<Recovery> solveAll(List<Problem> problems) {
    return Batch.solve(this, problems, 1, one -> List.of(solve(one.get(0))));
  }

  /** What tables and charts call the solver. */
  default String name() {
    return Recovery.OWN;
  }

  /** What the solver makes no use of, for a chart's legend to say. By default it is nothing. */
  default Set<Omission> omissions() {
    return Set.of();
  }

  /** The same solver under another name. */
  default Solver named(String name) {
    return SolverVariant.named(this, name);
  }

  /** The same solver, but with this prior in place of each problem's. */
  default Solver assuming(Prior prior) {
    String change = "assuming " + Identity.of(prior);
    return SolverVariant.told(this, name() + ", other prior", change, p -> p.withPrior(prior));
  }

  /** The same solver, but never told K. */
  default Solver withoutSparsity() {
    return SolverVariant.told(this, "not told K", Problem::withoutSparsity);
  }

  /** The same solver, but never told σ². */
  default Solver withoutNoiseVariance() {
    return SolverVariant.told(this, "not told σ²", Problem::withoutNoiseVariance);
  }

  /**
   * The same solver, but it takes quantised readings as exact, and their rounding as more noise.
   * Coarse readings are on average smaller than what they read, and are first scaled back.
   */
  default Solver withoutQuantiser() {
    return SolverVariant.omitting(this, Omission.QUANTISER);
  }

  /**
   * The same solver, but it takes the noise to be white and Gaussian with the same mean variance,
   * and knows of no distortion. Under a likelihood of your own, it is not told σ².
   */
  default Solver withoutLikelihood() {
    return SolverVariant.told(this, "white Gaussian noise", Problem::withoutLikelihood);
  }

  /** The same solver, but it makes no use of the support that snapshots share. */
  default Solver eachSnapshotAlone() {
    return SolverVariant.omitting(this, Omission.SHARED_SUPPORT);
  }
}
