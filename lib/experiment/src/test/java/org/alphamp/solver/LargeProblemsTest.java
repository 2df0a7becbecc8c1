package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.alphamp.Families;
import org.alphamp.LargeFamilies;
import org.alphamp.LargeFamilies.Score;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.model.Model;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick version of ./lab bench large: auto() on problems too large for one tree search. */
class LargeProblemsTest {
  /** Errors come in bursts of about this many, which widens the sampling error of their count. */
  private static final double BURST = 3;

  static Set<String> families() {
    return LargeFamilies.all(100).keySet();
  }

  @ParameterizedTest
  @MethodSource("families")
  void errorsAreFewAndExpected(String name) {
    Scenario scenario = LargeFamilies.all(784).get(name);
    int trials = 4;
    Score auto = score(Solvers.auto(), scenario, trials);
    Score vamp = score(Solvers.vamp(), scenario, trials);
    assertThat(rate(auto)).as("%s", auto).isLessThan(0.01);
    assertThat(rate(auto)).as("%s against %s", auto, vamp).isLessThan(rate(vamp));
    assertHonest(auto);
  }

  /** With so many errors, three standard errors of their count are less than a factor of 2. */
  @ParameterizedTest
  @MethodSource("families")
  void inMoreNoiseItExpectsNeitherTooFewErrorsNorTooMany(String name) {
    Scenario family = LargeFamilies.all(784).get(name);
    Score score =
        score(Solvers.auto(), LargeFamilies.withNoise(family, 3 * family.noiseVariance()), 3);
    assertThat(score.wrong()).as("%s", score).isGreaterThan(40);
    assertThat(score.expected())
        .as("%s", score)
        .isBetween(score.wrong() / 2.0, score.wrong() * 2.0);
  }

  /** A search that is stuck ends on a signal that is far less likely than the true one. */
  @ParameterizedTest
  @MethodSource("families")
  void itFindsASignalAboutAsLikelyAsTheTrueOne(String name) {
    Scenario scenario = LargeFamilies.all(784).get(name);
    for (int n = 0; n < 2; n++) {
      Trial trial = scenario.trial(2, n);
      Model model = trial.problem().model();
      double[] found = Solvers.auto().solve(trial.problem()).belief().likeliest();
      assertThat(model.logPosterior(found, scenario.noiseVariance()))
          .isGreaterThan(model.logPosterior(trial.signal(), scenario.noiseVariance()) - 2);
    }
  }

  /**
   * The exact posterior says how many errors any decisions should expect, whatever the signal was.
   * So this comparison has little sampling error.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 3})
  void theEchoesPosteriorIsCloseToForwardBackward(double times) {
    Scenario family = LargeFamilies.echoes(1000);
    Scenario scenario = LargeFamilies.withNoise(family, times * family.noiseVariance());
    double least = 0; // the errors that the best decisions expect
    double risk = 0; // those that auto()'s decisions should expect
    double claimed = 0;
    double sureRisk = 0;
    double distance = 0;
    for (int n = 0; n < 3; n++) {
      Problem problem = scenario.trial(1, n).problem();
      double[] exact = forwardBackward(problem);
      Recovery recovery = Solvers.auto().solve(problem);
      double[] symbols = recovery.symbols();
      double[] confidence = recovery.confidence();
      for (int w = 0; w < exact.length; w++) {
        double wrong = symbols[w] > 0 ? 1 - exact[w] : exact[w];
        least += Math.min(wrong, 1 - wrong);
        risk += wrong;
        claimed += 1 - confidence[w];
        sureRisk += confidence[w] > 0.999 ? wrong : 0;
        distance += Math.abs(recovery.probability(w, 1) - exact[w]);
      }
    }
    assertThat(risk).as("the errors to expect").isLessThan(1.25 * least);
    assertThat(claimed).as("the errors that it expects").isBetween(risk / 3, 3 * risk);
    assertThat(sureRisk).as("the errors to expect among sure symbols").isLessThan(risk / 10);
    // A posterior that gave the best decisions as certain would be at a distance of least.
    assertThat(distance).as("the distance between the posteriors").isLessThan(least / 2);
  }

  @Test
  void forwardBackwardAgreesWithEnumeration() {
    Problem problem = LargeFamilies.withNoise(LargeFamilies.echoes(10), 0.3).trial(1, 0).problem();
    Recovery exact = Solvers.exact().solve(problem);
    double[] chances = forwardBackward(problem);
    for (int w = 0; w < chances.length; w++) {
      assertThat(chances[w]).isCloseTo(exact.probability(w, 1), within(1e-9));
    }
  }

  /** The pools can hold 0.3 bit for each sample, and a sample has 0.14. */
  @Test
  void yesOrNoPoolsAreSearched() {
    Scenario scenario =
        LargeFamilies.pools(700)
            .prior(Prior.sparse(0.02, 1))
            .noiseDb(20)
            .quantised(Quantiser.of(new double[] {0.5}, new double[] {0, 1}));
    Score auto = score(Solvers.auto(), scenario, 3);
    assertThat(rate(auto)).as("%s, against calling all negative", auto).isLessThan(0.02 / 2);
    assertHonest(auto);
  }

