package org.alphamp.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.alphamp.internal.Vectors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class SwapSearchTest {
  /**
   * Columns 0 and 1 are nearly equal. The first fits v a little better, but its prior is far less.
   */
  @Test
  void aSwapThatOnlyThePriorFavoursIsMade() {
    int entries = 12;
    double[][] rows = Vectors.table(entries, entries, (r, w) -> r == w ? 1 : 0);
    rows[0][1] = 1;
    rows[1][1] = 0.05;
    MeasurementMatrix psi = Matrices.of(rows);
    double[][] chances =
        Vectors.table(entries, 2, (w, s) -> Math.abs(1 - s - (w == 1 ? 0.5 : 0.01)));
    double[] v = Vectors.of(entries, r -> r == 0 ? 1 : 0);
    Model model =
        Model.of(psi, psi, v, Prior.uniform(0, 1).perEntry(chances))
            .withNoiseVariance(0.01)
            .withSparsity(1);
    double[] active = Vectors.of(entries, w -> w == 0 ? 0.6 : w == 1 ? 0.4 : 1e-9 * w);
    Belief held =
        Beliefs.ofPosterior(model, new double[][] {Vectors.map(active, p -> 1 - p), active});

    assertThat(SwapSearch.settle(held).symbols())
        .isEqualTo(Enumeration.of(model).symbols())
        .isNotEqualTo(held.symbols());
  }
}
