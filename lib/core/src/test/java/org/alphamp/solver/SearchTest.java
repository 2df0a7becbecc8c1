package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.internal.search.Beam;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search, and auto(), which hands small problems to it, beside the true posterior. */
class SearchTest {
  private static final Alphabet SKEWED = Prior.pam(4).withProbabilities(0.6, 0.25, 0.1, 0.05);
  private static final Alphabet SPARSE =
      Prior.of(new double[] {0, 1, -1, 2}, new double[] {0.7, 0.15, 0.1, 0.05})
          .withLabels(0, 1, 2, 3);
  private static final Alphabet SPARSE_COMPLEX =
      Prior.complex(new double[] {0, 0, 1, 0, 0, 1, -1, -1}, new double[] {0.7, 0.1, 0.1, 0.1})
          .withLabels(0, 1, 2, 3);
  private static final List<Solver> SOLVERS = List.of(Solvers.search(), Solvers.auto());

  static Stream<Named<Draws>> enumerable() {
    MatrixFamily real = MatrixFamily.gaussian();
    MatrixFamily complex = MatrixFamily.complexGaussian();
    return Stream.of(
        Named.of("real, tall", Draws.of(real, 8, 5, Prior.pam(4))),
        Named.of("real, wide", Draws.of(real, 7, 10, Prior.pam(2))),
        Named.of("real, skewed", Draws.of(real, 5, 5, SKEWED)),
        Named.of("real, sparse", Draws.of(real, 5, 6, SPARSE)),
        Named.of("real, wide, told K", Draws.of(real, 6, 10, SPARSE).sparsity(2)),
        Named.of("real, tall, told K", Draws.of(real, 9, 7, SPARSE).sparsity(3)),
        Named.of("16-QAM, tall", Draws.mimo(4, 3, Prior.qam(16))),
        Named.of(
            "QPSK, wide, correlated",
            Draws.of(MatrixFamily.rayleigh(0.5, 0.5), 4, 5, Prior.qam(4))),
        Named.of("8-PSK", Draws.mimo(3, 3, Prior.psk(8))),
        Named.of("cross QAM", Draws.mimo(2, 2, Prior.qam(32))),
        Named.of(
            "QPSK, skewed", Draws.mimo(4, 4, Prior.qam(4).withProbabilities(0.5, 0.1, 0.1, 0.3))),
        Named.of("complex, wide, told K", Draws.of(complex, 4, 8, SPARSE_COMPLEX).sparsity(2)));
  }

  /** A decision may differ only where the true posterior all but ties. */
  private static void assertSamePosterior(Recovery recovery, Recovery exact) {
    double[] decided = recovery.symbols();
    double[] best = exact.confidence();
    boolean complex = decided.length > best.length;
    for (int w = 0; w < best.length; w++) {
      assertThat(recovery.posterior(w)).containsExactly(exact.posterior(w), within(0.02));
      double chance =
          complex
              ? exact.probability(w, decided[2 * w], decided[2 * w + 1])
              : exact.probability(w, decided[w]);
      assertThat(chance).isCloseTo(best[w], within(0.02));
    }
  }

  private static void assertSameLlrs(Recovery recovery, Recovery exact) {
    double[] expected = exact.llrs();
    double[] llrs = recovery.llrs();
    assertThat(llrs).hasSameSizeAs(expected);
    for (int i = 0; i < llrs.length; i++) {
      assertThat(llrs[i])
          .isFinite()
          .isCloseTo(expected[i], within(0.1 + 0.02 * Math.abs(expected[i])));
    }
  }

