package org.alphamp.solver;

import java.util.Set;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.diagnostic.ResidualTest;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.alphamp.internal.search.Coverage;
import org.alphamp.internal.search.SupportExchange;
import org.alphamp.internal.search.TreeSearch;
import org.jspecify.annotations.Nullable;

/**
 * A list search that comes close to maximum likelihood, for any alphabet and any shape of matrix.
 * It uses K if it is told, and integrates σ² out if it is not told that.
 *
 * <p>A beam fixes the entries one by one, and keeps the likeliest partial signals, its paths. It is
 * widened until it drops nothing that matters, or until beams with different guides agree on a
 * signal that fits v. The posterior comes from all the signals that they met. The beams also
 * estimate the mass of those that they dropped, for which the posterior of the linear estimate
 * stands in. {@link Recovery#iterations} counts the beams.
 *
 * <p>Snapshots are searched in turn, each under what the others found of the support. A support
 * that couples entries takes turns with the search in the same way. A quantiser is ignored.
 */
public final class Search implements Solver {
  // Both are tuned: the default width for errors against time, and the limit for memory.
  static final int WIDTH = 2048;
  private static final int WIDEST = 1 << 20;

  private final int width;

  Search(int width) {
    this.width = width;
  }

  /**
   * The effort: the most paths that a beam may keep. Time and memory grow with it. The default is
   * 2048.
   *
   * <p>Raise it if a search ends with {@link StopReason#RESIDUAL_TOO_LARGE} although the model is
   * right. A beam that is too narrow can be too sure of itself.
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
    Model model = problem.model();
    Checks.require(
        model.hasAlphabet(),
        "search() needs an alphabet, not %s: Solvers.ep() takes any prior",
        model.prior());
    model.checkSparsity();
    return new Recovery(Reduction.of(model, omissions()).solve(this::together));
  }

  /** Searches one snapshot with Gaussian noise. */
  TreeSearch run(Model model) {
    return CentredQuadratic.guard(
        name(), model, TreeSearch.bytes(model, width), () -> new TreeSearch(model, width));
  }

  /** A signal that does not explain v says that the model is wrong, and with it the guide. */
  static Belief completed(Coverage coverage, @Nullable Belief substitute) {
    return new ResidualTest(coverage.found()).explains(ChiSquare.Level.POSSIBLE)
        ? coverage.completed(substitute)
        : coverage.found();
  }

  private Diagnosis plain(Model model) {
    TreeSearch search = run(model);
    return Diagnosis.of(
        Finding.searched(name(), completed(search.coverage(), null), search.beams()));
  }

  private Diagnosis together(Model model) {
    if (!model.isJoint()) {
      return Reduction.whereIndependent(model).solve(this::plain);
    }
    Belief belief = SupportExchange.of(model, null, one -> plain(one).belief());
    return Diagnosis.of(Finding.searched(name(), belief, model.snapshots()));
  }

  @Override
  public String name() {
    return "search";
  }

  @Override
  public String toString() {
    return "search [at most " + width + " wide]";
  }

  @Override
  public Set<Omission> omissions() {
    return Set.of(Omission.QUANTISER);
  }
}
