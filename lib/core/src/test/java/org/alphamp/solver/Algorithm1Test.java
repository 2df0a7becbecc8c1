package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.List;
import org.alphamp.Cases;
import org.alphamp.Draws;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Algorithm1Test {
  static Problem problem(JsonElement known) {
    Prior prior = Prior.of(Cases.vector(known, "symbols"), Cases.vector(known, "prior"));
    return Problem.of(Matrices.of(Cases.matrix(known, "psi")), Cases.vector(known, "v"), prior)
        .withNoiseVariance(Cases.number(known, "noiseVariance"));
  }

  @ParameterizedTest
  @CsvSource({"0,1", "0,2", "0,8", "1,1", "1,2", "1,8"})
  void matchesTheKnownPosterior(int index, int passes) {
    JsonElement known = Cases.json("algorithm1.json").getAsJsonArray().get(index);
    double[][] expected = Cases.matrix(known.getAsJsonObject().get("posteriorAfter"), "" + passes);
    Recovery recovery = Solvers.algorithm1().iterations(passes).solve(problem(known));
    for (int w = 0; w < expected.length; w++) {
      assertThat(recovery.posterior(w)).containsExactly(expected[w], within(1e-9));
    }
    assertThat(recovery.probability(3, 1))
        .isEqualTo(recovery.posterior(3)[index == 0 ? 2 : 1]); // where +1 stands in each alphabet
  }

  @Test
  void reportsEachIterationAndWhyItStopped() {
    Problem problem = Draws.paperRademacher().trial(1, 0).problem();
    List<Recovery> seen = new ArrayList<>();
    Recovery last = Solvers.algorithm1().observe(seen::add).solve(problem);
    Recovery second = Solvers.algorithm1().iterations(2).solve(problem);
    assertThat(last.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(seen).hasSize(last.iterations()).endsWith(last);
    assertThat(second.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(seen.get(1).estimate()).isEqualTo(second.estimate());
    assertThat(Solvers.algorithm1().tolerance(0).solve(problem).iterations()).isEqualTo(50);
  }

  /**
   * A tolerance below 1e-6 asks for double precision. 128 × 511 is just below the size that uses
   * single.
   */
  @ParameterizedTest
  @CsvSource({
    "Rademacher, 205, 512, 0.04, 1, 14", "Rademacher, 128, 512, 0.02, 1e-9, 16",
        "Rademacher, 128, 511, 0.02, 1, 16",
    "demodulator, 206, 512, 0.04, 1, 17", "Gaussian, 301, 250, 0.9, 3e7, 12",
        "Gaussian, 205, 512, 0.04, 1, 200"
  })
  void singlePrecisionFollowsDouble(
      String family, int rows, int columns, double density, double amplitude, double db) {
    MatrixFamily matrices =
        switch (family) {
          case "Rademacher" -> MatrixFamily.rademacher();
          case "Gaussian" -> MatrixFamily.gaussian();
          default -> MatrixFamily.demodulator();
        };
    Draws draws =
        Draws.of(matrices, rows, columns, Prior.sparse(density, -amplitude, amplitude))
            .noiseDb(db - 20 * Math.log10(amplitude));
    for (int passes : new int[] {1, 2, 3, 12}) {
      Problem problem = draws.trial(2, passes).problem();
      Recovery single = Solvers.algorithm1().iterations(passes).tolerance(0).solve(problem);
      Recovery exact = Solvers.algorithm1().iterations(passes).tolerance(1e-300).solve(problem);
      assertThat(single.symbols()).isEqualTo(exact.symbols());
      for (int w = 0; w < columns; w++) {
        assertThat(single.posterior(w))
            .containsExactly(exact.posterior(w), within(rows * columns < 1 << 16 ? 1e-12 : 1e-5));
      }
    }
  }

  @Test
  void saysWhatItLacks() {
    Prior prior = Prior.sparse(0.5, 1);
    Problem scaled = Problem.of(Matrices.of(new double[][] {{1, 3}}), new double[1], prior);
    refused(() -> Solvers.algorithm1().solve(scaled.withNoiseVariance(1)), "column 1 has norm 3");
    Problem untold = Problem.of(Matrices.rademacher(2, 4, 1), new double[2], prior);
    refused(() -> Solvers.algorithm1().solve(untold), "needs the noise variance");
  }
}
