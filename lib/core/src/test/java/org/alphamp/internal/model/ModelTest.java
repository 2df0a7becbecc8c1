package org.alphamp.internal.model;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.internal.channel.GaussianLikelihood;
import org.alphamp.internal.channel.ImpulsiveLikelihood;
import org.alphamp.internal.channel.OutputChannel;
import org.alphamp.internal.channel.QuantisedLikelihood;
import org.alphamp.internal.posterior.ExactlyK;
import org.alphamp.internal.reduction.Subproblem;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;

/** The parts of a model, each against its own definition. */
class ModelTest {
  /** With ℓ = ln p(v | z), the shift is σ ∂ℓ/∂z and the certainty is −σ² ∂²ℓ/∂z². */
  @Property(seed = "1")
  void aChannelsMomentsAreTheDerivativesOfItsLogLikelihood(
      @ForAll @DoubleRange(min = -3, max = 3) double residual,
      @ForAll @DoubleRange(min = 0.2, max = 2) double deviation) {
    double variance = deviation * deviation;
    double step = 1e-2 * deviation;
    for (OutputChannel channel :
        List.of(
            GaussianLikelihood.INSTANCE,
            new ImpulsiveLikelihood(0.1, 4, 0.1),
            new QuantisedLikelihood(Quantiser.uniform(2, 1), new double[] {0.5}, 1),
            new QuantisedLikelihood(Quantiser.uniform(2, 1), new double[] {-1.5}, 1))) {
      double below = channel.logLikelihood(0, residual + step, variance);
      double middle = channel.logLikelihood(0, residual, variance);
      double above = channel.logLikelihood(0, residual - step, variance);
      OutputChannel.OutputMoments moments = channel.moments(0, residual, variance);
      assertThat(moments.score()).isCloseTo((above - below) / 2e-2, within(1e-3));
      assertThat(moments.information())
          .isCloseTo((2 * middle - above - below) / 1e-4, within(1e-2));
    }
  }

  @Property(seed = "2")
  void conditioningOnKAgreesWithASumOverAllSupports(
      @ForAll long seed, @ForAll @IntRange(max = 8) int count) {
    double[] odds = new Random(seed).doubles(8, -6, 6).map(Math::exp).toArray();
    double[] active = new double[odds.length];
    double total = 0;
    for (int support = 0; support < 1 << odds.length; support++) {
      int[] members = BitSet.valueOf(new long[] {support}).stream().toArray();
      double weight =
          Arrays.stream(members)
              .mapToDouble(w -> odds[w])
              .reduce(members.length == count ? 1 : 0, (a, b) -> a * b);
      total += weight;
      Arrays.stream(members).forEach(w -> active[w] += weight);
    }
    KERNELS.affine(0, 1 / total, active, active);
    assertThat(ExactlyK.activity(odds, count)).containsExactly(active, within(1e-9));
  }

  @Property(seed = "3", tries = 20)
  void aModelOfSomeEntriesLeavesTheResidualOfTheWhole(@ForAll long seed) {
    Alphabet prior = Prior.qam(16);
    MeasurementMatrix psi = Matrices.complexGaussian(5, 4, seed);
    Random random = new Random(seed);
    Model model = Model.of(psi, psi, psi.measure(prior.draw(4, random), 1, random), prior);
    double[] x = prior.draw(4, random);
    assertThat(
            Subproblem.conditioned(model, x, new int[] {1, 3})
                .residual(new double[] {x[2], x[3], x[6], x[7]}))
        .containsExactly(model.residual(x), within(1e-12));
  }
}
