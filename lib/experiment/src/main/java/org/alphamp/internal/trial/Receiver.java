package org.alphamp.internal.trial;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.alphamp.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * How a scenario's measurements are taken.
 *
 * @param bits of a uniform quantiser that is fitted to each trial's matrix, or 0
 * @param fixed a quantiser that is the same in every trial
 */
public record Receiver(int snapshots, int bits, @Nullable Quantiser fixed) {
  public static final Receiver PLAIN = new Receiver(1, 0, null);

  public Receiver {
    Checks.size("the number of snapshots", snapshots);
  }

  /** The quantiser for values of this variance, if there is one. */
  Optional<Quantiser> quantiser(DoubleSupplier variance) {
    return bits > 0
        ? Optional.of(Quantiser.forVariance(bits, variance.getAsDouble()))
        : Optional.ofNullable(fixed);
  }

  /** What a solver is told of these noisy values, one array for each snapshot. */
  Problem read(MeasurementMatrix psi, double[][] values, Prior prior, double noise) {
    Optional<Quantiser> quantiser = quantiser(() -> signalVariance(psi, prior) + noise);
    double[][] read =
        quantiser
            .map(q -> Arrays.stream(values).map(q::quantise).toArray(double[][]::new))
            .orElse(values);
    Problem problem =
        (snapshots == 1 ? Problem.of(psi, read[0], prior) : Problem.ofSnapshots(psi, read, prior))
            .withNoiseVariance(noise);
    return quantiser.map(problem::withQuantiser).orElse(problem);
  }

  /**
   * The mean square of a real measurement without noise. For entries that have a mean, the product
   * with that counts as it is.
   */
  private static double signalVariance(MeasurementMatrix psi, Prior prior) {
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    double[] norms = form.columnNorms();
    Priors.Marginals own = Priors.marginals(prior, norms.length);
    double spread =
        IntStream.range(0, norms.length)
            .mapToDouble(w -> norms[w] * norms[w] * own.variance()[w])
            .sum();
    return (spread + Arrays.stream(form.apply(own.mean())).map(z -> z * z).sum()) / form.rows();
  }

  /** Empty for one exact snapshot, and otherwise each setting after a comma. */
  @Override
  public String toString() {
    return (snapshots > 1 ? ", " + snapshots + " snapshots" : "")
        + (bits > 0 ? ", " + bits + "-bit readings" : fixed != null ? ", " + fixed : "");
  }
}
