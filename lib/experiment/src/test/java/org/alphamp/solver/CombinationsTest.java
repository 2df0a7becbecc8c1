package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code auto()} on every combination of what a problem can say, at sizes from tiny to large. */
class CombinationsTest {
  /** Stands for the most entries that give no more than 2,000 signals. */
  private static final int TINY = 0;

  private static final double QUIET_DB = 30;
  private static final double SURE = 0.9999;
  private static final List<Combination> ALL = all();

  private enum Signal {
    REAL(false),
    REAL_WITHOUT_ZERO(false),
    REAL_ON_COMPLEX_MATRIX(true),
    COMPLEX(true),
    COMPLEX_ON_REAL_MATRIX(false),
    LOPSIDED(true),
    LOPSIDED_ON_REAL_MATRIX(false),
    LINE_ON_REAL_MATRIX(false),
    MIXTURE(false),
    MIXTURE_ON_COMPLEX_MATRIX(true);

    final boolean complexMatrix;

    Signal(boolean complexMatrix) {
      this.complexMatrix = complexMatrix;
    }

    Prior prior() {
      return switch (this) {
        case REAL, REAL_ON_COMPLEX_MATRIX -> Prior.sparse(0.2, -1, 1);
        case REAL_WITHOUT_ZERO -> Prior.uniform(-1, 1);
        case COMPLEX, COMPLEX_ON_REAL_MATRIX -> Prior.qam(4).withDensity(0.2);
        case LOPSIDED, LOPSIDED_ON_REAL_MATRIX ->
            Prior.complex(
                new double[] {0, 0, 3, 0, -3, 0, 0, 1, 0, -1},
                new double[] {0.8, 0.05, 0.05, 0.05, 0.05});
        case LINE_ON_REAL_MATRIX ->
            Prior.complex(new double[] {0, 0, 0.6, 0.8, -0.6, -0.8}, new double[] {0.8, 0.1, 0.1});
        case MIXTURE, MIXTURE_ON_COMPLEX_MATRIX -> Prior.bernoulliGaussian(0.2, 1);
      };
    }
  }

  private enum Knowledge {
    PLAIN,
    PER_ENTRY,
    LEARNED,
    PER_ENTRY_AND_LEARNED
  }

  /** The number seeds the draw, and 0 bits stand for no quantiser. */
  private record Combination(
      int number,
      Signal signal,
      Knowledge knowledge,
      boolean toldK,
      boolean toldNoise,
      int bits,
      int snapshots) {
    boolean alphabet() {
      return signal.prior() instanceof Alphabet;
    }

    boolean perEntry() {
      return knowledge == Knowledge.PER_ENTRY || knowledge == Knowledge.PER_ENTRY_AND_LEARNED;
    }

    boolean learned() {
      return knowledge == Knowledge.LEARNED || knowledge == Knowledge.PER_ENTRY_AND_LEARNED;
    }

    /** The words by which a refusal may name this combination. Without any, it gets an answer. */
    List<String> excuses() {
      List<String> words = new ArrayList<>();
      if (bits == 1 && !toldNoise) {
        words.add("1-bit");
      }
      if (perEntry() && learned()) {
        words.add("perEntry");
      }
      return words;
    }
  }

  private static List<Combination> all() {
    List<Combination> all = new ArrayList<>();
    for (Signal signal : Signal.values()) {
      for (Knowledge knowledge : Knowledge.values()) {
        for (int bits : new int[] {0, 1, 3}) {
          for (int flags = 0; flags < 8; flags++) {
            all.add(
                new Combination(
                    all.size(),
                    signal,
                    knowledge,
                    (flags & 1) > 0,
                    (flags & 2) > 0,
                    bits,
                    (flags & 4) > 0 ? 3 : 1));
          }
        }
      }
    }
    return all.stream().filter(c -> c.alphabet() || !c.perEntry()).toList();
  }

