package org.alphamp.solver;

import org.alphamp.internal.Text;
import org.alphamp.internal.denoiser.Denoiser;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.diagnostic.ResidualTest;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.PseudoMeasurements;
import org.alphamp.internal.passing.SnapshotSites;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.Mixing;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.jspecify.annotations.Nullable;

/**
 * Expectation propagation, after Céspedes, Olmos, Sánchez-Fernández and Pérez-Cruz (2014). It is
 * VAMP with a variance for each entry in place of one for all, so it needs no large or random
 * matrix. It takes any prior, makes no use of K, and learns σ² if it is not told.
 *
 * <p>On an alphabet it can lock onto wrong symbols and be sure of them. Its first iteration, the
 * linear estimate, never does. So that is mixed into the posterior, by the probability of a
 * spurious fixed point that the residual shows.
 *
 * <p>An iteration factors a W×W matrix. The defaults are 50 iterations, a tolerance of 1e-4 and a
 * damping of 0.1.
 */
public final class Ep extends IterativeSolver<Ep> {
  /**
   * The least τ, as a share of η. It is tuned, and keeps a site finite once its symbol is certain.
   */
  private static final double LEAST_TAU = 1e-6;

  private double damping = 0.1;

  Ep() {
    // On a large random matrix it has the fixed points of VAMP.
    super(Behaviour.Method.VAMP, 50, 1e-4);
  }

  /** The weight of each new message against the old one: 1 for no damping. */
  public Ep damping(double weight) {
    MessagePassing.checkDamping(weight);
    return with(copy -> copy.damping = weight);
  }

  @Override
  public String name() {
    return "EP";
  }

  @Override
  String settings() {
    return ", damping " + Text.exact(damping);
  }

  @Override
  double bytes(Model model) {
    return CentredQuadratic.bytes(name(), model);
  }

  @Override
  String lighterSolver() {
    return "Use Solvers.vamp()";
  }

  @Override
  Iteration start(Model model) {
    return new State(model);
  }

  private final class State implements Iteration {
    private final Model model;
    private final SnapshotSites sites;
    private final PseudoMeasurements likelihood;
    private final Denoiser prior;
    private final Scales scales;
    private final double[] mu;
    private final double[] eta;
    private final double[] xi;
    private final double[] tau;
    private @Nullable Belief linear; // that of the first iteration

    State(Model model) {
      this.model = model;
      sites = new SnapshotSites(model);
      prior = model.denoiser();
      scales = Scales.of(model.prior());
      mu = new double[model.matrix().columns()];
      eta = Priors.unmeasured(mu.length);
      xi = new double[mu.length];
      tau = new double[mu.length];
      prior.denoise(mu, eta, xi, tau);
      likelihood = new PseudoMeasurements(model, 0.01 * sites.power(), xi, sites.power());
    }

    /**
     * Each entry's site is N(γ/λ, 1/λ). With them b has the posterior N(m, Σ), Σ⁻¹ = ΨᵀΨ/σ² + diag
     * λ.
     */
    @Override
    public double step() {
      double[] before = xi.clone();
      double noise = likelihood.noise(); //              σ²
      sites.updateCavities(likelihood, mu, eta); //      1/η = 1/Σ − λ, μ/η = m/Σ − γ
      prior.denoise(mu, eta, xi, tau); //                ξ, τ from μ and η
      sites.matchMoments(xi, tau, damping, LEAST_TAU); // λ = 1/τ − 1/η, γ = ξ/τ − μ/η
      return change(before, noise);
    }

    /**
     * How far the step moved ξ, or 1 while σ² still rises. It also keeps the first step's belief.
     */
    private double change(double[] before, double noise) {
      linear = linear == null ? evidence() : linear;
      return Math.max(scales.change(before, xi, 0, 0), likelihood.noise() > 1.01 * noise ? 1 : 0);
    }

    @Override
    public Belief belief() {
      Belief last = evidence();
      return linear != null
          ? Mixing.mixed(last, linear, new ResidualTest(last).spuriousProbability())
              .withEstimate(last.estimate())
          : last;
    }

    private Belief evidence() {
      return Beliefs.ofEvidence(
          model.withNoiseVariance(likelihood.noise()), mu.clone(), eta.clone());
    }

    @Override
    public double residualBound() {
      return ChiSquare.bound(model, likelihood.noise());
    }
  }
}
