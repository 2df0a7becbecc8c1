package org.alphamp.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.Text;

/**
 * Expectation propagation, after Céspedes, Olmos, Sánchez-Fernández and Pérez-Cruz. It is VAMP with
 * a variance for each entry in place of one for all, so it needs no large or random matrix. It
 * takes any prior, makes no use of K, and learns σ² if it is not told.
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
  double bytes(Problem problem) {
    return Centred.bytes(name(), problem);
  }

  @Override
  String lighterSolver() {
    return "Use Solvers.vamp()";
  }

  @Override
  Iteration start(Problem problem, double tolerance) {
    return new State(problem);
  }

  private final class State implements Iteration {
    private final Problem problem;
    private final int snapshots;
    private final List<Centred> models; // these two by snapshot
    private final List<StandIns> standIns;
    private final Surrogate surrogate;
    private final Denoiser denoiser;
    private final Scales scales;
    private final double[] mu;
    private final double[] eta;
    private final double[] xi;
    private final double[] tau;

    State(Problem problem) {
      this.problem = problem;
      snapshots = problem.snapshots();
      models =
          IntStream.range(0, snapshots)
              .mapToObj(l -> new Centred(snapshots == 1 ? problem : problem.snapshot(l)))
              .toList();
      standIns = models.stream().map(StandIns::new).toList();
      denoiser = Denoiser.of(problem);
      scales = Scales.of(problem);
      mu = new double[problem.matrix().columns()];
      eta = Belief.unmeasured(mu.length);
      xi = new double[mu.length];
      tau = new double[mu.length];
      denoiser.denoise(mu, eta, xi, tau);
      double power = models.get(0).power();
      surrogate = new Surrogate(problem, 0.01 * power, xi, power);
    }

    @Override
    public double step() {
      double[] before = xi.clone();
      double noiseBefore = surrogate.noise();
      double variance = Math.max(surrogate.variance(), models.get(0).leastNoise());
      for (int l = 0; l < snapshots; l++) {
        if (problem.readings() != null) {
          models.get(l).observe(Stacked.part(surrogate.shift(), l, snapshots));
        }
        standIns.get(l).listen(variance);
        Stacked.put(standIns.get(l).mu, l, mu);
        Stacked.put(standIns.get(l).eta, l, eta);
      }
      denoiser.denoise(mu, eta, xi, tau);
      if (surrogate.adapts()) {
        double[] fit = Stacked.joined(snapshots, l -> standIns.get(l).linearEstimate());
        surrogate.update(fit, variance, standIns.stream().mapToDouble(StandIns::freedomUsed).sum());
      }
      for (int l = 0; l < snapshots; l++) {
        StandIns own = standIns.get(l);
        System.arraycopy(xi, l * own.xi.length, own.xi, 0, own.xi.length);
        System.arraycopy(tau, l * own.xi.length, own.tau, 0, own.xi.length);
        own.match(damping, 1e-6);
      }
      return Math.max(
          scales.change(before, xi, 0, 0), surrogate.noise() > 1.01 * noiseBefore ? 1 : 0);
    }

    @Override
    public Belief belief() {
      return Belief.ofEvidence(
          problem.withNoiseVariance(surrogate.noise()), mu.clone(), eta.clone());
    }

    @Override
    public double residualBound() {
      return Scales.residualBound(problem, surrogate.noise());
    }
  }
}
