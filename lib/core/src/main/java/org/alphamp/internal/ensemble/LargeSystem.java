package org.alphamp.internal.ensemble;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Optional;
import java.util.function.Supplier;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;

/**
 * What state evolution assumes of a matrix: that it is large, with independent entries of mean
 * zero. Unlike AMP, the prediction also fails if the columns overlap less than such columns do, and
 * so this takes more of the products of {@link Randomness}. All limits are tuned.
 */
public final class LargeSystem {
  private static final int LEAST = 50; // rows and columns

  private LargeSystem() {}

  /**
   * How the matrix falls short for VAMP, which may have any spectrum but needs random singular
   * vectors.
   */
  public static Optional<String> vectorFlaw(Randomness matrix) {
    if (Math.min(matrix.rows, matrix.live.length) < LEAST) {
      return Optional.of("the matrix is too small");
    }
    return matrix.isIncoherent() ? Optional.empty() : Optional.of("the matrix is not random-like");
  }

  /** How it falls short for AMP, if it does. */
  public static Optional<String> flaw(Randomness matrix) {
    int[] live = matrix.live;
    int size = Math.min(matrix.rows, live.length);
    if (size < LEAST) {
      return Optional.of("the matrix is too small");
    }
    Rng random = Rng.of(0, -4);
    Supplier<double[]> normal =
        () -> Vectors.map(matrix.norms, norm -> norm > 0 ? random.nextGaussian() : 0);
    // The mean square of G off its diagonal, against the 1/R of independent entries.
    int probes = 4 + 8000 / size;
    double overlap = 0;
    for (int p = 0; p < probes; p++) {
      double[] x = normal.get();
      double[] image = matrix.gram(x);
      KERNELS.addScaled(image, -1, x);
      overlap += KERNELS.dot(image, image) / KERNELS.dot(x, x) / probes;
    }
    overlap *= matrix.rows / (live.length - 1.0);
    // G's largest eigenvalue against Marchenko and Pastur's. A mean in the entries raises it.
    double[] x = normal.get();
    for (int step = 0; step < 30; step++) {
      KERNELS.affine(0, 1 / KERNELS.norm(x), x, x);
      x = matrix.gram(x);
    }
    double peak = KERNELS.norm(x) / Math.pow(1 + Math.sqrt((double) live.length / matrix.rows), 2);
    double[] sample = Vectors.of(16, s -> 1 / matrix.spread(live[random.nextInt(live.length)]));
    boolean alike =
        overlap > 0.75 && overlap < 1.3 && peak < 1.25 && KERNELS.sum(sample) < 16 / 8.0;
    return alike ? Optional.empty() : Optional.of("the matrix is not random-like");
  }
}
