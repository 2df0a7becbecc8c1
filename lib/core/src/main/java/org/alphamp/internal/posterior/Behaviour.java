package org.alphamp.internal.posterior;

import org.alphamp.internal.denoiser.Denoiser;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;

/** What state evolution must know of a solver. The defaults are those of a Bayesian one. */
public class Behaviour {
  /** The recursion that describes it. */
  public enum Method {
    AMP,
    VAMP,
    /** That of AMP if the matrix suits it, and otherwise that of VAMP. */
    EITHER,
    NONE
  }

  public final Method method;
  public final Model model; // as the solver was told it
  public final Learning learning;
  public final int iterations; // as many undamped ones as it may run

  public Behaviour(Method method, Model model, Learning learning, int iterations) {
    this.method = method;
    this.model = model;
    this.learning = learning;
    this.iterations = iterations;
  }

  /** Whether its denoiser gives the posterior under a prior that stays as it was told. */
  public boolean isBayesian() {
    return learning == Learning.NOTHING;
  }

  /** Its variances are η times the slope of its means. The model has the prior as learned. */
  public Denoiser denoiser(Model learned) {
    return learned.denoiser();
  }

  /** Its answer, if it ends on this μ and η. */
  public Belief belief(Model learned, double[] mu, double[] eta) {
    return Beliefs.ofEvidence(learned, mu, eta);
  }

  /**
   * The η that AMP gives its denoiser under Gaussian noise.
   *
   * @param residual the true variance of its residual
   * @param predicted τₚ, the variance that it expects of its prediction Ψξ
   */
  public double believed(double residual, double predicted) {
    double told =
        model.noiseVariance().isPresent()
            ? model.noiseVariance().getAsDouble() + predicted
            : residual;
    return model.snapshots() > 1 ? Math.max(told, Math.max(predicted, residual)) : told;
  }
}
