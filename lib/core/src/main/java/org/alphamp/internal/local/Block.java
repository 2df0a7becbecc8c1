package org.alphamp.internal.local;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.channel.OutputChannel;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Model;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;

/**
 * Some entries as a problem of their own. The entries outside are taken off v at their means, and
 * their variances count as more noise in the rows that they touch.
 *
 * <p>A beam needs Gaussian noise, so each row is replaced by the Gaussian one that has the same
 * score and information, as in expectation propagation, and is scaled to noise of variance 1.
 */
final class Block {

  /** A row with less information is given this much (tuned), so that its Gaussian has a mean. */
  private static final double LEAST_INFORMATION = 0.02;

  /**
   * The true rows rule out most of what a beam expects of the paths that it drops. So the signals
   * that it finds count this much more. It is tuned on yes-or-no pools and two-bit readings.
   */
  private static final double OVERSTATED = 20;

  final Model gaussian;
  private final OutputChannel channel;
  private final int[] rows;
  private final double[] target; // v, less what the outside predicts
  private final double[] noises; // σ², and the variance of that prediction
  private final double[] scales;
  private double logEvidence; // of the true rows over that of their replacements

  /**
   * Cuts a block out of a field.
   *
   * @param reach the share of the members that is taken to be unknown where the rows are matched: 1
   *     for a match under the prior, and less for one that holds only near the field's own signal
   */
  Block(MeanField field, int[] members, double reach) {
    Model model = field.model;
    channel = model.channel();
    int[] unknowns = Vectors.unknowns(members, model.parts());
    Prior prior = model.priorOf(members);
    Priors.Marginals marginals = Priors.marginals(prior, unknowns.length);
    double[] mean = marginals.mean();
    double[] ownMean = Vectors.at(field.mean, unknowns);
    double[] ownVariance = Vectors.at(field.variance, unknowns);
    KERNELS.combine(reach, mean, 1 - reach, ownMean, mean);

    rows = field.graph.psi.rowsOf(unknowns);
    double[][] block = field.graph.psi.part(rows, unknowns);
    target = new double[rows.length];
    noises = new double[rows.length];
    scales = new double[rows.length];
    double[] v = new double[block.length];
    double[] squares = new double[unknowns.length];
    for (int k = 0; k < rows.length; k++) {
      double[] row = block[k];
      Arrays.setAll(squares, c -> row[c] * row[c]);
      target[k] = field.residual[rows[k]] + KERNELS.dot(row, ownMean);
      double outside = Math.max(0, field.spread[rows[k]] - KERNELS.dot(squares, ownVariance));
      noises[k] = field.noise + field.spreadFactor * outside;
      v[k] = match(k, KERNELS.dot(row, mean), reach * KERNELS.dot(squares, marginals.variance()));
      KERNELS.affine(0, scales[k], row, row);
    }
    MeasurementMatrix psi = Matrices.of(block);
    Model part = Model.of(psi, psi, v, prior).withNoiseVariance(1);
    // K binds only a block that holds every entry.
    boolean counts = members.length == model.entries() && model.countsNonZeros();
    gaussian = counts ? part.withSparsity(model.sparsity().getAsInt()) : part;
  }

  /**
   * Finds a row's scale and returns its scaled measurement, if the block adds N(mean, variance).
   */
  private double match(int k, double mean, double variance) {
    double all = noises[k] + variance;
    var moments = channel.moments(rows[k], target[k] - mean, all);
    double information = Math.min(1, Math.max(LEAST_INFORMATION, moments.information()));
    scales[k] = Math.sqrt(information / (noises[k] + variance * (1 - information)));
    if (!channel.isGaussian()) {
      logEvidence +=
          channel.logLikelihood(rows[k], target[k] - mean, all)
              + Math.log1p(scales[k] * scales[k] * variance) / 2
              + moments.score() * moments.score() / (2 * information);
    }
    return scales[k] * (mean + moments.score() * Math.sqrt(all) / information);
  }

  /** ln of the true likelihood of the members' symbols over that of the Gaussian rows. */
  double correction(int[] symbols) {
    if (channel.isGaussian()) {
      return 0;
    }
    double[] z = gaussian.matrix().apply(gaussian.signal(symbols));
    double[] v = gaussian.measurements();
    double sum = Math.log(OVERSTATED) - logEvidence;
    for (int k = 0; k < rows.length; k++) {
      sum += channel.logLikelihood(rows[k], target[k] - z[k] / scales[k], noises[k]);
      sum += (v[k] - z[k]) * (v[k] - z[k]) / 2;
    }
    return sum;
  }
}
