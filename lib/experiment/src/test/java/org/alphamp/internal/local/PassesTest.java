package org.alphamp.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.alphamp.LargeFamilies;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.Rng;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.matrix.MeasurementMatrix;
import org.junit.jupiter.api.Test;

class PassesTest {
  /**
   * Where neighbouring columns are alike, their errors cancel. Mean field stalls if it counts their
   * whole variance as noise, and not only what the residual shows.
   */
  @Test
  void meanFieldAloneFindsNearlyAllOfASignalUnderCorrelatedColumns() {
    Scenario scenario = LargeFamilies.correlated(1000);
    Trial trial = scenario.trial(1, 0);
    MeasurementMatrix psi = trial.problem().matrix();
    Model model = Model.of(psi, psi, trial.problem().measurements(), scenario.prior());
    Belief prior = Beliefs.ofPrior(model);
    CouplingGraph graph = new CouplingGraph(model);
    MeanField field =
        new MeanField(model, graph, Priors.indices(model.alphabet(), prior.symbols()));
    BitSet all = new BitSet();
    all.set(0, 1000);
    all.stream().forEach(w -> field.setMarginal(w, prior.posterior(), w));

    new Passes(graph, 0, new double[1000], Rng.of(1, 0))
        .meanField(field, all, signal -> scenario.noiseVariance());
    int[] truth = Priors.indices(model.alphabet(), trial.signal());
    assertThat(IntStream.range(0, 1000).filter(w -> field.held[w] != truth[w]).count())
        .isLessThan(20);
  }
}
