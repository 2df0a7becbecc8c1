package org.alphamp.internal.sampling;

import java.util.OptionalInt;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;

/**
 * One trial of v = Ψb + n, but for the draw of its noise.
 *
 * @param psi in the real form that multiplies b
 * @param noise σ², which must be positive
 * @param sparsity K, if it is fixed and the solvers know it
 * @param b the signal, which {@link TinyProposal} may draw again in place
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Transmission(
    MeasurementMatrix psi, Alphabet alphabet, double noise, OptionalInt sparsity, double[] b) {
  int parts() {
    return Priors.parts(alphabet);
  }

  /** The index in the alphabet of each entry of b. */
  int[] indices() {
    return Priors.indices(alphabet, b);
  }

  /** Whether K tells a solver anything, which it does not if no entry can be zero. */
  boolean countsNonZeros() {
    return sparsity.isPresent() && alphabet.density() < 1;
  }
}