  /** One problem of a combination. It holds the true σ², which {@link #solve} may hold back. */
  private record Draw(Combination combination, Trial trial, Problem problem, int entries) {
    static Draw of(Combination c, int unknowns, double noiseDb) {
      Prior prior = c.signal().prior();
      int parts = prior.isComplex() ? 2 : 1;
      int symbols = prior instanceof Alphabet alphabet ? alphabet.size() : 3;
      int entries =
          unknowns == TINY ? (int) (Math.log(2000) / Math.log(symbols)) : unknowns / parts;
      double share =
          c.signal() == Signal.REAL_WITHOUT_ZERO
              ? 1
              : new SplittableRandom(c.number()).nextDouble(0.6, 1);
      int valuesInARow = c.signal().complexMatrix ? 2 : parts;
      Scenario scenario =
          Scenario.of(
                  c.signal().complexMatrix
                      ? MatrixFamily.complexGaussian()
                      : MatrixFamily.gaussian(),
                  (int) Math.ceil(share * entries * parts / valuesInARow),
                  entries,
                  c.perEntry() ? varied((Alphabet) prior, entries) : prior)
              .noiseDb(noiseDb)
              .snapshots(c.snapshots());
      Trial trial =
          (c.bits() > 0 ? scenario.quantised(c.bits()) : scenario).trial(unknowns, c.number());
      double[] b = trial.signal();
      int nonZeros = (int) IntStream.range(0, entries).filter(w -> active(b, w, parts)).count();
      Problem problem = c.toldK() ? trial.problem().withSparsity(nonZeros) : trial.problem();
      return new Draw(c, trial, problem, entries);
    }

    Recovery solve() {
      Solver auto = combination.learned() ? Solvers.auto().learnPrior() : Solvers.auto();
      return (combination.toldNoise() ? auto : auto.withoutNoiseVariance()).solve(problem);
    }

    Recovery exactUnderThePriorOf(Recovery recovery) {
      return Solvers.exact()
          .solve(combination.learned() ? problem.withPrior(recovery.prior()) : problem);
    }

    int parts() {
      return problem.prior().isComplex() ? 2 : 1;
    }

    boolean same(double[] one, double[] other, int entry) {
      int last = parts() * (entry + 1) - 1;
      return one[parts() * entry] == other[parts() * entry] && one[last] == other[last];
    }
  }

  private static boolean active(double[] b, int entry, int parts) {
    return b[parts * entry] != 0 || b[parts * (entry + 1) - 1] != 0;
  }

  /** Each entry favours another symbol threefold. */
  private static Alphabet varied(Alphabet alphabet, int entries) {
    double[][] rows = new double[entries][];
    for (int w = 0; w < entries; w++) {
      double[] weights = alphabet.probabilities();
      weights[w % weights.length] *= 3;
      double sum = Arrays.stream(weights).sum();
      rows[w] = Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }
    return alphabet.perEntry(rows);
  }

  /** Checks a seeded choice of at most so many combinations, and lists every one that fails. */
  private static void check(Predicate<Combination> which, int most, Consumer<Combination> check) {
    List<Combination> chosen = new ArrayList<>(ALL.stream().filter(which).toList());
    Collections.shuffle(chosen, new Random(most));
    chosen = chosen.subList(0, Math.min(most, chosen.size()));
    List<String> failures = new ArrayList<>();
    for (Combination combination : chosen) {
      try {
        check.accept(combination);
      } catch (AssertionError | RuntimeException e) {
        failures.add(combination + ": " + e.toString().replaceAll("\\s+", " "));
      }
    }
    assertThat(chosen).isNotEmpty();
    assertThat(failures)
        .withFailMessage(
            "%d of %d fail:%n%s", failures.size(), chosen.size(), String.join("\n", failures))
        .isEmpty();
  }

  private static void isSoundAndHonest(Draw draw, Recovery recovery) {
    double[] b = draw.trial().signal();
    double[] activity = recovery.activity();
    assertThat(recovery.estimate()).hasSameSizeAs(b);
    assertThat(Arrays.stream(recovery.estimate()).allMatch(Double::isFinite)).isTrue();
    assertThat(recovery.residualNorm()).isFinite();
    assertThat(recovery.noiseVariance()).isFinite().isNotNegative();
    assertThat(activity).hasSize(draw.entries());
    assertThat(Arrays.stream(activity).allMatch(p -> p >= 0 && p <= 1 + 1e-9)).isTrue();
    if (draw.combination().toldK() && recovery.converged()) {
      assertThat(Arrays.stream(activity).sum())
          .as("the sum of the activities of %s", recovery)
          .isCloseTo(draw.problem().sparsity().getAsInt(), within(0.05));
    }
    // One swap of two entries may go unnoticed, and it shows in every snapshot.
    long sureAndWrong;
    int allowed = 2;
    if (draw.combination().alphabet()) {
      double[] symbols = recovery.symbols();
      double[] confidence = recovery.confidence();
      for (int i = 0; i < confidence.length; i++) {
        double[] posterior = recovery.posterior(i);
        assertThat(Arrays.stream(posterior).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(posterior).sum()).isCloseTo(1, within(1e-6));
      }
      allowed *= draw.combination().snapshots();
      sureAndWrong =
          IntStream.range(0, confidence.length)
              .filter(i -> confidence[i] > SURE && !draw.same(symbols, b, i))
              .count();
    } else {
      sureAndWrong =
          IntStream.range(0, activity.length)
              .filter(w -> (active(b, w, 1) ? 1 - activity[w] : activity[w]) > SURE)
              .count();
    }
    if (recovery.converged()) {
      assertThat(sureAndWrong).as("sure errors of %s", recovery).isLessThanOrEqualTo(allowed);
    }
  }

