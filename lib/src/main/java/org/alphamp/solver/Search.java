package org.alphamp.solver;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.prior.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * A list search that comes close to maximum likelihood, for any alphabet and any shape of matrix.
 * It uses K if it is told, and integrates σ² out if it is not told that.
 *
 * <p>A beam fixes the entries one by one, and keeps the likeliest beginnings. It is widened until
 * it drops nothing that matters, or until beams with different guides agree on a signal that fits
 * v. The posterior comes from all the signals that they met, and {@link Recovery#iterations} counts
 * the beams.
 *
 * <p>Snapshots are searched in turn, each under what the others found of the support. A quantiser
 * is ignored.
 */
public final class Search implements Solver {
  private static final int WIDEST = 1 << 20;

  private final int width;

  Search(int width) {
    this.width = width;
  }

  /**
   * The effort: the most beginnings that a beam may keep. Time and memory grow with it. The default
   * is 2048.
   */
  public Search width(int most) {
    Checks.require(
        most >= 1 && most <= WIDEST,
        "the width of a search must lie between 1 and %d, but is %d",
        WIDEST,
        most);
    return new Search(most);
  }

  @Override
  public Recovery solve(Problem problem) {
    Identity.called(this);
    problem.checkSparsity();
    return Simplified.ignoringQuantiser(
        problem,
        exact ->
            problem.prior() instanceof Alphabet && SharedSupport.couples(exact)
                ? Exchange.of(exact, one -> solve(one, null))
                : Simplified.eachAlone(exact, one -> solve(one, null)));
  }

  /** The list starts with these levels of a {@link Tree}, if there are any. */
  Recovery solve(Problem problem, int @Nullable [] start) {
    if (!(problem.prior() instanceof Alphabet alphabet)) {
      throw new IllegalArgumentException(
          "search() needs an alphabet, not " + problem.prior() + ": Solvers.ep() takes any prior");
    }
    double beams = width * (32.0 * problem.matrix().columns() + 12.0 * alphabet.size());
    return Centred.guard(
        name(), problem, beams, () -> new SearchRun(problem, alphabet, width).run(start));
  }

  @Override
  public String name() {
    return "search";
  }

  @Override
  public String toString() {
    return "search [at most " + width + " wide]";
  }
}
