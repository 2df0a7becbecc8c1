package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.internal.Memory;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Stop reasons and warnings mean the same for every solver and every prior. */
class DiagnosisTest {
  static List<Prior> continuous() {
    return List.of(Prior.bernoulliGaussian(0.05, 1), Prior.sparse(0.05, Prior.laplace(1)));
  }

  static List<IterativeSolver<?>> iterative() {
    return List.of(
        Solvers.algorithm1(), Solvers.amp(), Solvers.vamp(), Solvers.ep(), Solvers.spgl1());
  }

  @Test
  void algorithm1SaysSoIfItSwingsFarFromV() {
    Draw trial = Draws.paperRademacher().matrix(MatrixFamily.zeroOne()).noiseDb(40).trial(1, 0);
    Recovery recovery = Solvers.algorithm1().solve(trial.problem());
    assertThat(trial.errors(recovery)).isGreaterThan(100);
    assertThat(recovery.stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
  }

  /** The noise leaves about σ√R of v. Between once and twice that, either reason may be given. */
  @ParameterizedTest
  @MethodSource("iterative")
  void anIterationThatIsCutShortIsJudgedByWhatItLeaves(IterativeSolver<?> solver) {
    Problem problem = Draws.paperRademacher().rows(110).noiseDb(30).trial(1, 0).problem();
    double noise = Math.sqrt(1e-3 * 110);
    List<Recovery> steps = new ArrayList<>();
    solver.observe(steps::add).solve(problem);
    assertThat(steps)
        .filteredOn(step -> step.residualNorm() > 2 * noise)
        .isNotEmpty()
        .allMatch(step -> step.stopReason() == StopReason.RESIDUAL_TOO_LARGE);
    assertThat(steps)
        .filteredOn(step -> step.residualNorm() < noise)
        .noneMatch(step -> step.stopReason() == StopReason.RESIDUAL_TOO_LARGE);
  }

  /** Message passing gives the whole of the value to one of two equal columns, or to both. */
  @ParameterizedTest
  @MethodSource("continuous")
  void aContinuousPriorOnAnUnsuitedMatrixClaimsNeitherSuccessNorCertainty(Prior prior) {
    double[][] rows = Matrices.gaussian(30, 60, 1).toArray();
    Arrays.stream(rows).forEach(row -> row[1] = row[0]);
    MeasurementMatrix psi = Matrices.of(rows);
    double[] b = new double[60];
    b[0] = 0.8;
    Recovery recovery =
        Solvers.auto()
            .solve(
                Problem.of(psi, psi.measure(b, 1e-4, new Random(1)), prior)
                    .withNoiseVariance(1e-4));
    assertThat(recovery.stopReason()).isEqualTo(StopReason.UNVERIFIED);
    assertThat(Arrays.stream(recovery.activity())).allMatch(p -> p > 0.001 && p < 0.999);
  }

  /** On a diagonal the linear estimate is all there is to know, however small the matrix. */
  @ParameterizedTest
  @MethodSource("continuous")
  void orthogonalColumnsSuitAnyPrior(Prior prior) {
    MeasurementMatrix psi = Matrices.of(new double[][] {{0.6, 0.8}, {-0.8, 0.6}});
    Recovery recovery =
        Solvers.auto()
            .solve(Problem.of(psi, psi.apply(new double[] {2, 0}), prior).withNoiseVariance(1e-3));
    assertThat(recovery.converged()).isTrue();
    assertThat(recovery.activity()[0]).isGreaterThan(0.9999);
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void aNoiseVarianceThatIsFarTooSmallGetsAWarningUnderAnyPrior(Prior prior) {
    Problem problem =
        Draws.of(MatrixFamily.gaussian(), 100, 50, prior).noiseDb(10).trial(1, 0).problem();
    assertThat(Solvers.auto().solve(problem).warning()).isEmpty();
    Recovery recovery = Solvers.auto().solve(problem.withNoiseVariance(1e-4));
    assertThat(recovery.stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
    assertThat(recovery.warning().orElseThrow()).contains("σ² that is too small");
  }

  /** The decomposition of VAMP fits in the larger heap only. */
  @Test
  void aSmallHeapGivesTheSameAnswerOrARefusal() throws IOException {
    assertThat(inAHeapOf("16m")).containsIgnoringCase("raise the heap");
    assertThat(inAHeapOf("256m")).isEqualTo(answer());
  }

  @Test
  void aRefusalForMemoryGivesNoSizeThatProvedWrong() {
    Supplier<Object> greedy =
        () -> {
          throw new OutOfMemoryError();
        };
    refused(() -> Memory.guard(1000, () -> "The work", "", greedy), "The work needs more memory,");
  }

  private static String inAHeapOf(String size) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx" + size,
                "--add-modules=jdk.incubator.vector",
                "-cp",
                classes,
                DiagnosisTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private static String answer() {
    Problem problem =
        Draws.paperRademacher().rows(500).columns(3000).noiseDb(14).trial(1, 0).problem();
    try {
      return Integer.toString(Arrays.hashCode(Solvers.vamp().solve(problem).estimate()));
    } catch (IllegalArgumentException refusal) {
      return refusal.getMessage();
    }
  }

  public static void main(String[] arguments) {
    System.out.print(answer());
  }
}
