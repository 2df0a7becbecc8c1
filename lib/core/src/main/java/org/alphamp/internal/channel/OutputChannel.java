package org.alphamp.internal.channel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

/**
 * The likelihood p(v | z) of z = Ψb, one measurement at a time. Normal noise of variance σ² is
 * added to z, and the channel says what v then tells of the sum. The methods take residuals, v − p
 * for a prediction p of z.
 */
public interface OutputChannel {
  /**
   * What one measurement teaches about a sum that was expected to be normal.
   *
   * @param shift how far the mean of the sum moves, in deviations
   * @param certainty the share of its variance that goes: 1 if the measurement is the sum itself
   */
  record Lesson(double shift, double certainty) {}

  /** ln p(v | z) at one row, but for a constant that does not depend on σ². */
  double logLikelihood(int row, double residual, double noise);

  /** Before it is measured, the sum is its prediction give or take this variance. */
  Lesson lesson(int row, double residual, double variance);

  /** The part of a residual that only the normal noise can account for. */
  double unexplained(int row, double residual);

  /** The channel of these rows alone. */
  OutputChannel rows(int[] rows);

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
  default double departure(double noise) {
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
   * Gaussian measurements that would teach as much.
   *
   * @return the variance of such a residual, which is at least the given one
   */
  default double linearise(double[] z, double variance) {
    double certainty = 0;
    for (int r = 0; r < z.length; r++) {
      Lesson lesson = lesson(r, z[r], variance);
      z[r] = lesson.shift();
      certainty += lesson.certainty();
    }
    // Predictions that all lie well within their cells learn nothing. The floor lets them stand.
    double share = Math.max(1, certainty) / z.length;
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
      double certainty = 1;
      for (int r = 0; r < z.length; r++) {
        Lesson lesson = lesson(r, z[r], variance);
        moved += lesson.shift() * lesson.shift();
        certainty += lesson.certainty();
      }
      variance = Math.max(least, variance * moved / Math.max(1, certainty));
    }
    return variance;
  }
}
