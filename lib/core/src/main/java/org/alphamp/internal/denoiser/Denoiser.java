package org.alphamp.internal.denoiser;

/** {@link Prior#denoise} for all the snapshots of a problem. It may hold work arrays. */
public interface Denoiser {
  void denoise(double[] mu, double[] eta, double[] mean, double[] variance);
}
