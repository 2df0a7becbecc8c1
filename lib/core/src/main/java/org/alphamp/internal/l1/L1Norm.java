package org.alphamp.internal.l1;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.model.Model;

/**
 * The ℓ1 norm and its operators. An entry counts by the 2-norm of its parts in all snapshots. It
 * holds a work array.
 */
public final class L1Norm {
  private final int parts;
  private final int group; // the real numbers of an entry
  private final double[] sizes;

  /** For so many entries of one or two parts each, in snapshots that lie one after another. */
  public L1Norm(int entries, int parts, int snapshots) {
    this.parts = parts;
    group = parts * snapshots;
    sizes = new double[entries];
  }

  /** The entry to which a place of the array belongs. */
  public int entryAt(int i) {
    return i / parts % sizes.length;
  }

  /** How many real numbers an entry has. */
  int group() {
    return group;
  }

  /** Where in the array one of those lies. */
  int place(int entry, int member) {
    return group == 1 ? entry : parts * (member / parts * sizes.length + entry) + member % parts;
  }

  /** The size of each entry, in an array that the next call overwrites. */
  public double[] sizes(double[] x) {
    if (group > 1) {
      products(x, x, sizes);
      for (int w = 0; w < sizes.length; w++) {
        sizes[w] = Math.sqrt(sizes[w]);
      }
    } else {
      for (int w = 0; w < sizes.length; w++) {
        sizes[w] = Math.abs(x[w]);
      }
    }
    return sizes;
  }

  public double of(double[] x) {
    return KERNELS.sum(sizes(x));
  }

  /** The largest modulus. */
  public double dual(double[] x) {
    return KERNELS.maxAbs(group > 1 ? sizes(x) : x);
  }

  /**
   * The soft threshold, in place.
   *
   * @return its divergence: for real entries, how many are left
   */
  public double shrink(double[] x, double threshold) {
    if (group == 1) {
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
      sizes[w] = kept;
      divergence += kept > 0 ? 1 + (group - 1) * kept : 0;
    }
    scale(x, sizes);
    return divergence;
  }

  /**
   * Multiplies d, in place, by the derivative of the soft threshold at x. An entry that is kept
   * passes on a move along itself in full, and a move across itself in part.
   */
  public void differentiateShrink(double[] x, double threshold, double[] d) {
    sizes(x);
    double[] along = new double[sizes.length];
    products(x, d, along);
    for (int w = 0; w < sizes.length; w++) {
      double kept = sizes[w] > threshold ? 1 - threshold / sizes[w] : 0;
      along[w] = sizes[w] > threshold ? along[w] * ((1 - kept) / (sizes[w] * sizes[w])) : 0;
      sizes[w] = kept;
    }
    double[] move = x.clone();
    scale(move, along);
    scale(d, sizes);
    KERNELS.addScaled(d, 1, move);
  }

  /** Writes a·b over the places of each entry. */
  private void products(double[] a, double[] b, double[] out) {
    Arrays.fill(out, 0);
    for (int first = 0; first < a.length; first += parts * out.length) {
      for (int i = 0; i < parts * out.length; i++) {
        out[i >> (parts - 1)] += a[first + i] * b[first + i];
      }
    }
  }

  private void scale(double[] x, double[] factors) {
    for (int first = 0; first < x.length; first += parts * factors.length) {
      for (int i = 0; i < parts * factors.length; i++) {
        x[first + i] *= factors[i >> (parts - 1)];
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

  /** The norm of a model's signals. */
  public static L1Norm of(Model model) {
    return new L1Norm(model.entries(), model.parts(), model.snapshots());
  }
}
