package org.alphamp.internal.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.alphamp.internal.Cache;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.tally.Sums;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;

/**
 * E‖Ψb‖² for each real measurement, over the matrices and the signals of a scenario. It decides the
 * draws of a scenario that is set by its signal-to-noise ratio, so the method must never change.
 */
public record SignalPower(
    MatrixFamily family, int rows, int columns, Prior prior, OptionalInt sparsity) {
  /** The relative standard error at which the draws end. Derived: it is 0.01 dB. */
  private static final double PRECISION = 0.0023;

  /** Bounds the draws by the entries of their matrices. Tuned to take a second at most. */
  private static final double MOST_ENTRIES = 5e7;

  private static final Cache<MatrixFamily, Map<Object, Double>> KNOWN = new Cache<>();

  /** It has four digits, so that another processor's rounding does not show. */
  public double value() {
    return KNOWN
        .get(family, ConcurrentHashMap::new)
        .computeIfAbsent(
            List.of(rows, columns, prior, sparsity),
            key -> Double.parseDouble(Text.number(sampled())));
  }

  private double sampled() {
    Sums sums = new Sums(0, 0, 0);
    int draws = 0;
    do {
      Interrupts.poll();
      Rng random = Rng.of(1, -1 - draws++);
      MeasurementMatrix psi = family.draw(rows, columns, random.nextLong());
      sums = sums.plus(Sums.of(ofIndependent(psi, prior) + fromCovariances(psi, random)));
    } while (draws < 4
        || (sums.relativeError(draws) * (1 + 8.0 / draws) > PRECISION // few draws can look alike
            && draws * (1e3 + (double) rows * columns) < MOST_ENTRIES));
    Checks.require(
        sums.total() > 0, "a signal-to-noise ratio needs a signal, but Ψb is 0 in this scenario");
    return sums.total() / draws;
  }

  /**
   * The power on one matrix if the entries are uncorrelated: (‖Ψm‖² + Σ n²τ)/R, for entries with
   * the means m and the variances τ, and columns of the norms n.
   */
  static double ofIndependent(MeasurementMatrix psi, Prior prior) {
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    Priors.Marginals own = Priors.marginals(prior, form.columns());
    return (diagonal(form, own.variance()) + energy(form.apply(own.mean()))) / form.rows();
  }

  /**
   * One draw of what the entries' covariances add. They have some only if a support or K ties them
   * together and their mean is not 0.
   */
  private double fromCovariances(MeasurementMatrix psi, Rng random) {
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    double[] mean = Priors.marginals(prior, form.columns()).mean();
    if (energy(mean) < 1e-12 * prior.power()
        || (sparsity.isEmpty() && !Capabilities.isCoupled(prior))) {
      return 0;
    }
    double[] b = TrialSource.drawSignal(prior, columns, sparsity, random);
    double[] offset = Vectors.of(b.length, w -> b[w] - mean[w]);
    double alone = diagonal(form, Vectors.map(offset, d -> d * d));
    return (energy(form.apply(offset)) - alone) / form.rows();
  }

  private static double diagonal(MeasurementMatrix form, double[] variances) {
    double[] norms = form.columnNorms();
    return IntStream.range(0, norms.length)
        .mapToDouble(w -> norms[w] * norms[w] * variances[w])
        .sum();
  }

  private static double energy(double[] values) {
    return Arrays.stream(values).map(z -> z * z).sum();
  }
}
