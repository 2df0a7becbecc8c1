package org.alphamp.solver;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.l1.Box;
import org.alphamp.internal.l1.DualNewton;
import org.alphamp.internal.l1.SpectralGradient;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Basis pursuit de-noising, equation (3): the least ‖b‖₁ with ‖v − Ψb‖ ≤ radius. The method is van
 * den Berg and Friedlander's SPGL1: root finding on the Pareto curve, over spectral projected
 * gradient steps. It takes any matrix. Those steps crawl when the radius is small or the columns
 * differ much in norm, so after 200 of them a Newton method takes over. Each of its iterations
 * takes up to 500 products with Ψ and with Ψᵀ.
 *
 * <p>The radius is σ√R by default. Equation (3) bounds the squared residual by γ, but the paper's
 * formula for γ has the units of a norm, so {@link #paperGamma} makes γ the radius. A radius below
 * 1e-8·‖v‖ is raised to that.
 *
 * <p>A converged estimate lies within the radius, and its ℓ1 norm exceeds by at most the tolerance,
 * as a share, the optimum's for a radius smaller by the tolerance (or by 1e-9·‖v‖, if that is
 * more). In the λ form the tolerance bounds the relative duality gap. The defaults are 5000
 * iterations and a tolerance of 1e-4.
 */
public final class Spgl1 extends L1Solver<Spgl1> {
  /** Before Newton's method takes over. Tuned: the paper's problem needs fewer. */
  private static final int GRADIENT_STEPS = 200;

  private Box box = Box.NONE;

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
    return with(copy -> copy.box = Box.NON_NEGATIVE);
  }

  /**
   * Keeps every entry between two bounds, in place of any earlier ones. That is the fair baseline
   * for an alphabet, whose range it knows but not its symbols. The two parts of a complex entry are
   * bounded apart. Where a bound is met, the Newton method does the work.
   */
  public Spgl1 within(double low, double high) {
    Checks.require(
        low < high, "within(low, high) needs low below high, but they are %s and %s", low, high);
    return with(copy -> copy.box = new Box(low + 0.0, high + 0.0)); // −0 becomes 0
  }

  @Override
  String constraint() {
    return box.equals(Box.NONE)
        ? ""
        : box.equals(Box.NON_NEGATIVE)
            ? ", non-negative"
            : ", within " + Text.exact(box.low()) + " and " + Text.exact(box.high());
  }

  @Override
  double bytes(Model model) {
    return 8.0 * (20.0 * model.matrix().columns() + 12.0 * model.matrix().rows());
  }

  @Override
  Iteration steps(Model model) {
    Checks.require(
        !(box.equals(Box.NON_NEGATIVE) && model.prior().isComplex()),
        "nonNegative() needs a real signal, but the prior is complex");
    return switch (tuning) {
      case TUNED, MULTIPLIER ->
          new Pareto(model, Math.sqrt(model.noiseVarianceFor(name()) * model.matrix().rows()));
      case PAPER -> new Pareto(model, Solvers.paperGamma(new Problem(model)));
      case RADIUS -> new Pareto(model, value);
      case LAMBDA -> new Lasso(model, value);
    };
  }

  /** What both forms hold: the gradient steps, and Newton's method once that has taken over. */
  private abstract class Form implements Iteration {
    final Model model;
    final SpectralGradient descent;
    @Nullable DualNewton newton;

    Form(Model model) {
      this.model = model;
      descent = new SpectralGradient(model, box.low() >= 0);
    }

    @Override
    public final Belief belief() {
      return decide(model, newton == null ? box.clipped(descent.x()) : newton.x());
    }
  }

  /**
   * Seeks the ℓ1 budget τ at which the least residual equals the radius. Weak duality gives a lower
   * bound on that τ from any iterate, and for a solved subproblem the bound is Newton's step. So τ
   * can move after every gradient step, and never overshoots.
   */
  private final class Pareto extends Form {
    private final double radius;
    private final double target;
    private final double flat;
    private double tau;

    Pareto(Model model, double wanted) {
      super(model);
      double least = 1e-8 * model.norm();
      radius = Math.max(wanted, least);
      target = wanted < least ? 0 : radius * (1 - tolerance); // aim inside, to arrive in time
      flat = 1e-10 * descent.leastNorm();
    }

    @Override
    public double step() {
      if (newton != null
          || (done() ? !box.holds(descent.x()) : descent.steps() == GRADIENT_STEPS)) {
        return finish();
      }
      if (!done()) {
        double bound = descent.alignment() - target * descent.residualNorm();
        tau = Math.max(tau, bound / descent.correlation());
        descent.projectedStep(tau);
      }
      return !done() ? descent.residualNorm() / radius : box.holds(descent.x()) ? 0 : 1;
    }

    private double finish() {
      if (newton == null) {
        newton =
            new DualNewton(model, descent, box, Math.min(target, radius - 1e-9 * model.norm()), 0);
      }
      newton.step();
      if (newton.residualNorm() <= radius) {
        return newton.gap();
      }
      return newton.steepness() <= 1e-9 ? 0 : newton.residualNorm() / radius;
    }

    /** Inside the radius, or at a least-squares solution that is still outside. */
    private boolean done() {
      double norm = descent.residualNorm();
      return norm <= radius || descent.correlation() <= flat * norm;
    }

    @Override
    public double residualBound() {
      return radius + 1e-14 * model.norm();
    }
  }

  private final class Lasso extends Form {
    private final double lambda;

    Lasso(Model model, double lambda) {
      super(model);
      this.lambda = lambda;
    }

    @Override
    public double step() {
      if (newton != null
          || !box.holds(descent.x())
          || (descent.steps() == GRADIENT_STEPS && descent.residualNorm() > 0)) {
        newton = newton == null ? new DualNewton(model, descent, box, 0, lambda) : newton;
        newton.step();
        return Math.max(newton.gap(), newton.imbalance());
      }
      descent.proximalStep(lambda);
      double energy = descent.residualNorm() * descent.residualNorm() / 2;
      double primal = energy + lambda * descent.l1Norm();
      double shrink = Math.min(1, lambda / descent.correlation()); // makes r dual feasible
      double dual = shrink * descent.alignment() - shrink * shrink * energy;
      return !box.holds(descent.x()) ? 1 : primal > 0 ? Math.abs(primal - dual) / primal : 0;
    }

    @Override
    public double residualBound() {
      return Double.POSITIVE_INFINITY; // the duality gap has already vouched for the estimate
    }
  }
}