  /**
   * Doubt alone would pass as honest. So the unquantised problems, which are easy, must also be
   * recovered: together they leave less than a twentieth of their energy as squared error.
   */
  @ParameterizedTest(name = "{0} real unknowns, at most {1} combinations")
  @CsvSource({TINY + ", 1000", "12, 1000", "40, 150", "250, 20", "262, 24"})
  void everyCombinationGetsASoundAndHonestAnswer(int unknowns, int most) {
    double[] errorAndEnergy = new double[2];
    check(
        c -> c.excuses().isEmpty(),
        most,
        c -> {
          Draw draw = Draw.of(c, unknowns, QUIET_DB);
          Recovery recovery = draw.solve();
          isSoundAndHonest(draw, recovery);
          if (c.bits() == 0) {
            errorAndEnergy[0] += draw.trial().squaredError(recovery);
            errorAndEnergy[1] += Arrays.stream(draw.trial().signal()).map(x -> x * x).sum();
          }
        });
    assertThat(errorAndEnergy[0]).isLessThan(0.05 * errorAndEnergy[1]);
  }

  @ParameterizedTest(name = "{0} real unknowns, at most {1} combinations")
  @CsvSource({TINY + ", 1000", "12, 1000", "40, 60", "250, 10", "262, 12"})
  void whatCannotBeLearnedIsRefusedByNameOrElseAnswered(int unknowns, int most) {
    check(
        c -> !c.excuses().isEmpty(),
        most,
        c -> {
          Draw draw = Draw.of(c, unknowns, QUIET_DB);
          Recovery recovery;
          try {
            recovery = draw.solve();
          } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getMessage())
                .containsAnyOf(c.excuses().toArray(String[]::new))
                .doesNotContain("auto()");
            return;
          }
          isSoundAndHonest(draw, recovery);
        });
  }

  @ParameterizedTest(name = "{0} dB")
  @ValueSource(doubles = {10, QUIET_DB})
  void toldTheNoiseATinyProblemGetsTheExactPosterior(double noiseDb) {
    check(
        c -> c.excuses().isEmpty() && c.alphabet() && c.toldNoise(),
        ALL.size(),
        c -> {
          Draw draw = Draw.of(c, TINY, noiseDb);
          Recovery recovery = draw.solve();
          Recovery exact = draw.exactUnderThePriorOf(recovery);
          for (int i = 0; i < draw.entries() * c.snapshots(); i++) {
            assertThat(recovery.posterior(i))
                .as("entry %d of %s", i, recovery)
                .containsExactly(exact.posterior(i), within(0.02));
          }
        });
  }

  /** Coarse readings can leave a tie at any noise level, so only sure decisions are compared. */
  @Test
  void learningLittleNoiseATinyProblemGetsTheExactDecisions() {
    check(
        c -> c.excuses().isEmpty() && c.alphabet() && !c.toldNoise(),
        ALL.size(),
        c -> {
          Draw draw = Draw.of(c, TINY, 40);
          Recovery recovery = draw.solve();
          Recovery exact = draw.exactUnderThePriorOf(recovery);
          double[] confidence = exact.confidence();
          assertThat(
                  IntStream.range(0, confidence.length)
                      .filter(i -> confidence[i] > SURE)
                      .filter(i -> !draw.same(recovery.symbols(), exact.symbols(), i)))
              .as("the entries that are decided otherwise by %s", recovery)
              .isEmpty();
        });
  }
}
