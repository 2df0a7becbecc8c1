package org.alphamp.solver;

import java.util.function.Function;
import java.util.function.Supplier;
import org.alphamp.internal.passing.LinearStage;
import org.alphamp.internal.posterior.Learning;

/** The library's solvers, with their default settings. */
public final class Solvers {
  private Solvers() {}

  /**
   * The one to start with. It tries the quick solvers first, and searches where their answer cannot
   * be trusted. It learns σ² if it is not told, and uses K if it is told.
   */
  public static Auto auto() {
    return new Auto(Learning.NOTHING, false);
  }

  /**
   * A search that comes close to maximum likelihood, for an alphabet and up to a few hundred
   * entries.
   */
  public static Search search() {
    return new Search(Search.WIDTH);
  }

  /** Expectation propagation: message passing for small or correlated problems, with any prior. */
  public static Ep ep() {
    return new Ep();
  }

  /**
   * The linear baseline. Its estimate is the linear MMSE one for the prior's mean and variance, and
   * each symbol is decided from that with the bias taken out. It needs σ².
   */
  public static Solver lmmse() {
    return new Lmmse();
  }

  /** Message passing for any matrix. */
  public static Vamp vamp() {
    return new Vamp(LinearStage::of);
  }

  /**
   * The true posterior of an alphabet, by enumeration: a yardstick for small problems. It needs σ²,
   * uses K if it is told, and refuses to weigh more than 10⁸ signals.
   */
  public static Solver exact() {
    return new Exact();
  }

  /** The paper's algorithm, with one message for each entry of the matrix. */
  public static Algorithm1 algorithm1() {
    return new Algorithm1();
  }

  /** The paper's first baseline: ℓ1 minimisation within a radius of v. */
  public static Spgl1 spgl1() {
    return new Spgl1();
  }

  /** The paper's second baseline: AMP with a soft threshold. */
  public static AmpBpdn ampBpdn() {
    return new AmpBpdn();
  }

  /**
   * Orthogonal matching pursuit, the greedy baseline, for any matrix. It takes K entries if it is
   * told K, or fewer if they leave no residual. Otherwise it needs σ², and stops once ‖v − Ψb‖ ≤
   * σ√R. Each entry becomes the nearest symbol; told K, one that was taken becomes the nearest
   * non-zero symbol, unless it points away from that. There is no posterior.
   */
  public static Solver omp() {
    return new Omp();
  }

  /** The fast form of the paper's algorithm, for matrices that behave like random ones. */
  public static Amp amp() {
    return new Amp();
  }

  /**
   * A solver of your own that runs in the library's loop, and so has {@code iterations}, {@code
   * tolerance} and {@code observe}, and can be interrupted.
   *
   * @param start sets up the state for a problem, and returns its step. Each call of the step does
   *     one iteration, and gives the answer so far. The loop stops when the estimate has settled
   */
  public static OwnIteration iterative(String name, Function<Problem, Supplier<Recovery>> start) {
    return new OwnIteration(name, start);
  }

  /** The paper's γ = √⌈W/R⌉ · σ√R · √(1 + √2/√R), for a problem that tells σ². */
  public static double paperGamma(Problem problem) {
    double rows = problem.matrix().rows();
    double repeats = Math.ceil(problem.matrix().columns() / rows);
    return Math.sqrt(
        repeats * problem.model().noiseVarianceFor("γ") * rows * (1 + Math.sqrt(2 / rows)));
  }
}
