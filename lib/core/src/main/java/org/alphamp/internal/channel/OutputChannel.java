package org.alphamp.internal.channel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

/**
 * The likelihood p(v | z) of z = Ψb, one measurement at a time. Normal noise of variance σ² is
 * added to z, and the channel says what v then tells of the sum. The methods take residuals, v − p
 * for a prediction p of z.
 */
public interface OutputChannel {
  /**
   * GAMP's output step for one measurement (Rangan, 2011). The sum y of z and the normal noise is
   * N(p, τ) beforehand, and Z = ∫ p(v | y)·N(y; p, τ) dy.
   *
   * @param score √τ·∂ln Z/∂p: how far v moves the mean of y, in deviations
   * @param information −τ·∂²ln Z/∂p², the observed information: the share of the variance of y that
   *     v removes. It is 1 if v is y itself
   */
  record OutputMoments(double score, double information) {}

  /** ln p(v | z) at one row, but for a constant that does not depend on σ². */
  double logLikelihood(int row, double residual, double noise);

  /** The output step at one row, for the residual v − p and the variance τ. */
  OutputMoments moments(int row, double residual, double variance);

  /** The part of a residual that only the normal noise can account for. */
  double unexplained(int row, double residual);

  /** The channel of these rows alone. One that differs from row to row must override this. */
  default OutputChannel rows(int[] rows) {
    return this;
  }

  /** The variance that the channel adds, for a solver that takes v as the sum itself. */
  double distortion();

  /** Whether v is the sum itself, so that the log-likelihood is quadratic. */
  default boolean isGaussian() {
    return false;
  }

  /**
   * The share of the noise that is not normal, if v is taken as the sum itself. It is infinite if v
   * cannot be taken so.
   */
  default double nonGaussianShare(double noise) {
    return isGaussian() ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Refuses if the measurements cannot show σ². */
  default void checkNoiseIsLearnable() {}

  /** ln p(v | z) over all rows. */
  default double logLikelihood(double[] residual, double noise) {
    double sum = 0;
    for (int r = 0; r < residual.length; r++) {
      sum += logLikelihood(r, residual[r], noise);
    }
    return sum;
  }

  /** The squared norm of what is {@link #unexplained}. */
  default double misfit(double[] residual) {
    double sum = 0;
    for (int r = 0; r < residual.length; r++) {
      double left = unexplained(r, residual[r]);
      sum += left * left;
    }
    return sum;
  }

  /**
   * The output step of generalised AMP (Rangan, 2011). It replaces the residuals by those of
   * Gaussian measurements that have the same score and mean information.
   *
   * @return the variance of such a residual, which is at least the given one
   */
  default double linearise(double[] z, double variance) {
    double information = 0;
    for (int r = 0; r < z.length; r++) {
      OutputMoments own = moments(r, z[r], variance);
      z[r] = own.score();
      information += own.information();
    }
    // Predictions that all lie well within their cells learn nothing. The floor lets them stand.
    double share = Math.max(1, information) / z.length;
    KERNELS.affine(0, Math.sqrt(variance) / share, z, z);
    return variance / share;
  }

  /**
   * The largest σ² that is within a factor of e of the likeliest. Few measurements, or readings
   * that all fall in their cells, leave it open, and too small a one would make every symbol
   * certain.
   */
  default double cautiousVariance(double[] residual, double guess, double least) {
    double variance = Math.max(least, likelyVariance(residual, likelyVariance(residual, guess)));
    double bar = logLikelihood(residual, variance) - 1;
    while (variance < 1e12 * least && logLikelihood(residual, 1.2 * variance) > bar) {
      variance *= 1.2;
    }
    return variance;
  }

  /** From a guess, two steps toward the variance about the predictions that makes v likeliest. */
  default double likelyVariance(double[] z, double guess) {
    double least = 1e-4 * distortion();
    double variance = Math.max(guess, least);
    for (int step = 0; step < 2; step++) {
      double moved = 1; // these two hold the guess while no measurement says anything
      double information = 1;
      for (int r = 0; r < z.length; r++) {
        OutputMoments own = moments(r, z[r], variance);
        moved += own.score() * own.score();
        information += own.information();
      }
      variance = Math.max(least, variance * moved / Math.max(1, information));
    }
    return variance;
  }
}
