package org.alphamp.theory;

import java.util.function.DoubleBinaryOperator;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.prior.Quantiser;

/** The measurements' half of the recursion: how the entries are seen next, after these errors. */
interface OutputSide {
  Seen next(Seen before, InputSide.Errors errors);

  /** AMP under Gaussian noise: τ² = σ² + error·W/R. */
  static OutputSide gaussian(Behaviour solver, double ratio, double noise) {
    return (before, errors) -> {
      double actual = noise + errors.actual() / ratio;
      return new Seen(1, actual, solver.believed(actual, errors.believed() / ratio));
    };
  }

  /** GAMP on quantised readings, if it is right about everything. */
  static OutputSide quantised(Quantiser quantiser, double ratio, double noise) {
    return (before, errors) ->
        Seen.matched(
            QuantisedChannel.equivalent(
                quantiser, noise + errors.power() / ratio, noise + errors.actual() / ratio));
  }

  /**
   * VAMP (Rangan, Schniter and Fletcher, 2019). The denoiser's extrinsic message has the error u,
   * which the solver takes for t. The matrix enters by T(t, s), the mean of λ/(tλ + s) over the
   * eigenvalues λ of ΨᵀΨ with unit columns. Its slopes give A, the mean of λ²/(tλ + s)², and B,
   * that of λ/(tλ + s)². Then η = 1/T − t, and the true variance is u·(A/T² − 1) + σ²·B/T².
   *
   * @param told the σ² that the solver believes
   */
  static OutputSide vector(DoubleBinaryOperator trace, double noise, double told) {
    return (before, errors) -> {
      double alpha = before.gain() == 0 ? 0 : Math.min(0.99, errors.believed() / before.believed());
      double u =
          Math.max(0, errors.actual() - alpha * alpha * before.actual()) / Math.pow(1 - alpha, 2);
      double s = Math.max(told, 1e-20 * errors.power());
      double t = Math.max(errors.believed() / (1 - alpha), 1e-6 * s);
      double[] moments = moments(trace, t, s);
      t *=
          Math.max(
              1, (u * moments[1] + noise * moments[2]) / moments[0]); // as the solver raises it
      moments = moments(trace, t, s);
      double gain = 1 / moments[0];
      double actual =
          u * Math.max(0, gain * gain * moments[1] - 1) + noise * gain * gain * moments[2];
      return new Seen(1, actual, Math.max(gain - t, s));
    };
  }

  /** T, A and B. They obey T = t·A + s·B, so only the smaller term needs a difference. */
  private static double[] moments(DoubleBinaryOperator trace, double t, double s) {
    double step = 0.01;
    double whole = trace.applyAsDouble(t, s);
    double ofS =
        (trace.applyAsDouble(t, s * (1 - step)) - trace.applyAsDouble(t, s * (1 + step)))
            / (2 * step);
    double ofT =
        ofS < whole / 2
            ? whole - ofS
            : (trace.applyAsDouble(t * (1 - step), s) - trace.applyAsDouble(t * (1 + step), s))
                / (2 * step);
    return new double[] {whole, ofT / t, ofS / s};
  }
}
