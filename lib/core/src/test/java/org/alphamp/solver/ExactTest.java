package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.Cases;
import org.alphamp.Draws;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.ExactlyK;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class ExactTest {
  @Test
  void matchesTheKnownPosterior() {
    JsonElement known = Cases.json("algorithm1.json").getAsJsonArray().get(1);
    double[][] expected = Cases.matrix(known, "exactPosterior");
    Recovery recovery = Solvers.exact().solve(Algorithm1Test.problem(known));
    for (int w = 0; w < expected.length; w++) {
      assertThat(recovery.posterior(w)).containsExactly(expected[w], within(1e-9));
    }
  }

  @Test
  void refusesWhatWouldNeverEnd() {
    refused(
        () -> Solvers.exact().solve(Draws.paperRademacher().trial(1, 0).problem()),
        "signals",
        "auto()");
  }

  /** With orthogonal columns the entries are independent but for K, so conditioning is exact. */
  @Property(seed = "1", tries = 60)
  void conditioningOnKEqualsEnumeration(
      @ForAll long seed,
      @ForAll @IntRange(max = 8) int k,
      @ForAll @DoubleRange(max = 16) double db) {
    Prior prior = Prior.of(new double[] {1, 0, -2}, new double[] {0.2, 0.7, 0.1});
    Problem problem =
        Draws.of(MatrixFamily.subsampledDct(), 8, 8, prior).noiseDb(db).trial(seed, 0).problem();
    double[] eta = new double[8];
    Arrays.fill(eta, problem.noiseVariance().orElseThrow());
    double[] mu = problem.matrix().applyTransposed(problem.measurements());
    double[][] conditioned =
        ExactlyK.condition(Beliefs.ofEvidence(problem.withSparsity(k).model(), mu, eta))
            .posterior();
    Recovery exact = Solvers.exact().solve(problem.withSparsity(k));
    for (int w = 0; w < 8; w++) {
      for (int s = 0; s < 3; s++) {
        assertThat(conditioned[s][w]).isCloseTo(exact.posterior(w)[s], within(1e-9));
      }
    }
  }

  @Property(seed = "2", tries = 30)
  void conditionedChancesAddUpToK(
      @ForAll long seed,
      @ForAll @IntRange(max = 3000) int k,
      @ForAll @IntRange(max = 290) int spread) {
    double[] odds = new Random(seed).doubles(3000, -1, 1).map(u -> Math.exp(spread * u)).toArray();
    double[] chances = ExactlyK.activity(odds, k);
    boolean tiltAlone = Arrays.stream(chances).map(p -> Math.min(p, 1 - p)).sum() > 190;
    assertThat(Arrays.stream(chances).sum()).isCloseTo(k, within(tiltAlone ? 0.5 : 1e-8));
  }
}