  @ParameterizedTest
  @MethodSource("enumerable")
  void decisionsPosteriorsAndLlrsAreThoseOfEnumeration(Draws draws) {
    for (int n = 0; n < 12; n++) {
      Problem problem = draws.noiseDb(5 + 5 * (n % 4)).trial(1, n).problem();
      Recovery exact = Solvers.exact().solve(problem);
      for (Solver solver : SOLVERS) {
        Recovery recovery = solver.solve(problem);
        assertSamePosterior(recovery, exact);
        assertSameLlrs(recovery, exact);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("enumerable")
  void llrsAreRightWhereProbabilitiesUnderflow(Draws draws) {
    for (int n = 0; n < 4; n++) {
      Problem problem = draws.noiseDb(70).trial(2, n).problem();
      Recovery exact = Solvers.exact().solve(problem);
      assertThat(exact.posterior(0)).contains(0.0);
      for (Solver solver : SOLVERS) {
        Recovery recovery = solver.solve(problem);
        assertThat(recovery.symbols()).isEqualTo(exact.symbols());
        assertSameLlrs(recovery, exact);
      }
    }
  }

  /** For ±1 through the identity, an LLR has the size 2|v|/σ², and the sign of the decided bit. */
  @Test
  void llrsOfAntipodalSymbolsHaveTheirClosedForm() {
    double[] v = {0.9, -1.1};
    Alphabet prior = Prior.uniform(1, -1).withLabels(0, 1);
    Problem problem = Problem.of(Matrices.of(new double[][] {{1, 0}, {0, 1}}), v, prior);
    for (Solver solver :
        List.of(Solvers.exact(), Solvers.search(), Solvers.auto(), Solvers.ep(), Solvers.lmmse())) {
      for (double noise : new double[] {1, 0.01}) {
        assertThat(solver.solve(problem.withNoiseVariance(noise)).llrs())
            .as(solver.name())
            .containsExactly(new double[] {2 * v[0] / noise, 2 * v[1] / noise}, within(1e-5));
      }
      Problem quiet = Problem.of(problem.matrix(), new double[] {1, -1}, prior);
      assertThat(solver.solve(quiet.withNoiseVariance(1e-4)).llrs())
          .as(solver.name())
          .containsExactly(new double[] {2e4, -2e4}, within(0.1));
    }
  }

  @Property(seed = "1", tries = 150)
  void anySmallProblemGetsTheTruePosterior(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 7) int rows,
      @ForAll @IntRange(min = 1, max = 5) int columns,
      @ForAll @IntRange(max = 40) int db,
      @ForAll boolean complex,
      @ForAll boolean toldK) {
    double[] weights = new Random(seed).doubles(4, 0.05, 1).toArray();
    double total = Arrays.stream(weights).sum();
    Alphabet prior =
        (complex ? SPARSE_COMPLEX : SPARSE)
            .withProbabilities(Arrays.stream(weights).map(weight -> weight / total).toArray());
    MatrixFamily family = complex ? MatrixFamily.complexGaussian() : MatrixFamily.gaussian();
    Draws draws = Draws.of(family, rows, columns, prior).noiseDb(db);
    Problem problem = (toldK ? draws.sparsity((columns + 1) / 2) : draws).trial(seed, 0).problem();
    assertSamePosterior(Solvers.search().solve(problem), Solvers.exact().solve(problem));
  }

  @Test
  void aWiderSearchMakesFewerErrors() {
    Draws draws = Draws.mimo(12, 12, Prior.qam(16)).noiseDb(22);
    int narrow = 0;
    int wide = 0;
    for (int n = 0; n < 200; n++) {
      Draw trial = draws.trial(1, n);
      narrow += trial.errors(Solvers.search().width(1).solve(trial.problem()));
      wide += trial.errors(Solvers.search().solve(trial.problem()));
    }
    assertThat(wide).isLessThan(narrow / 2);
  }

  @Test
  void refusesAWidthOutOfRangeAndAPriorWithoutSymbols() {
    for (int width : new int[] {-1, 0, (1 << 20) + 1}) {
      refused(() -> Solvers.search().width(width), "width", "but is " + width);
    }
    Problem problem = Draws.of(MatrixFamily.gaussian(), 4, 4, SPARSE).trial(1, 0).problem();
    refused(
        () -> Solvers.search().solve(problem.withPrior(Prior.bernoulliGaussian(0.3, 1))),
        "alphabet",
        "ep()");
  }

  @Test
  void anInterruptStopsASearchThatHasBegun() throws InterruptedException {
    Problem hopeless = Draws.mimo(16, 64, Prior.qam(16)).noiseDb(60).trial(1, 0).problem();
    FutureTask<Recovery> task =
        new FutureTask<>(() -> Solvers.search().width(1 << 16).solve(hopeless));
    Thread thread = new Thread(task);
    thread.start();
    while (thread.isAlive() && !inABeam(thread)) {
      Thread.sleep(1);
    }
    thread.interrupt();
    assertThatThrownBy(task::get).hasCauseInstanceOf(CancellationException.class);
  }

  private static boolean inABeam(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(Beam.class.getName()));
  }
}
