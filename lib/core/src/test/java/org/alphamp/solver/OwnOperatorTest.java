package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  /** Counts its products, and knows its column norms only if it is to. */
  private record Counted(MeasurementMatrix psi, AtomicInteger products, boolean knowsNorms)
      implements MeasurementMatrix {
    @Override
    public int rows() {
      return psi.rows();
    }

    @Override
    public int columns() {
      return psi.columns();
    }

    @Override
    public void apply(double[] x, double[] out) {
      products.incrementAndGet();
      psi.apply(x, out);
    }

    @Override
    public void applyTransposed(double[] z, double[] out) {
      products.incrementAndGet();
      psi.applyTransposed(z, out);
    }

    @Override
    public double[] columnNorms() {
      return knowsNorms ? psi.columnNorms() : MeasurementMatrix.super.columnNorms();
    }
  }

  @Test
  void whatIsKnownOfAMatrixIsNotWorkedOutAgain() {
    Problem drawn = Draws.paperRademacher().trial(1, 0).problem();
    Counted own = new Counted(drawn.matrix(), new AtomicInteger(), false);
    Problem problem = Problem.of(own, drawn.measurements(), drawn.prior()).withNoiseVariance(0.01);
    Solvers.auto().solve(problem);
    own.products.set(0);
    int iterations = Solvers.auto().solve(problem).iterations();
    assertThat(own.products.get()).isLessThan(2 * iterations + 20);
  }

  /**
   * The norms of a fast transform are estimated beyond 256 rows, and those of an identity never.
   */
  @ParameterizedTest
  @CsvSource({"256, true, false", "1024, true, true", "1024, false, false"})
  void unequalVariancesCostAFastTransformFewProducts(int rows, boolean spread, boolean cheap) {
    MeasurementMatrix psi =
        spread
            ? Matrices.subsampledDct(rows, 2 * rows, 1)
            : Matrices.of(CommonOps_DSCC.identity(rows));
    Counted own = new Counted(psi, new AtomicInteger(), true);
    Problem problem =
        Problem.of(own, new double[rows], Prior.uniform(-1, 1))
            .withNoiseVariances(Vectors.of(rows, r -> 1 + r % 2));
    double[] norms = problem.model().psi().columnNorms();
    assertThat(own.products.get() < 30).isEqualTo(cheap);
    for (int w = 0; w < norms.length; w += 37) {
      double exact =
          Math.sqrt(Arrays.stream(problem.model().psi().column(w)).map(x -> x * x).sum());
      assertThat(norms[w]).isCloseTo(exact, withinPercentage(cheap ? 3 : 1e-9));
    }
  }

  @Test
  void aCovarianceThatIsTooLargeIsRefusedBeforeItIsFormed() {
    Counted white =
        new Counted(Matrices.of(CommonOps_DSCC.identity(5001)), new AtomicInteger(), true);
    refused(() -> Likelihood.covariance(white), "its limit is 5000");
    assertThat(white.products).hasValue(0);
  }
}
