package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.model.Operator;
import org.jspecify.annotations.Nullable;

/** The product Ψᵀz of each iteration. A next guess needs only six digits of it. */
public final class Correlation {
  private final Operator psi;
  private final double[] z;
  private final @Nullable Batched single;
  private final float[][] factors; // each snapshot of z, over its scale
  final float[][] sums; // their products with the unit columns
  final double[] scales;
  private double[] norms = {};

  /**
   * For the z in this array, which the caller changes between products.
   *
   * @param rough whether single precision is allowed
   */
  public Correlation(Operator psi, double[] z, boolean rough) {
    this.psi = psi;
    this.z = z;
    single = rough ? singlePrecision(psi) : null;
    int count = single == null ? 0 : psi.snapshots();
    factors = new float[count][psi.single().rows() + psi.single().rows() % 2];
    sums = new float[count][Batched.padded(psi.single().columns())];
    scales = new double[count];
  }

  static @Nullable Batched singlePrecision(Operator psi) {
    return psi.single() instanceof Batched own && own.hasSinglePrecision() ? own : null;
  }

  /** Takes the latest z of solves with one matrix, and makes one pass over that for them all. */
  public static void multiply(Correlation... all) {
    int count = all[0].scales.length;
    float[][] factors = new float[all.length * count][];
    float[][] sums = new float[factors.length][];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = all[i / count].narrowed(i % count);
      sums[i] = all[i / count].sums[i % count];
    }
    if (all[0].single != null) {
      all[0].single.correlate(factors, sums);
    }
  }

  private float[] narrowed(int snapshot) {
    double[] part = scales.length == 1 ? z : Vectors.part(z, snapshot, scales.length);
    scales[snapshot] = KERNELS.maxAbs(part) + Double.MIN_NORMAL;
    double inverse = 1 / scales[snapshot];
    float[] out = factors[snapshot];
    for (int r = 0; r < part.length; r++) {
      out[r] = Batched.narrow(inverse * part[r]);
    }
    return out;
  }

  /** Writes Ψᵀz, after {@link #multiply}. */
  public void writeTo(double[] out) {
    if (single == null) {
      psi.stacked().applyTransposed(z, out);
      return;
    }
    norms = norms.length == 0 ? psi.columnNorms() : norms;
    int columns = out.length / sums.length;
    for (int l = 0; l < sums.length; l++) {
      for (int w = 0; w < columns; w++) {
        out[l * columns + w] = scales[l] * norms[w] * sums[l][w];
      }
    }
  }
}
