package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.alphamp.internal.Shared;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Cholesky;
import org.alphamp.internal.kernel.DenseKernels;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.jspecify.annotations.Nullable;

/**
 * The sites of expectation propagation: a Gaussian that stands in for the prior of each real
 * unknown, and the Gaussian posterior that they give. They start with the prior's own mean and
 * variance, which gives the linear MMSE estimate. All values are about the prior's mean, but for μ.
 */
public final class GaussianSites {

  private static final Shared<Cholesky> FIRST = new Shared<>();

  public final double[] mu; // what the measurements and the other sites say: μ = b + N(0, η)
  public final double[] eta;
  final CentredQuadratic quadratic;
  private @Nullable Cholesky room; // for a factor of its own
  private @Nullable Cholesky factor; // the latest
  private final double[] mean;
  private final double[] precision;
  private final double[] centre;
  private final double[] own; // the posterior variances, over σ²
  private double noise;

  public GaussianSites(CentredQuadratic quadratic) {
    this(quadratic, null);
  }

  /** Several may share the room for the factor, if none is asked for its {@link #posterior}. */
  GaussianSites(CentredQuadratic quadratic, @Nullable Cholesky room) {
    this.quadratic = quadratic;
    this.room = room;
    int size = quadratic.size;
    mu = new double[size];
    eta = new double[size];
    mean = quadratic.expected.clone();
    precision = Vectors.of(size, i -> 1 / quadratic.variance[i]);
    centre = new double[DenseKernels.padded(size)];
    own = new double[centre.length];
  }

  /**
   * Finds the posterior, and takes each site back out of its own marginal, which leaves the cavity:
   * μ and η.
   */
  public void updateCavities(double noiseVariance) {
    noise = Math.max(noiseVariance, quadratic.leastNoise());
    double[] matched = quadratic.matched();
    double[] ridge = new double[centre.length];
    double[] target = new double[centre.length];
    for (int i = 0; i < mu.length; i++) {
      ridge[i] = noise * precision[i];
      target[i] = matched[i] + ridge[i] * mean[i];
    }
    factor = factor(ridge); //           G + σ²·precision
    factor.solve(target, centre);
    factor.inverseDiagonal(own);
    for (int i = 0; i < mu.length; i++) {
      double measured = Math.max(1 - ridge[i] * own[i], 1e-13); // the share that is not the site's
      eta[i] = noise * own[i] / measured;
      mu[i] = quadratic.mean[i] + mean[i] + (centre[i] - mean[i]) / measured;
    }
  }

  /**
   * The first depends on Ψ, the prior and σ² alone, and so the problems of a batch may share it.
   */
  private Cholesky factor(double[] ridge) {
    double[][] gram = quadratic.gram();
    if (factor == null && room == null) {
      return FIRST.get(
          List.of(gram, DoubleBuffer.wrap(ridge)),
          () -> new Cholesky(gram, mu.length).factor(ridge));
    }
    room = room == null ? new Cholesky(gram, mu.length) : room;
    return room.factor(ridge);
  }

  /**
   * Moves each site part of the way to the one that would give its marginal the true moments. One
   * that would need a negative variance stays.
   *
   * @param xi with {@code tau}, the moments under the true prior, given μ
   * @param floor the least τ, as a share of η or of the prior's variance, whichever is less
   */
  public void matchMoments(double[] xi, double[] tau, double weight, double floor) {
    for (int i = 0; i < mu.length; i++) {
      double variance = Math.max(tau[i], floor * Math.min(quadratic.variance[i], eta[i]));
      if (variance < eta[i]) {
        double wanted = 1 / variance - 1 / eta[i];
        double shift =
            (xi[i] - quadratic.mean[i]) / variance - (mu[i] - quadratic.mean[i]) / eta[i];
        double moved = (1 - weight) * precision[i] + weight * wanted;
        mean[i] = ((1 - weight) * precision[i] * mean[i] + weight * shift) / moved;
        precision[i] = moved;
      }
    }
  }

  /** The posterior mean under the sites. */
  public double[] linearEstimate() {
    double[] estimate = quadratic.mean.clone();
    KERNELS.combine(1, estimate, 1, centre, estimate);
    return estimate;
  }

  /** The degrees of freedom that the posterior takes from the measurements. */
  double freedomUsed() {
    double used = 0;
    for (int i = 0; i < mu.length; i++) {
      used += 1 - noise * precision[i] * own[i];
    }
    return used;
  }

  /** The posterior N(centre, scale·covariance), and the sites that gave it. */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  public record Posterior(
      double[] centre,
      double scale,
      double[][] covariance,
      double[] siteMean,
      double[] sitePrecision) {}

  public Posterior posterior() {
    return new Posterior(
        centre.clone(),
        noise,
        Objects.requireNonNull(factor).inverse(),
        mean.clone(),
        precision.clone());
  }

  /** Widens each site to at least this variance, before the first {@link #updateCavities}. */
  public GaussianSites atLeast(IntToDoubleFunction variance) {
    Arrays.setAll(precision, i -> Math.min(precision[i], 1 / variance.applyAsDouble(i)));
    return this;
  }
}
