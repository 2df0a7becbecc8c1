package org.alphamp.internal.search;

import static org.alphamp.internal.kernel.KernelChoice.DENSE;
import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.stream.IntStream;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.kernel.DenseKernels;
import org.alphamp.internal.passing.GaussianSites;

/**
 * The order in which a beam fixes the nodes, and what it expects of each given those before it.
 * Both come from the posterior under a Gaussian site for the prior, which speaks for the nodes that
 * are still open. The order is that of a Cholesky factorisation that takes the surest node first.
 */
final class Guide {
  final int[] order;
  final double[][] lower; // for each real number in that order, its row of the factor
  final double[] deviations; // the factor's diagonal
  final double[] centre;
  final double[] siteMean;
  final double[] sitePrecision;

  /** The order starts at the given node, unless that is −1. */
  Guide(Choices choices, GaussianSites.Posterior posterior, int first) {
    centre = posterior.centre();
    siteMean = posterior.siteMean();
    sitePrecision = posterior.sitePrecision();
    double[][] covariance = posterior.covariance();
    int parts = choices.parts();
    int size = parts * choices.nodes();
    order = new int[choices.nodes()];
    lower = new double[size][];
    deviations = new double[size];
    int padded = DenseKernels.padded(size);
    double[][] columns = new double[size][]; // of the factor, with their entries in the new order
    int[] indices = IntStream.range(0, size).toArray(); // those from k on are still open
    // Each variance, given the nodes so far.
    double[] left = Vectors.of(size, i -> covariance[i][i]);
    double root = Math.sqrt(posterior.scale());
    for (int k = 0; k < size; k++) {
      Interrupts.poll();
      if (k % parts == 0) {
        int next = k == 0 && first >= 0 ? parts * first : surest(left, k, parts);
        order[k / parts] = indices[next] / parts;
        for (int part = 0; part < parts; part++) {
          exchange(k + part, next + part, indices, left, columns, k);
        }
      }
      double[] row = new double[DenseKernels.padded(k)];
      for (int j = 0; j < k; j++) {
        row[j] = columns[j][k];
      }
      double[] own = covariance[indices[k]];
      double deviation = Math.sqrt(Math.max(left[k], 1e-15 * own[indices[k]]));
      double[] column = new double[padded];
      for (int j = k + 1; j < size; j++) {
        column[j] = own[indices[j]];
      }
      int start = k - k % DenseKernels.PAD;
      DENSE.subtractAll(columns, 0, k, row, column, start, padded);
      double inverse = 1 / deviation;
      for (int j = k + 1; j < size; j++) {
        column[j] *= inverse;
        left[j] -= column[j] * column[j];
      }
      columns[k] = column;
      KERNELS.affine(0, root, row, row);
      lower[k] = row;
      deviations[k] = root * deviation;
    }
  }

  /**
   * What the costs at this depth leave out of the logarithm of a mass, because it is the same for
   * all paths: the normalising constants of the node's conditional density and of its site.
   */
  double logNormaliser(int depth, int parts) {
    double ratio = 1;
    for (int part = 0; part < parts; part++) {
      double deviation = deviations[parts * depth + part];
      ratio *= deviation * deviation * sitePrecision[parts * order[depth] + part];
    }
    return -Math.log(ratio) / 2;
  }

  /** The place of the open node with the least variance. */
  private static int surest(double[] left, int from, int parts) {
    int best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < left.length; i += parts) {
      double variance = left[i] + left[i + parts - 1];
      if (variance < least) {
        least = variance;
        best = i;
      }
    }
    return best;
  }

  /** Swaps two open indices, so that the open ones stay together and only they are worked on. */
  private static void exchange(
      int a, int b, int[] indices, double[] left, double[][] columns, int count) {
    int place = indices[a];
    indices[a] = indices[b];
    indices[b] = place;
    swap(left, a, b);
    for (int j = 0; j < count; j++) {
      swap(columns[j], a, b);
    }
  }

  private static void swap(double[] values, int a, int b) {
    double value = values[a];
    values[a] = values[b];
    values[b] = value;
  }
}
