package org.alphamp.theory;

import java.util.List;
import java.util.OptionalInt;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.kernel.Odds;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.jspecify.annotations.Nullable;

/**
 * The problem that a prediction is about.
 *
 * @param norms a sample of the column norms
 * @param ratio R/W
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Setting(
    Prior prior,
    double[] norms,
    double ratio,
    double noise,
    @Nullable Quantiser quantiser,
    int snapshots) {
  // Both are tuned: the steps of a recursion, and the entries of a signal whose length is not
  // given.
  private static final int MOST_STEPS = 10_000;
  private static final int ENTRIES = 4096;

  Setting {
    Checks.positive("R/W", ratio);
    Checks.nonNegative("the noise variance", noise);
  }

  Setting with(@Nullable Quantiser reader, int count) {
    return new Setting(prior, norms, ratio, noise, reader, count);
  }

  /** Whether quadrature can take the prior, whose entries must be independent and the library's. */
  boolean isIntegrable() {
    return !Capabilities.isCoupled(prior) && !Component.of(prior).isEmpty();
  }

  IntegratedInput integrated() {
    int most = prior.isComplex() ? 48 : 128;
    List<Group> groups = Groups.of(Capabilities.independent(prior), norms, snapshots, most);
    return new IntegratedInput(groups, Priors.parts(prior));
  }

  /** For AMP that is told all this. */
  Recursion recursion() {
    GainClass.of(norms); // refuses a norm that no column has
    int period = Capabilities.sparse(prior).map(own -> own.support().period()).orElse(1);
    int entries =
        isIntegrable()
            ? Capabilities.alphabet(prior).map(own -> own.entries().orElse(1)).orElse(1)
            : period * (1 + (ENTRIES - 1) / period);
    int count = Capabilities.split(prior).isPresent() ? snapshots : 1;
    MeasurementMatrix psi =
        Matrices.forSignals(Matrices.of(new double[1][entries]), prior.isComplex());
    Model model =
        Model.of(psi, psi, new double[isIntegrable() ? psi.rows() : count * psi.rows()], prior)
            .withNoiseVariance(noise);
    Behaviour amp = new Behaviour(Behaviour.Method.AMP, model, Learning.NOTHING, MOST_STEPS);
    OutputSide output =
        quantiser == null
            ? OutputSide.gaussian(amp, ratio, noise)
            : OutputSide.quantised(quantiser, ratio, noise);
    if (isIntegrable()) {
      return new Recursion(integrated(), output, true, MOST_STEPS);
    }
    Rng random = Rng.of(0, -3);
    double[] placed =
        Odds.spread(
            Vectors.of(entries, w -> norms[random.nextInt(norms.length)]),
            model.parts(),
            model.matrix().columns());
    InputSide input =
        new SampledInput(
            amp, prior, own -> signal(entries, OptionalInt.empty(), count, own), placed);
    return new Recursion(input, output, false, MOST_STEPS / 20);
  }

  /** So many snapshots on one support. */
  double[] signal(int entries, OptionalInt nonZeros, int count, Rng random) {
    double[] first =
        nonZeros.isPresent()
            ? prior.drawSparse(entries, nonZeros.getAsInt(), random)
            : prior.draw(entries, random);
    return Vectors.joined(count, l -> l == 0 ? first : Priors.onSameSupport(first, prior, random));
  }
}
