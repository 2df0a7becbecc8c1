package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private static final MeasurementMatrix PSI = Matrices.rademacher(2, 3, 1);
  private static final Prior PRIOR = Prior.sparse(0.5, -1, 1);
  private static final Problem PROBLEM = Problem.of(PSI, new double[2], PRIOR);

  @Test
  void badInputNamesItsCause() {
    refused(() -> Problem.of(PSI, new double[3], PRIOR), "3 entries", "2 rows", "transposed");
    refused(() -> Problem.of(PSI, new double[] {0, Double.NaN}, PRIOR), "v[1]", "NaN");
    refused(() -> PROBLEM.withNoiseVariance(-1), "noise variance", "negative");
    refused(() -> PROBLEM.withNoiseVariance(1 / 0.0), "finite");
    refused(() -> PROBLEM.withSparsity(4), "3 entries");
    refused(() -> Solvers.algorithm1().iterations(0), "iterations");
  }

  @Test
  void anOwnSolversEstimateIsCheckedAndRounded() {
    Recovery recovery = Recovery.of(PROBLEM, new double[] {0.4, -0.6, 7});
    assertThat(recovery.symbols()).containsExactly(0, -1, 1);
    assertThatIllegalStateException()
        .isThrownBy(() -> recovery.probability(0, 1))
        .withMessageContaining("no posterior");
    refused(() -> Recovery.of(PROBLEM, new double[] {0, 0, Double.NaN}), "estimate[2]");
  }

  @Test
  void aProbabilityIsOnlyGivenForWhatExists() {
    Recovery recovery = Solvers.algorithm1().solve(PROBLEM.withNoiseVariance(1));
    refused(() -> recovery.probability(0, 2), "not a symbol");
    refused(() -> recovery.probability(3, 1), "no entry 3");
  }
}
