package org.alphamp.internal.algebra;

import org.alphamp.internal.kernel.Kernels;

/** The ℓ1 norm and its operators. A complex entry counts by its modulus. It holds a work array. */
public final class L1Norm {
  private final boolean complex;
  private final double[] sizes;

  /** For so many entries of one or two parts each. */
  public L1Norm(int entries, int parts) {
    complex = parts == 2;
    sizes = new double[entries];
  }

  /** The modulus of each entry, in an array that the next call overwrites. */
  public double[] sizes(double[] x) {
    if (complex) {
      for (int w = 0; w < sizes.length; w++) {
        sizes[w] = Math.sqrt(x[2 * w] * x[2 * w] + x[2 * w + 1] * x[2 * w + 1]);
      }
    } else {
      for (int w = 0; w < sizes.length; w++) {
        sizes[w] = Math.abs(x[w]);
      }
    }
    return sizes;
  }

  public double of(double[] x) {
    return Kernels.get().sum(sizes(x));
  }

  /** The largest modulus. */
  public double dual(double[] x) {
    return Kernels.get().maxAbs(complex ? sizes(x) : x);
  }

  /**
   * The soft threshold, in place.
   *
   * @return its divergence: for real entries, how many are left
   */
  public double shrink(double[] x, double threshold) {
    if (!complex) {
      long left = 0;
      for (int w = 0; w < x.length; w++) {
        double excess = Math.abs(x[w]) - threshold;
        x[w] = Math.copySign(0.5 * (excess + Math.abs(excess)), x[w]); // max(excess, 0)
        left += -Double.doubleToRawLongBits(Math.abs(x[w])) >>> 63;
      }
      return (double) left;
    }
    sizes(x);
    double divergence = 0;
    for (int w = 0; w < sizes.length; w++) {
      double kept = sizes[w] > threshold ? 1 - threshold / sizes[w] : 0;
      x[2 * w] *= kept;
      x[2 * w + 1] *= kept;
      divergence += kept > 0 ? 1 + kept : 0;
    }
    return divergence;
  }

  /**
   * Multiplies d, in place, by the derivative of the soft threshold at x. An entry that is kept
   * passes on a move along itself in full, and a move across itself in part.
   */
  public void differentiateShrink(double[] x, double threshold, double[] d) {
    int parts = x.length / sizes.length;
    sizes(x);
    for (int w = 0; w < sizes.length; w++) {
      double kept = 0;
      double along = 0;
      if (sizes[w] > threshold) {
        kept = 1 - threshold / sizes[w];
        for (int i = parts * w; i < parts * (w + 1); i++) {
          along += x[i] * d[i];
        }
        along *= (1 - kept) / (sizes[w] * sizes[w]);
      }
      for (int i = parts * w; i < parts * (w + 1); i++) {
        d[i] = kept * d[i] + along * x[i];
      }
    }
  }

  /**
   * Projects onto the ball ‖x‖₁ ≤ radius, in place. That is a soft threshold, which Michelot's
   * iteration finds: it can only rise, so the entries below it drop out for good.
   */
  public void project(double[] x, double radius) {
    double sum = of(x);
    int count = sizes.length;
    double threshold = 0;
    for (int before = -1; count != before && count > 0 && sum > radius; ) {
      threshold = (sum - radius) / count;
      before = count;
      count = 0;
      for (int i = 0; i < before; i++) {
        double size = sizes[i];
        sizes[count] = size;
        count += (int) (Double.doubleToRawLongBits(threshold - size) >>> 63); // if size is above
      }
      sum = 0;
      for (int i = 0; i < count; i++) {
        sum += sizes[i];
      }
    }
    shrink(x, threshold);
  }
}
