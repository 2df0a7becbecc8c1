package org.alphamp.internal.denoiser;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.PlanarMoments;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.SpikeAndSlab;

/**
 * The sizes against which message passing measures "small", so that neither scaling a problem nor
 * moving its symbols far from 0 changes a decision.
 *
 * @param amplitude the prior's root mean square, or its deviation if it lies far out
 */
public record Scales(double amplitude, boolean farOut) {
  public static Scales of(Prior prior) {
    double power = Checks.nonNegative("the prior's mean square", prior.power());
    PlanarMoments shape = shape(prior);
    return shape.farOut()
        ? new Scales(Math.sqrt(shape.along() + shape.across()), true)
        : new Scales(power > 0 ? Math.sqrt(power) : 1, false);
  }

  /** The amplitude of those entries that are not zero, as far as the prior says. */
  public static double ofNonZeros(Prior prior) {
    double density = Capabilities.split(prior).map(SpikeAndSlab::density).orElse(1.0);
    return of(prior).amplitude / Math.sqrt(Math.max(1e-9, density));
  }

  public static PlanarMoments shape(Prior prior) {
    Alphabet alphabet = Capabilities.alphabet(prior).orElse(null);
    if (alphabet != null) {
      return PlanarMoments.of(alphabet.symbols(), alphabet.probabilities());
    }
    int parts = Priors.parts(prior);
    Priors.Marginals own = Priors.marginals(Capabilities.independent(prior), parts);
    double[] variance = own.variance();
    Arrays.sort(variance);
    return new PlanarMoments(
        KERNELS.dot(own.mean(), own.mean()), 0, variance[parts - 1], parts == 2 ? variance[0] : 0);
  }

  /** The squared distance from an alphabet's first symbol to the nearest other, or else 0. */
  public static double leastSquaredDistance(Alphabet alphabet) {
    double[] x = alphabet.symbols();
    int parts = Priors.parts(alphabet);
    return IntStream.range(1, alphabet.size())
        .mapToDouble(s -> Math.hypot(x[parts * s] - x[0], parts == 1 ? 0 : x[2 * s + 1] - x[1]))
        .map(distance -> distance * distance)
        .min()
        .orElse(0);
  }

  /** A floor under the variance of an entry, which lets σ² be 0. */
  public double leastVariance() {
    return (farOut ? 1e-12 : 1e-20) * amplitude * amplitude;
  }

  /** The largest move of an entry, or of the effective noise's deviation, against the signal. */
  public double change(double[] before, double[] after, double etaBefore, double etaAfter) {
    return change(KERNELS.maxDistance(before, after), KERNELS.maxAbs(after), etaBefore, etaAfter);
  }

  /** The same from the largest move and the largest entry. */
  public double change(double move, double largest, double etaBefore, double etaAfter) {
    double noiseMove = Math.abs(Math.sqrt(etaAfter) - Math.sqrt(etaBefore));
    return Math.max(move, noiseMove) / Math.max(amplitude, farOut ? 0 : largest);
  }
}
