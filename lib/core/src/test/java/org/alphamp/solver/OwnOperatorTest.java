package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A user's own matrix is neither trusted blindly nor harmed. */
class OwnOperatorTest {
  private static final MeasurementMatrix PSI = Matrices.gaussian(12, 16, 1);
  private static final Draw TRIAL =
      Draws.of(MatrixFamily.fixed(PSI), 12, 16, Prior.uniform(-1, 1))
          .sparsity(2)
          .noiseDb(40)
          .trial(1, 0);

  private static class Own implements MeasurementMatrix {
    @Override
    public int rows() {
      return 12;
    }

    @Override
    public int columns() {
      return 16;
    }

    @Override
    public void apply(double[] x, double[] out) {
      PSI.apply(x, out);
    }

    @Override
    public void applyTransposed(double[] z, double[] out) {
      PSI.applyTransposed(z, out);
    }
  }

  private static Problem problem(MeasurementMatrix psi) {
    return Problem.of(psi, TRIAL.problem().measurements(), TRIAL.problem().prior())
        .withNoiseVariance(1e-4)
        .withSparsity(2);
  }

  private static MeasurementMatrix spoiled(BiConsumer<double[], double[]> spoil) {
    return new Own() {
      @Override
      public void applyTransposed(double[] z, double[] out) {
        super.applyTransposed(z, out);
        spoil.accept(z, out);
      }
    };
  }

  @Test
  void productsThatDisagreeAreRefused() {
    refused(
        () -> problem(spoiled((z, out) -> Arrays.setAll(out, w -> 1.001 * out[w]))),
        "not the transpose");
    refused(() -> problem(spoiled((z, out) -> out[3] += 0.01 * z[5])), "not the transpose");
    refused(() -> problem(spoiled((z, out) -> out[3] = Double.NaN)), "finite number");
    refused(() -> problem(spoiled((z, out) -> z[0] = 0)), "changes its input");
    Problem single = problem(spoiled((z, out) -> Arrays.setAll(out, w -> (float) out[w])));
    assertThat(TRIAL.errors(Solvers.auto().solve(single))).isZero();
  }

  @Test
  void impossibleNormsAreRefused() {
    MeasurementMatrix psi =
        new Own() {
          @Override
          public double[] columnNorms() {
            return DoubleStream.generate(() -> Double.NaN).limit(16).toArray();
          }
        };
    refused(() -> Solvers.amp().solve(problem(psi)), "norm of column 0");
  }

  @ParameterizedTest
  @MethodSource("org.alphamp.solver.EverySolverTest#solvers")
  void noArrayThatItReturnsIsWrittenTo(Solver solver) {
    List<double[]> handedOut = new ArrayList<>();
    List<double[]> copies = new ArrayList<>();
    UnaryOperator<double[]> noted =
        array -> {
          handedOut.add(array);
          copies.add(array.clone());
          return array;
        };
    MeasurementMatrix psi =
        new Own() {
          @Override
          public double[] apply(double[] x) {
            return noted.apply(super.apply(x));
          }

          @Override
          public double[] applyTransposed(double[] z) {
            return noted.apply(super.applyTransposed(z));
          }

          @Override
          public double[] columnNorms() {
            return noted.apply(super.columnNorms());
          }
        };
    solver.solve(problem(psi));
    assertThat(handedOut).isNotEmpty().containsExactlyElementsOf(copies);
  }

  @Test
  void anL1SolverThatDivergedHasNoPosterior() {
    Recovery recovery =
        Solvers.ampBpdn()
            .solve(Draws.paperRademacher().matrix(MatrixFamily.zeroOne()).trial(1, 0).problem());
    assertThat(recovery.stopReason()).isEqualTo(StopReason.DIVERGED);
    assertThat(recovery.hasPosterior()).isFalse();
  }

  @Test
  void aNumericHeaderIsNamedAsACause() {
    refused(
        () -> Problem.of(PSI, new double[11], Prior.uniform(1, 2)),
        "the matrix came from a file",
        "header(true)");
    refused(
        () -> Problem.of(PSI, new double[13], Prior.uniform(1, 2)),
        "v came from a file",
        "header(true)");
  }
}
