package org.alphamp.solver;

import org.alphamp.internal.Text;
import org.alphamp.internal.denoiser.Denoiser;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.PseudoMeasurements;
import org.alphamp.internal.passing.SnapshotSites;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.jspecify.annotations.Nullable;

/**
 * Expectation propagation, after Céspedes, Olmos, Sánchez-Fernández and Pérez-Cruz. It is VAMP with
 * a variance for each entry in place of one for all, so it needs no large or random matrix. It
 * takes any prior, makes no use of K, and learns σ² if it is not told.
 *
 * <p>On an alphabet it can lock onto wrong symbols and be sure of them. Its first iteration, the
 * linear estimate, never does. So that is mixed into the posterior, by the chance of a lock that
 * the residual shows.
 *
 * <p>An iteration factors a W×W matrix. The defaults are 50 iterations, a tolerance of 1e-4 and a
 * damping of 0.1.
 */
public final class Ep extends IterativeSolver<Ep> {
  private double damping = 0.1;

  Ep() {
    super(50, 1e-4);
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
  Iteration start(Model model, double tolerance) {
    return new State(model);
  }

  private final class State implements Iteration {
    private final Model model;
    private final SnapshotSites sites;
    private final PseudoMeasurements measured;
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
      prior = Denoiser.of(model);
      scales = Scales.of(model);
      mu = new double[model.matrix().columns()];
      eta = Belief.unmeasured(mu.length);
      xi = new double[mu.length];
      tau = new double[mu.length];
      prior.denoise(mu, eta, xi, tau);
      measured = new PseudoMeasurements(model, 0.01 * sites.power(), xi, sites.power());
    }

    @Override
    public double step() {
      double[] before = xi.clone();
      double noise = measured.noise();
      sites.cavities(measured, mu, eta); //    μ = b + N(0, η), from v and the other sites
      linear = linear == null ? evidence() : linear;
      prior.denoise(mu, eta, xi, tau); //      ξ, τ under the true prior
      sites.match(xi, tau, damping, 1e-6); //  the site that gives those moments
      return Math.max(scales.change(before, xi, 0, 0), measured.noise() > 1.01 * noise ? 1 : 0);
    }

    @Override
    public Belief belief() {
      Belief last = evidence();
      return linear != null
          ? last.mixedWith(linear, ChiSquare.chanceOfLock(last)).withEstimate(last.estimate())
          : last;
    }

    private Belief evidence() {
      return Belief.ofEvidence(model.withNoiseVariance(measured.noise()), mu.clone(), eta.clone());
    }

    @Override
    public double residualBound() {
      return ChiSquare.bound(model, measured.noise());
    }
  }
}
