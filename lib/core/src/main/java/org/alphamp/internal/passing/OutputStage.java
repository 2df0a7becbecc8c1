package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Model;

/** The likelihood's side of AMP. It holds σ², as told or as learned so far. */
public final class OutputStage {
  /** On small problems AMP often comes back from a few wild iterations. Tuned on such problems. */
  private static final int PATIENCE = 10;

  private final Model model;
  private final double least;
  private double noise;
  private double total; // the variance of a measurement about its prediction
  private double misfit;
  private double blownUp = -1;
  private int rising; // iterations in a row with a residual beyond that

  /** The floor under the variance lets σ² be 0. */
  public OutputStage(Model model, double leastVariance) {
    this.model = model;
    least = leastVariance;
    noise = model.noiseVariance().orElse(0);
  }

  /** Writes v − Ψξ. */
  public void residual(InputStage prior, double[] z) {
    prior.residual(z);
    misfit = model.channel().misfit(z);
  }

  /**
   * Gives η for residuals whose predictive variance is τₚ. With Gaussian noise it is σ² plus that.
   * Under another likelihood, z becomes the residual of Gaussian measurements that say as much.
   */
  public double effectiveNoise(double[] z, double tauP) {
    if (model.noiseVariance().isPresent()) {
      total = noise + tauP;
    } else { // z itself shows the effective noise
      total = model.channel().likelyVariance(z, total > 0 ? total : tauP);
      noise = Math.max(total - tauP, misfit / z.length);
    }
    double eta = model.channel().linearise(z, least + total);
    if (model.snapshots() > 1) { // their denoiser is so sharp that it runs away if η is too small
      eta = Math.max(eta, Math.max(tauP, KERNELS.dot(z, z) / z.length));
    }
    blownUp =
        blownUp < 0 ? 1.5 * Math.max(Math.sqrt(misfit), ChiSquare.bound(model, eta)) : blownUp;
    rising = Math.sqrt(misfit) > blownUp ? rising + 1 : 0;
    return eta;
  }

  /** An alphabet keeps ξ finite, so a blow-up shows as a fit far worse than the prior's. */
  public boolean hasBlownUp() {
    return rising >= PATIENCE;
  }

  public double noise() {
    return noise;
  }
}
