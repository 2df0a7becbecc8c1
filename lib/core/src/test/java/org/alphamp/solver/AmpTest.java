package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import org.alphamp.Cases;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.Families;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class AmpTest {
  static Problem divergingCase() {
    JsonElement known = Cases.json("amp-diverges.json");
    return Problem.of(
            Matrices.randomDemodulator(102, Cases.vector(known, "chips")),
            Cases.vector(known, "v"),
            Prior.sparse(20.0 / 512, -1, 1))
        .withNoiseVariance(Cases.number(known, "noiseVariance"));
  }

  /** The mean square difference should fall like 1/W. */
  @Test
  void approachesAlgorithm1AsWGrows() {
    double small = distanceFromAlgorithm1(128, 40);
    double large = distanceFromAlgorithm1(2048, 3);
    assertThat(large).isLessThan(small / 8).isLessThan(1e-5);
  }

  private static double distanceFromAlgorithm1(int width, int trials) {
    Draws draws =
        Draws.paperRademacher().columns(width).rows(width * 2 / 5).sparsity(width / 25).noiseDb(14);
    double sum = 0;
    for (int n = 0; n < trials; n++) {
      Problem problem = draws.trial(1, n).problem();
      double[] edges = Solvers.algorithm1().iterations(4).solve(problem).estimate();
      double[] onsager = Solvers.amp().iterations(4).solve(problem).estimate();
      for (int w = 0; w < width; w++) {
        sum += Math.pow(edges[w] - onsager[w], 2);
      }
    }
    return sum / trials / width;
  }

  @Test
  void dampingTakesAnotherPathToTheSameFixedPoint() {
    Problem problem = Draws.paperRademacher().noiseDb(16).trial(1, 0).problem();
    Amp tight = Solvers.amp().tolerance(1e-9).iterations(500);
    Recovery plain = tight.solve(problem);
    Recovery damped = tight.damping(0.5).solve(problem);
    assertThat(damped.estimate()).containsExactly(plain.estimate(), within(1e-6));
    assertThat(damped.converged()).isTrue();
    assertThat(tight.damping(0.5).iterations(3).solve(problem).estimate())
        .isNotEqualTo(tight.iterations(3).solve(problem).estimate());
    refused(() -> tight.damping(0), "damping");
  }

  @Test
  void aBlowUpIsNamed() {
    Recovery recovery = Solvers.amp().solve(divergingCase());
    assertThat(recovery.stopReason()).isEqualTo(StopReason.DIVERGED);
    assertThat(recovery.probability(0, 1)).isCloseTo(10.0 / 512, within(1e-12));
  }

  @Test
  void recoversThroughMatricesThatAreNeverFormed() {
    Draws large = Draws.paperRademacher().columns(30_000).rows(12_000).sparsity(1170).noiseDb(25);
    for (MatrixFamily family :
        new MatrixFamily[] {MatrixFamily.demodulator(), MatrixFamily.subsampledDct()}) {
      Draw trial = large.matrix(family).trial(1, 0);
      assertThat(Solvers.amp().solve(trial.problem()).symbols()).isEqualTo(trial.signal());
      refused(() -> Solvers.algorithm1().solve(trial.problem()), "8.0 GB", "Solvers.amp()");
    }
  }

  @Test
  void singlePrecisionChangesNoDecision() {
    for (int n = 0; n < 60; n++) {
      Draws draws =
          Draws.paperRademacher()
              .matrix(MatrixFamily.gaussian())
              .noiseDb(n < 50 ? 10 + n / 5.0 : 30.0 * n - 1470);
      Problem stored = draws.trial(1, n).problem();
      MeasurementMatrix psi = stored.matrix();
      Problem exact =
          Problem.of(
                  Families.opaque(psi, psi, psi.columnNorms()),
                  stored.measurements(),
                  stored.prior())
              .withNoiseVariance(draws.noiseVariance());
      assertThat(Solvers.amp().solve(stored).symbols())
          .isEqualTo(Solvers.amp().solve(exact).symbols());
    }
  }
}
