package org.alphamp.internal.denoiser;

import org.alphamp.internal.model.Model;

/** {@link Prior#denoise} for all the snapshots of a problem. It may hold work arrays. */
public interface Denoiser {
  void denoise(double[] mu, double[] eta, double[] mean, double[] variance);

  static Denoiser of(Model model) {
    return SharedSupport.couples(model)
        ? new SharedSupport(model)::denoise
        : model.prior()::denoise;
  }
}
