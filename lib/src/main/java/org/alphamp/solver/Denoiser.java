package org.alphamp.solver;

/** {@link Prior#denoise} for all the snapshots of a problem. It may hold work arrays. */
interface Denoiser {
  void denoise(double[] mu, double[] eta, double[] mean, double[] variance);

  static Denoiser of(Problem problem) {
    return SharedSupport.couples(problem)
        ? new SharedSupport(problem)::denoise
        : problem.prior()::denoise;
  }
}
