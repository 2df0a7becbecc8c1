package org.alphamp.internal.search;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.alphamp.internal.Rng;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.CentredQuadratic;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

/** A beam that resamples, beside enumeration of twelve signs in heavy noise. */
class ParticlesTest {
  private static final MeasurementMatrix PSI = Matrices.gaussian(8, 12, 1);
  private static final Alphabet SIGNS = Prior.uniform(-1, 1);
  private static final double NOISE = 1;
  private static final Model MODEL =
      Model.of(PSI, PSI, PSI.measure(SIGNS.draw(12, new Random(1)), NOISE, new Random(2)), SIGNS)
          .withNoiseVariance(NOISE);

  private static Particles search(int width, ToDoubleFunction<int[]> correction, Rng random) {
    Tree tree = new Tree(new CentredQuadratic(MODEL), NOISE);
    return new Particles(tree, width, List.of(), false, correction, random);
  }

  /** The likeliest 32 of the 4096 signals alone would be far too sure. */
  @Test
  void aNarrowBeamIsRightOnAverage() {
    double[] mean = new double[12];
    Rng random = Rng.of(1, 0);
    for (int run = 0; run < 400; run++) {
      Coverage coverage = search(32, signal -> 0, random).coverage;
      assertThat(coverage.missed()).isGreaterThan(0.3);
      KERNELS.addScaled(mean, 1.0 / 400, coverage.found().posterior()[0]);
    }
    // A run's deviation is under 0.1, so this is four standard errors.
    assertThat(mean).containsExactly(Enumeration.of(MODEL).posterior()[0], within(0.02));
  }

  @Test
  void aBeamWithRoomForAllIsExactUnderTheCorrectedLikelihood() {
    ToDoubleFunction<int[]> halvesTheNoise =
        signal ->
            MODEL.logPosterior(MODEL.signal(signal), NOISE / 2)
                - MODEL.logPosterior(MODEL.signal(signal), NOISE);
    Coverage coverage = search(4096, halvesTheNoise, Rng.of(1, 0)).coverage;
    assertThat(coverage.missed()).isZero();
    assertThat(coverage.found().posterior()[0])
        .containsExactly(
            Enumeration.of(MODEL.withNoiseVariance(NOISE / 2)).posterior()[0], within(1e-8));
  }
}
