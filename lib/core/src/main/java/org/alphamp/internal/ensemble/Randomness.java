package org.alphamp.internal.ensemble;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.RandomEnsemble;
import org.alphamp.internal.model.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Whether a matrix is random enough for message passing, which takes what the other entries add to
 * each as a sum of many small, independent terms, and for state evolution, which predicts that and
 * asks for more: see {@link LargeSystem}. It asks only for a few products. G stands for ΨᵀΨ after
 * scaling each column to norm 1.
 *
 * <p>All limits here are tuned.
 */
public final class Randomness {
  /** With fewer terms than this, no sum is close to normal. Tuned. */
  private static final double FEWEST_TERMS = 16;

  /**
   * With fewer than this, a few changes can cancel, so that even a sure answer may have a rival.
   * Tuned.
   */
  private static final double FEWEST_ROWS = 6;

  /** Columns whose overlaps are looked at. Tuned for speed. */
  private static final int SAMPLES = 6;

  private final Operator psi;
  final int rows;
  final double[] norms;
  final int[] live; // the columns that are not zero
  private final double terms;
  private @Nullable Boolean incoherent;

  public Randomness(Operator psi) {
    this.psi = psi;
    rows = psi.single().rows();
    norms = Vectors.part(psi.columnNorms(), 0, psi.snapshots());
    live = IntStream.range(0, norms.length).filter(w -> norms[w] > 0).toArray();
    terms = live.length == 0 ? 0 : Math.min(rows, 3 * spread(live[live.length / 3]));
  }

  /**
   * The participation ratio 1/Σψ⁴ of a unit column, which is about how many rows it spreads over: a
   * third of them, if its entries are normal.
   */
  double spread(int w) {
    double sum = 0;
    for (double entry : psi.column(w)) {
      double square = entry * entry / (norms[w] * norms[w]);
      sum += square * square;
    }
    return 1 / sum;
  }

  /** How many terms such a sum has: R for a dense matrix, and less for a sparse one. */
  public double terms() {
    return terms;
  }

  /** Whether those sums are near enough to normal for the doubt of message passing to be right. */
  public boolean hasNormalSums() {
    return terms >= FEWEST_TERMS;
  }

  /**
   * For AMP: whether the mean square of the eigenvalues of G = ΨᵀΨ is no more than the 1 + W/R of
   * independent entries. The probe has a mean, so that it meets a mean of the entries too.
   */
  public boolean isLikeIndependentEntries() {
    // Few terms will do for a sparse matrix, whose columns seldom meet, but not for a small one.
    boolean enough = hasNormalSums() || (terms >= FEWEST_ROWS && rows > 4 * terms);
    if (!enough || psi.given() instanceof RandomEnsemble) {
      return enough;
    }
    Rng random = Rng.of(0, -4);
    double[] probe = new double[norms.length];

    for (int w : live) {
      probe[w] = (double) (random.nextLong() >>> 63);
    }
    double[] image = gram(probe);

    double error = 8 / Math.sqrt(Math.min(rows, live.length)); // four deviations of one probe
    return KERNELS.dot(image, image)
            <= KERNELS.sum(probe) * (1 + (double) live.length / rows) * (1 + error)
        && !hasCoherentColumns();
  }

  /**
   * For VAMP: whether each column's overlap with the others is spread over many of them, as it is
   * if the singular vectors are random. Then none stands six deviations out, or is half a column.
   */
  public boolean isIncoherent() {
    if (incoherent == null) {
      incoherent = noOverlapStandsOut();
    }
    return incoherent;
  }

  private boolean noOverlapStandsOut() {
    for (int s = 0; s < SAMPLES && terms >= FEWEST_TERMS; s++) {
      int w = live[(int) ((s + 0.5) * live.length / SAMPLES)];
      double[] row = overlaps(psi.column(w));
      row[w] = 0;
      double deviation = Math.sqrt(KERNELS.dot(row, row) / live.length);
      if (KERNELS.maxAbs(row) > Math.min(Math.max(6 * deviation, 0.1 * norms[w]), 0.7 * norms[w])) {
        return false;
      }
    }
    return terms >= FEWEST_TERMS && !hasCoherentColumns();
  }

  /** Gx. */
  double[] gram(double[] x) {
    Interrupts.poll();
    return overlaps(
        psi.single().apply(Vectors.of(x.length, w -> norms[w] > 0 ? x[w] / norms[w] : 0)));
  }

  /** The product of a vector with each unit column. */
  private double[] overlaps(double[] z) {
    double[] overlaps = new double[norms.length];
    psi.single().applyTransposed(z, overlaps);
    for (int w : live) {
      overlaps[w] /= norms[w];
    }
    return overlaps;
  }

  private boolean hasCoherentColumns() {
    return !(psi.given() instanceof RandomEnsemble) && CoherentColumns.in(psi, live);
  }
}
