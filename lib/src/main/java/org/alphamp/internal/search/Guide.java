package org.alphamp.internal.search;

import java.util.Arrays;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.kernel.DenseKernels;
import org.alphamp.internal.kernel.Kernels;

/**
 * The order in which a beam fixes the nodes, and what it expects of each given those before it.
 * Both come from the posterior under a Gaussian stand-in for the prior, which speaks for the nodes
 * that are still open. The order is that of a Cholesky factorisation that takes the surest node
 * first.
 */
public final class Guide {
  final int[] order;
  final double[][] lower; // for each real number in that order, its row of the factor
  final double[] deviations; // the factor's diagonal
  final double[] centre;
  final double[] standInMean;
  final double[] standInPrecision;

  /**
   * The posterior is N(centre, scale·covariance), and the covariance is laid out as a Gram matrix.
   * The order starts at the given node, unless that is −1.
   */
  public Guide(
      Choices choices,
      double[][] covariance,
      double scale,
      double[] centre,
      double[] standInMean,
      double[] standInPrecision,
      int first) {
    this.centre = centre;
    this.standInMean = standInMean;
    this.standInPrecision = standInPrecision;
    int parts = choices.parts();
    int size = parts * choices.nodes();
    order = new int[choices.nodes()];
    lower = new double[size][];
    deviations = new double[size];
    double[][] columns = new double[size][];
    double[] left = new double[size]; // each variance, given the nodes so far
    Arrays.setAll(left, i -> covariance[i][i]);
    double root = Math.sqrt(scale);
    for (int k = 0; k < size; k++) {
      Interrupts.poll();
      if (k % parts == 0) {
        order[k / parts] = k == 0 && first >= 0 ? first : surest(left, parts);
      }
      int i = parts * order[k / parts] + k % parts;
      double[] row = new double[DenseKernels.padded(k)];
      for (int j = 0; j < k; j++) {
        row[j] = columns[j][i];
      }
      double deviation = Math.sqrt(Math.max(left[i], 1e-15 * covariance[i][i]));
      double[] column = Arrays.copyOf(covariance[i], DenseKernels.padded(size));
      DenseKernels.get().subtractAll(columns, 0, k, row, column, 0, column.length);
      Kernels.get().affine(0, 1 / deviation, column, column);
      for (int j = 0; j < size; j++) {
        left[j] -= column[j] * column[j];
      }
      left[i] = Double.POSITIVE_INFINITY;
      columns[k] = column;
      Kernels.get().affine(0, root, row, row);
      lower[k] = row;
      deviations[k] = root * deviation;
    }
  }

  private static int surest(double[] left, int parts) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < left.length; i += parts) {
      double variance = left[i] + left[i + parts - 1];
      if (variance < least) {
        least = variance;
        best = i;
      }
    }
    return best / parts;
  }
}
