package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.alphamp.Draws;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Support;
import org.junit.jupiter.api.Test;

class SolveAllTest {
  private static List<Problem> on(MeasurementMatrix psi, Draws draws, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> draws.matrix(MatrixFamily.fixed(psi)).trial(1, n).problem())
        .toList();
  }

  private static void assertAsInALoop(Solver solver, List<Problem> problems) {
    List<Recovery> all = solver.solveAll(problems);
    assertThat(all).hasSameSizeAs(problems);
    for (int i = 0; i < all.size(); i++) {
      Recovery one = solver.solve(problems.get(i));
      assertThat(all.get(i).estimate()).as("%s on problem %d", solver, i).isEqualTo(one.estimate());
      assertThat(all.get(i)).hasToString(one.toString());
    }
  }

  @Test
  void ampInStepGivesTheAnswersOfALoopForAnyMixture() {
    MeasurementMatrix psi = Matrices.gaussian(205, 512, 1);
    Draws paper = Draws.paperRademacher().noiseDb(16);
    List<Problem> problems = new ArrayList<>(on(psi, paper, 21));
    problems.addAll(on(psi, paper.sparsity(200), 2)); // these fail
    problems.addAll(
        on(
            psi,
            Draws.of(MatrixFamily.gaussian(), 205, 512, Prior.bernoulliGaussian(0.05, 1e24))
                .noiseDb(-220),
            3));
    problems.add(problems.get(0).withoutNoiseVariance());
    problems.addAll(on(Matrices.rademacher(205, 512, 1), paper, 6));
    problems.addAll(on(Matrices.subsampledDct(205, 512, 1), paper, 2));
    problems.addAll(on(Matrices.complexGaussian(64, 32, 1), Draws.mimo(64, 32, Prior.qam(4)), 2));
    Collections.shuffle(problems, new Random(1));
    for (Solver solver :
        List.of(
            Solvers.amp(),
            Solvers.amp().damping(0.8).learnPrior(),
            Solvers.amp().withoutNoiseVariance().named("blind"),
            Solvers.amp().tolerance(1e-9))) {
      assertAsInALoop(solver, problems);
    }
  }

  @Test
  void aSharedFactorNeverServesAnotherNoiseOrPrior() {
    MeasurementMatrix channel = MatrixFamily.rayleigh().draw(8, 8, 1);
    Draws link = Draws.mimo(8, 8, Prior.qam(16));
    List<Problem> problems = new ArrayList<>(on(channel, link, 10));
    problems.addAll(on(channel, link.noiseDb(10), 10));
    problems.addAll(on(channel, Draws.mimo(8, 8, Prior.sparse(0.3, Prior.qam(4))), 10));
    problems.addAll(on(MatrixFamily.rayleigh().draw(8, 8, 2), link, 10));
    for (Solver solver : List.of(Solvers.auto(), Solvers.lmmse(), Solvers.ep(), Solvers.vamp())) {
      assertAsInALoop(solver, problems);
    }
    Recovery early = Solvers.auto().solveAll(problems).get(0);
    assertThat(early.llrs()).isEqualTo(Solvers.auto().solve(problems.get(0)).llrs());
  }

  @Test
  void eachCoreReadsACommonMatrixOnce() {
    MeasurementMatrix dense = Matrices.gaussian(12, 8, 1);
    AtomicInteger reads = new AtomicInteger();
    MeasurementMatrix counted =
        new MeasurementMatrix() {
          @Override
          public int rows() {
            return dense.rows();
          }

          @Override
          public int columns() {
            return dense.columns();
          }

          @Override
          public void apply(double[] x, double[] out) {
            dense.apply(x, out);
          }

          @Override
          public void applyTransposed(double[] z, double[] out) {
            dense.applyTransposed(z, out);
          }

          @Override
          public double[] columnNorms() {
            return Vectors.filled(columns(), 1);
          }

          @Override
          public double[] row(int r) {
            reads.addAndGet(r == 0 ? 1 : 0);
            return dense.row(r);
          }
        };
    List<Problem> problems =
        on(counted, Draws.of(MatrixFamily.gaussian(), 12, 8, Prior.pam(4)), 20 * Cores.COUNT);
    reads.set(0);
    Solvers.lmmse().solveAll(problems);
    assertThat(reads.get()).isBetween(1, Cores.COUNT);
  }

  @Test
  void aRefusalNamesItsProblemAndAnInterruptStopsAll() {
    List<Problem> problems =
        new ArrayList<>(on(Matrices.gaussian(205, 512, 1), Draws.paperRademacher(), 5));
    assertThat(Solvers.amp().solveAll(List.of())).isEmpty();
    problems.set(3, problems.get(3).withoutNoiseVariance());
    refused(() -> Solvers.lmmse().solveAll(problems), "problem 3: ", "needs the noise variance");
    refused(
        () ->
            Solvers.amp()
                .assuming(Prior.sparse(Support.onePer(30), Prior.uniform(1)))
                .solveAll(problems),
        "problem ",
        "parts of 30");
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Solvers.amp().solveAll(problems))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
