package org.alphamp.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.matrix.Matrices;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;

class ArrayViewTest {
  @Test
  void arraysShowTheirValuesAndLongOnesTheirEnds() {
    assertThat(ArrayView.text(new double[] {1, -0.123456})).isEqualTo("[1, -0.1235]");
    assertThat(ArrayView.text(IntStream.range(0, 100).toArray()))
        .isEqualTo("[0, 1, 2, 3, 4, 5, …, 94, 95, 96, 97, 98, 99] (100 values)");
    assertThat(ArrayView.text(new double[][] {{1, 2}, {3, 4}})).isEqualTo("[[1, 2],\n [3, 4]]");
  }

  @Test
  void whatTheLibraryKnowsToBeComplexShowsSo() {
    ComplexArrays.remember();
    double[] v =
        Matrices.of(new double[][] {{2}}).measure(new double[] {0.5, -0.5}, 0, new Random(1));
    assertThat(ArrayView.text(v)).isEqualTo("[1-1i]");
    assertThat(ArrayView.text(v.clone())).isEqualTo("[1, -1]");
    Recovery recovery =
        Solvers.auto()
            .solve(
                Problem.of(Matrices.of(new double[][] {{2}}), v, Prior.qam(4))
                    .withNoiseVariance(0.1));
    assertThat(ArrayView.text(recovery.symbols())).isEqualTo("[0.7071-0.7071i]");
  }
}