  @Test
  void aQuantisedChannelIsSearched() {
    Scenario scenario = LargeFamilies.echoes(700).noiseDb(18).quantised(4);
    Score auto = score(Solvers.auto(), scenario, 2);
    assertThat(rate(auto)).as("%s", auto).isLessThan(0.01);
    assertThat(rate(auto)).isLessThan(rate(score(Solvers.vamp(), scenario, 2)) / 3);
    assertHonest(auto);
  }

  @ParameterizedTest
  @ValueSource(strings = {"blur", "pools"})
  void toldKTheActivitiesSumToK(String name) {
    Trial trial = LargeFamilies.all(700).get(name).sparsity(35).trial(1, 0);
    Recovery recovery = Solvers.auto().solve(trial.problem());
    assertThat(Arrays.stream(recovery.activity()).sum()).isCloseTo(35, within(1e-3));
    assertThat(trial.errors(recovery)).isLessThan(7);
  }

  /** The channel of the echoes, with each tap turned by its own angle, carries QPSK. */
  @Test
  void aComplexBandedChannelIsSearched() {
    double[] taps = LargeFamilies.echoTaps();
    MatrixFamily band =
        (rows, columns, seed) -> {
          double[] angles = new Random(seed).doubles(taps.length, 0, 2 * Math.PI).toArray();
          double[][] entries = new double[rows][2 * columns];
          for (int w = 0; w < columns; w++) {
            for (int k = 0; k < taps.length; k++) {
              entries[w + k][2 * w] = taps[k] * StrictMath.cos(angles[k]);
              entries[w + k][2 * w + 1] = taps[k] * StrictMath.sin(angles[k]);
            }
          }
          return Matrices.complex(entries);
        };
    Score auto = score(Solvers.auto(), Scenario.of(band, 404, 400, Prior.qam(4)).ebN0Db(7), 3);
    assertThat(rate(auto)).as("%s", auto).isLessThan(0.01);
    assertHonest(auto);
  }

  /** At this noise 100 readings hold about 430 bits, and the signal has 700. */
  @Test
  void aHopelessProblemClaimsNoSuccess() {
    Trial trial =
        Scenario.of(MatrixFamily.gaussian(), 100, 700, Prior.uniform(-1, 1))
            .noiseDb(17)
            .trial(1, 0);
    Recovery recovery = Solvers.auto().solve(trial.problem());
    Score score = Score.NONE.plus(trial.signal(), recovery);
    assertThat(rate(score)).isGreaterThan(0.2);
    assertHonest(score);
    assertThat(recovery.converged()).as("%s after %s", recovery, recovery.rungs()).isFalse();
  }

  /** The likelihood interrupts its own thread, at calls that are spread over the whole solve. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.4, 0.7, 0.9})
  void anInterruptEndsASearchSoon(double when) {
    Problem white = LargeFamilies.echoes(300).noiseDb(20).trial(1, 0).problem();
    AtomicLong calls = new AtomicLong();
    AtomicLong interruptAt = new AtomicLong(-1);
    // A likelihood keeps what it has found of its own shape, so each solve gets a new one.
    Supplier<Problem> problem =
        () ->
            white.withLikelihood(
                Likelihood.of(
                    (v, z) -> {
                      if (calls.incrementAndGet() == interruptAt.get()) {
                        Thread.currentThread().interrupt();
                      }
                      return -10 * Math.abs(v - z);
                    }));
    Solvers.auto().solve(problem.get());
    long all = calls.getAndSet(0);
    interruptAt.set((long) (when * all));
    try {
      assertThatThrownBy(() -> Solvers.auto().solve(problem.get()))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(calls.get()).isLessThan(interruptAt.get() + all / 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"blur", "echoes", "pools", "correlated"})
  void oneUnknownMoreThanATreeSearchTakesIsNoCliff(String name) {
    Scenario within = LargeFamilies.all(256).get(name);
    Scenario beyond = LargeFamilies.all(257).get(name);
    Score before = score(Solvers.auto(), within, 6);
    Score after = score(Solvers.auto(), beyond, 6);
    assertThat((double) after.wrong())
        .as("%s against %s", after, before)
        .isCloseTo(before.wrong(), within(3 * Math.sqrt(BURST * (before.wrong() + after.wrong()))));
    assertHonest(before);
    assertHonest(after);
  }

  /** A factor of 3 and two standard errors. Too much doubt is tested where errors are many. */
  private static void assertHonest(Score score) {
    assertThat((double) score.wrong())
        .as("the wrong symbols of %s", score)
        .isLessThanOrEqualTo(3 * score.expected() + sampling(3 * score.expected()));
    assertThat((double) score.sure())
        .as("the sure and wrong symbols of %s", score)
        .isLessThanOrEqualTo(score.wrong() / 10.0);
  }

