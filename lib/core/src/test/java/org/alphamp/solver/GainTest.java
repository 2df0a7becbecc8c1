package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.reduction.Gain;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class GainTest {
  private static final Solver LEARNER = Solvers.auto().learnGain();

  /** Asserts that the gain is found, with every symbol. */
  private static void finds(
      MeasurementMatrix psi, Alphabet prior, double size, double angle, double noise, long seed) {
    Random random = new Random(seed);
    double[] gain =
        Arrays.copyOf(
            new double[] {size * Math.cos(angle), size * Math.sin(angle)}, Priors.parts(prior));
    double[] b = prior.draw(psi.columns() / gain.length, random);
    double[] sent = b.clone();
    Gain.multiply(sent, gain);
    Recovery recovery =
        LEARNER.solve(
            Problem.of(psi, psi.measure(sent, noise, random), prior).withNoiseVariance(noise));
    assertThat(recovery.gain()).containsExactly(gain, within(0.04 * size));
    assertThat(recovery.symbols()).isEqualTo(b);
  }

  @Property(tries = 10, seed = "1")
  void aFineAlphabetHasManyGainsThatNearlyFit(
      @ForAll @DoubleRange(min = 0.5, max = 2) double size,
      @ForAll @IntRange(max = 1000) int seed) {
    finds(Matrices.gaussian(60, 30, seed), Prior.pam(16), size, 0, 1e-5, seed);
  }

  @Property(tries = 10, seed = "1")
  void thePhaseIsTheOneNearestZero(
      @ForAll @DoubleRange(min = -0.95, max = 0.95) double share,
      @ForAll @IntRange(max = 1000) int seed) {
    MeasurementMatrix psi = Matrices.complexGaussian(48, 24, seed);
    finds(psi, Prior.qam(4), 0.6, share * Math.PI / 4, 1e-4, seed);
    finds(psi, Prior.psk(8), 1.7, share * Math.PI / 8, 1e-4, seed);
  }

  @Test
  void aPilotSettlesThePhase() {
    Alphabet pilot =
        Prior.qam(4).perEntry(Vectors.table(24, 4, (w, s) -> w > 0 ? 0.25 : s == 0 ? 1 : 0));
    finds(Matrices.complexGaussian(48, 24, 1), pilot, 1, 2.5, 1e-4, 1);
  }

  /** At a gain of 1, a denser signal fits v too. */
  @Test
  void theFirstGainThatFitsNeedNotBeRight() {
    finds(Matrices.conditioned(60, 100, 100, 0), Prior.sparse(0.2, -1, 1), 1.5, 0, 3e-3, 3);
  }
}
