package org.alphamp.internal.ensemble;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Tests, by a few products, whether a matrix is what state evolution assumes: large, with
 * independent entries of mean zero. G stands for ΨᵀΨ after scaling each column to norm 1.
 */
final class RandomLikeness {
  private static final int LEAST_SIZE = 50;
  private static final int LEAST_SPREAD = 8;

  private final MeasurementMatrix psi;
  private final double[] norms;
  private final int[] live; // the columns that are not zero
  private final Rng random = Rng.of(0, -4);

  private RandomLikeness(MeasurementMatrix psi) {
    this.psi = psi;
    norms = psi.columnNorms();
    live = IntStream.range(0, norms.length).filter(w -> norms[w] > 0).toArray();
  }

  /** How the matrix falls short, in a few words, if it does. */
  static Optional<String> flaw(MeasurementMatrix psi) {
    RandomLikeness test = new RandomLikeness(psi);
    if (Math.min(psi.rows(), test.live.length) < LEAST_SIZE) {
      return Optional.of("the matrix is too small");
    }
    double overlap = test.overlap();
    boolean alike =
        overlap > 0.75 && overlap < 1.3 && test.peak() < 1.25 && test.spread() > LEAST_SPREAD;
    return alike ? Optional.empty() : Optional.of("the matrix is not random-like");
  }

  /** The mean square of G off its diagonal, against the 1/R of independent entries. */
  private double overlap() {
    int probes = 4 + 8000 / Math.min(psi.rows(), live.length);
    double sum = 0;
    for (int p = 0; p < probes; p++) {
      double[] x = probe();
      double[] image = gram(x);
      Arrays.setAll(image, i -> image[i] - x[i]);
      sum += power(image, 2) / power(x, 2);
    }
    return sum / probes * psi.rows() / (live.length - 1);
  }

  /** G's largest eigenvalue against Marchenko and Pastur's. A mean in the entries raises it. */
  private double peak() {
    double[] x = probe();
    for (int step = 0; step < 30; step++) {
      double norm = Math.sqrt(power(x, 2));
      x = gram(Vectors.map(x, e -> e / norm));
    }
    return Math.sqrt(power(x, 2)) / Math.pow(1 + Math.sqrt((double) live.length / psi.rows()), 2);
  }

  /** Over about how many rows a column spreads. */
  private double spread() {
    int samples = 16;
    double sum = 0;
    for (int s = 0; s < samples; s++) {
      double[] x = new double[norms.length];
      int w = live[random.nextInt(live.length)];
      x[w] = 1 / norms[w];
      sum += power(psi.apply(x), 4);
    }
    return samples / sum;
  }

  private double[] probe() {
    double[] x = new double[live.length];
    random.fillGaussian(x);
    return x;
  }

  private double[] gram(double[] x) {
    Interrupts.poll();
    double[] scaled = new double[norms.length];
    for (int i = 0; i < live.length; i++) {
      scaled[live[i]] = x[i] / norms[live[i]];
    }
    double[] image = psi.applyTransposed(psi.apply(scaled));
    return Arrays.stream(live).mapToDouble(w -> image[w] / norms[w]).toArray();
  }

  private static double power(double[] values, int exponent) {
    return Arrays.stream(values).map(e -> Math.pow(e, exponent)).sum();
  }
}
