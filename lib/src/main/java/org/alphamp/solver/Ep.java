package org.alphamp.solver;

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
    private final StandIns standIns;
    private final Scales scales;
    private double noise;

    State(Problem problem) {
      this.problem = problem;
      Centred model = new Centred(problem);
      standIns = new StandIns(model);
      scales = Scales.of(problem);
      noise = problem.noiseVariance().orElse(0.01 * model.power());
    }

    @Override
    public double step() {
      double[] before = standIns.xi.clone();
      double noiseBefore = noise;
      standIns.infer(noise);
      if (problem.noiseVariance().isEmpty()) {
        noise = standIns.likelyNoise();
      }
      standIns.match(damping, 1e-6);
      return Math.max(scales.change(before, standIns.xi, 0, 0), noise > 1.01 * noiseBefore ? 1 : 0);
    }

    @Override
    public Belief belief() {
      return Belief.ofEvidence(
          problem.withNoiseVariance(noise), standIns.mu.clone(), standIns.eta.clone());
    }

    @Override
    public double residualBound() {
      return Scales.residualBound(problem, noise);
    }
  }
}
