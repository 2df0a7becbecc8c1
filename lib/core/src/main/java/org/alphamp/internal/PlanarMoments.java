package org.alphamp.internal;

/**
 * The shape of some weighted points in the plane, such as an alphabet's symbols.
 *
 * @param offset the squared distance of their mean from 0
 * @param angle the direction in which they vary most
 * @param along their variance in that direction
 * @param across their variance at a right angle to it
 */
public record PlanarMoments(double offset, double angle, double along, double across) {
  /** Real points, or complex ones given as re, im, re, im, …. The weights sum to 1. */
  public static PlanarMoments of(double[] points, double[] weights) {
    int parts = points.length / weights.length;
    double[] mean = new double[2];
    for (int i = 0; i < points.length; i++) {
      mean[i % parts] += weights[i / parts] * points[i];
    }
    double difference = 0; // of the variances of the two parts
    double total = 0;
    double covariance = 0;
    for (int s = 0; s < weights.length; s++) {
      double re = points[parts * s] - mean[0];
      double im = parts == 2 ? points[2 * s + 1] - mean[1] : 0;
      difference += weights[s] * (re * re - im * im);
      total += weights[s] * (re * re + im * im);
      covariance += weights[s] * re * im;
    }
    double excess = Math.hypot(difference, 2 * covariance);
    return new PlanarMoments(
        mean[0] * mean[0] + mean[1] * mean[1],
        Math.atan2(2 * covariance, difference) / 2,
        (total + excess) / 2,
        (total - excess) / 2);
  }

  /** Whether the mean is more than ten deviations from 0, as for {1000, 1001}. */
  public boolean farOut() {
    return along > 0 && offset > 100 * (along + across);
  }

  /**
   * Whether they are far from a proper complex variable: they vary much more in one direction than
   * in the other.
   */
  public boolean improper() {
    return along - across > 0.2 * (along + across);
  }

  /** Whether they lie on one line, to within rounding. */
  public boolean collinear() {
    return across <= 1e-14 * along;
  }
}
