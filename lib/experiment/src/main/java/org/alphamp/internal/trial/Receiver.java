package org.alphamp.internal.trial;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.alphamp.internal.Checks;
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

  public boolean isQuantised() {
    return bits > 0 || fixed != null;
  }

  /** The quantiser for values of this variance, if there is one. */
  Optional<Quantiser> quantiser(DoubleSupplier variance) {
    return bits > 0
        ? Optional.of(Quantiser.forVariance(bits, variance.getAsDouble()))
        : Optional.ofNullable(fixed);
  }

  /** What a solver is told of these noisy values, one array for each snapshot. */
  Problem read(MeasurementMatrix psi, double[][] values, Prior prior, double noise) {
    Optional<Quantiser> quantiser = quantiser(() -> SignalPower.ofIndependent(psi, prior) + noise);
    double[][] read =
        quantiser
            .map(q -> Arrays.stream(values).map(q::quantise).toArray(double[][]::new))
            .orElse(values);
    Problem problem =
        (snapshots == 1 ? Problem.of(psi, read[0], prior) : Problem.ofSnapshots(psi, read, prior))
            .withNoiseVariance(noise);
    return quantiser.map(problem::withQuantiser).orElse(problem);
  }

  /** Empty for one exact snapshot, and otherwise each setting after a comma. */
  @Override
  public String toString() {
    return (snapshots > 1 ? ", " + snapshots + " snapshots" : "")
        + (bits > 0 ? ", " + bits + "-bit readings" : fixed != null ? ", " + fixed : "");
  }
}