  private static double sampling(double count) {
    return 2 * Math.sqrt(BURST * count);
  }

  private static double rate(Score score) {
    return (double) score.wrong() / score.entries();
  }

  private static Score score(Solver solver, Scenario scenario, int trials) {
    Score score = Score.NONE;
    for (int n = 0; n < trials; n++) {
      Trial trial = scenario.trial(1, n);
      score = score.plus(trial.signal(), solver.solve(trial.problem()));
    }
    return score;
  }

  /**
   * The exact probability that each symbol is +1, on the channel with echoes. Bit k of the state at
   * reading r is the symbol r − k. Bits outside the signal are free, and add nothing to a reading.
   */
  private static double[] forwardBackward(Problem problem) {
    double[] taps = LargeFamilies.echoTaps();
    double[] v = problem.measurements();
    double noise = problem.noiseVariance().orElseThrow();
    int entries = problem.matrix().columns();
    int states = 1 << taps.length;
    double[][] likelihood = new double[v.length][states];
    double[][] forward = new double[v.length][states];
    for (int r = 0; r < v.length; r++) {
      for (int s = 0; s < states; s++) {
        double miss = v[r];
        for (int k = Math.max(0, r - entries + 1); k <= Math.min(r, taps.length - 1); k++) {
          miss -= taps[k] * (2 * ((s >> k) & 1) - 1);
        }
        likelihood[r][s] = Math.exp(-miss * miss / (2 * noise));
        double before = r == 0 ? 1 : forward[r - 1][s / 2] + forward[r - 1][(s + states) / 2];
        forward[r][s] = before * likelihood[r][s];
      }
      normalise(forward[r]);
    }
    double[] plus = new double[v.length];
    double[] backward = new double[states];
    Arrays.fill(backward, 1);
    for (int r = v.length - 1; r >= 0; r--) {
      double[] both = new double[states];
      double[] earlier = new double[states];
      for (int s = 0; s < states; s++) {
        both[s] = forward[r][s] * backward[s];
        earlier[s / 2] += likelihood[r][s] * backward[s];
        earlier[(s + states) / 2] += likelihood[r][s] * backward[s];
      }
      normalise(both);
      for (int s = 1; s < states; s += 2) {
        plus[r] += both[s];
      }
      normalise(earlier);
      backward = earlier;
    }
    return Arrays.copyOf(plus, entries);
  }

  private static void normalise(double[] weights) {
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, s -> weights[s] / total);
  }

  /**
   * Many signals fit so few pools, or none that a search can find. Either way most of it is
   * guesswork.
   */
  @ParameterizedTest
  @ValueSource(doubles = {10, 30})
  void tooFewSparseRowsLeaveTheDoubtThatThereIs(double noiseDb) {
    Trial trial =
        Scenario.of(Families.sparse(3), 130, 800, Prior.pam(2)).noiseDb(noiseDb).trial(1, 0);
    Recovery recovery = Solvers.auto().solve(trial.problem());
    assertThat(trial.errors(recovery)).isGreaterThan(200);
    assertThat(recovery.belief().expectedErrors()).isGreaterThan(trial.errors(recovery) / 3.0);
  }

  @Test
  void oneWildMeasurementLeavesTheRestOfALongSignalCertain() {
    Trial trial = LargeFamilies.echoes(1000).noiseDb(22).trial(1, 0);
    double[] v = trial.problem().measurements();
    v[100] -= 3;
    Recovery recovery =
        Solvers.auto()
            .solve(
                Problem.of(trial.problem().matrix(), v, trial.problem().prior())
                    .withNoiseVariance(trial.problem().noiseVariance().orElseThrow()));
    assertThat(recovery.stopReason()).isEqualTo(StopReason.RESIDUAL_TOO_LARGE);
    assertThat(recovery.confidence()[98]).isLessThan(0.9);
    assertThat(recovery.confidence()[600]).isGreaterThan(0.999);
  }
}
