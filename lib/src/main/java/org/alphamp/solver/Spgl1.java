package org.alphamp.solver;

import org.alphamp.internal.Checks;

/**
 * Basis pursuit de-noising, equation (3): the least ‖b‖₁ with ‖v − Ψb‖ ≤ radius. The method is van
 * den Berg and Friedlander's SPGL1: root finding on the Pareto curve, over spectral projected
 * gradient steps. It takes any matrix.
 *
 * <p>The radius is σ√R by default. Equation (3) bounds the squared residual by γ, but the paper's
 * formula for γ has the units of a norm, so {@link #paperGamma} makes γ the radius. A radius below
 * 1e-8·‖v‖ is raised to that.
 *
 * <p>A converged estimate lies within the radius, and its ℓ1 norm is no more than the optimum's for
 * a radius smaller by the tolerance. In the λ form the tolerance bounds the relative duality gap.
 * The defaults are 5000 iterations and a tolerance of 1e-4.
 */
public final class Spgl1 extends L1Solver<Spgl1> {
  private boolean nonNegative;

  Spgl1() {
    super("SPGL1", 5000, 1e-4);
  }

  /** Bounds ‖v − Ψb‖, not its square. */
  public Spgl1 radius(double radius) {
    return tuned(Tuning.RADIUS, Checks.nonNegative("the radius", radius));
  }

  /**
   * Adds the constraint b ≥ 0, the fair baseline for an alphabet such as {0, 1}. b must be real.
   */
  public Spgl1 nonNegative() {
    return with(copy -> copy.nonNegative = true);
  }

  @Override
  String constraint() {
    return nonNegative ? ", non-negative" : "";
  }

  @Override
  Iteration start(Problem problem, double tolerance) {
    Checks.require(
        !(nonNegative && problem.prior().isComplex()),
        "nonNegative() needs a real signal, but the prior is complex");
    return switch (tuning()) {
      case TUNED -> {
        double radius = Math.sqrt(problem.noiseVarianceFor(name()) * problem.matrix().rows());
        yield new Pareto(problem, radius, tolerance);
      }
      case PAPER -> new Pareto(problem, Solvers.paperGamma(problem), tolerance);
      case RADIUS -> new Pareto(problem, value(), tolerance);
      case LAMBDA -> new Lasso(problem, value());
    };
  }

  /**
   * Seeks the ℓ1 budget τ at which the least residual equals the radius. Weak duality gives a lower
   * bound on that τ from any iterate, and for a solved subproblem the bound is Newton's step. So τ
   * can move after every gradient step, and never overshoots.
   */
  private final class Pareto implements Iteration {
    private final Problem problem;
    private final SpectralGradient descent;
    private final double radius;
    private final double target;
    private final double flat;
    private double tau;

    Pareto(Problem problem, double wanted, double tolerance) {
      this.problem = problem;
      descent = new SpectralGradient(problem, nonNegative);
      double least = 1e-8 * problem.norm();
      radius = Math.max(wanted, least);
      target = wanted < least ? 0 : radius * (1 - tolerance); // aim inside, to arrive in time
      flat = 1e-10 * descent.columnNorm();
    }

    @Override
    public double step() {
      if (!done()) {
        double bound = descent.alignment() - target * descent.residualNorm();
        tau = Math.max(tau, bound / descent.correlation());
        descent.projectedStep(tau);
      }
      return done() ? 0 : descent.residualNorm() / radius;
    }

    /** Inside the radius, or at a least-squares solution that is still outside. */
    private boolean done() {
      double norm = descent.residualNorm();
      return norm <= radius || descent.correlation() <= flat * norm;
    }

    @Override
    public Belief belief() {
      return decide(problem, descent.x());
    }

    @Override
    public double residualBound() {
      return radius + 1e-14 * problem.norm();
    }
  }

  private final class Lasso implements Iteration {
    private final Problem problem;
    private final SpectralGradient descent;
    private final double lambda;

    Lasso(Problem problem, double lambda) {
      this.problem = problem;
      this.lambda = lambda;
      descent = new SpectralGradient(problem, nonNegative);
    }

    @Override
    public double step() {
      descent.proximalStep(lambda);
      double energy = descent.residualNorm() * descent.residualNorm() / 2;
      double primal = energy + lambda * descent.l1Norm();
      double shrink = Math.min(1, lambda / descent.correlation()); // makes r dual feasible
      double dual = shrink * descent.alignment() - shrink * shrink * energy;
      return primal > 0 ? Math.abs(primal - dual) / primal : 0;
    }

    @Override
    public Belief belief() {
      return decide(problem, descent.x());
    }

    @Override
    public double residualBound() {
      return Double.POSITIVE_INFINITY; // the duality gap has already vouched for the estimate
    }
  }
}
