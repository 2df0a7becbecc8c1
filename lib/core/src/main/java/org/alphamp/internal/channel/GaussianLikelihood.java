package org.alphamp.internal.channel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

/** v = z + N(0, σ²), the paper's equation (1). */
public final class GaussianLikelihood implements OutputChannel {
  public static final GaussianLikelihood INSTANCE = new GaussianLikelihood();

  private GaussianLikelihood() {}

  @Override
  public double logLikelihood(int row, double residual, double noise) {
    return -(residual * residual / noise + Math.log(noise)) / 2;
  }

  @Override
  public double logLikelihood(double[] residual, double noise) {
    return -(misfit(residual) / noise + residual.length * Math.log(noise)) / 2;
  }

  @Override
  public OutputMoments moments(int row, double residual, double variance) {
    return new OutputMoments(residual / Math.sqrt(variance), 1);
  }

  @Override
  public double unexplained(int row, double residual) {
    return residual;
  }

  @Override
  public double distortion() {
    return 0;
  }

  @Override
  public boolean isGaussian() {
    return true;
  }

  @Override
  public double misfit(double[] residual) {
    return KERNELS.dot(residual, residual);
  }

  @Override
  public double linearise(double[] z, double variance) {
    return variance;
  }

  @Override
  public double likelyVariance(double[] z, double guess) {
    return misfit(z) / z.length;
  }

  @Override
  public String toString() {
    return "";
  }
}
