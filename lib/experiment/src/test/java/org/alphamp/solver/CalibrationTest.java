package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.Families;
import org.alphamp.LargeFamilies;
import org.alphamp.LargeFamilies.Score;
import org.alphamp.RandomSettings;
import org.alphamp.RandomSettings.Result;
import org.alphamp.experiment.Scenario;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;

/** On draws from the model that it is told, a solver makes about the errors that it predicts. */
class CalibrationTest {
  private static final Alphabet SIGNS = Prior.uniform(-1, 1);
  private static final Scenario OVERLOADED =
      Scenario.of(MatrixFamily.gaussian(), 40, 200, Prior.sparse(0.08, -1, 1)).noiseDb(14);

  private static Score score(Solver solver, Scenario scenario, int entries) {
    return RandomSettings.solve(solver, scenario, entries).all();
  }

  private static void assertPredicts(Score score) {
    assertThat(score.wrong()).as("%s", score).isGreaterThan(50);
    assertThat(score.expected())
        .as("%s", score)
        .isBetween(score.wrong() / 2.0, score.wrong() * 2.0);
  }

  /** A quick version of ./lab bench calibration, on other and smaller settings. */
  @Test
  void answersThatClaimSuccessAreHonestInSettingsDrawnAtRandom() {
    List<Result> results =
        RandomSettings.draw(2, 24, 100).parallelStream()
            .map(setting -> RandomSettings.solve(Solvers.auto(), setting, 300))
            .toList();
    assertThat(results).allMatch(Result::isHonest);
    assertThat(results.stream().filter(result -> result.claimed().wrong() > 20))
        .as("the settings that have enough errors to fail")
        .hasSizeGreaterThan(8);
  }

  /**
   * Countless signals fit, and a list holds a few. Only the mass that the beams dropped shows it.
   */
  @Test
  void aTreeSearchCountsWhatItMissed() {
    Scenario noisy = Scenario.of(MatrixFamily.gaussian(), 24, 48, SIGNS).noiseDb(6);
    assertPredicts(score(Solvers.search().width(4), noisy, 960));
  }

  /** Here the beams drop little by their guide's reckoning, but end on different signals. */
  @Test
  void anOverloadedSystemOnALatticeIsNotTakenForSolved() {
    Scenario scenario = Scenario.of(Families.sparse(4), 45, 230, Prior.sparse(0.16, -1, 1));
    assertPredicts(score(Solvers.auto(), scenario.noiseDb(21), 900));
  }

  /** Each round ends on another signal, far likelier than the last and no nearer to the truth. */
  @Test
  void aSearchThatStillFindsNewModesTrustsNoneOfThem() {
    Scenario scenario = Scenario.of(Families.sparse(4), 92, 161, Prior.qam(16)).noiseDb(27);
    assertPredicts(score(Solvers.auto(), scenario, 300));
  }

  /** No search finds these signals, and the marginals of AMP are sharper than the linear ones. */
  @Test
  void whereASearchIsLostItDecidesAsWellAsMessagePassing() {
    Score auto = score(Solvers.auto(), OVERLOADED, 1600);
    assertPredicts(auto);
    assertThat((double) auto.wrong())
        .isLessThan(1.1 * score(Solvers.amp(), OVERLOADED, 1600).wrong());
  }

  @Test
  void twoNoiseLevelsLeaveTheDoubtThatThereIs() {
    Likelihood unequal =
        Likelihood.variances(
            IntStream.range(0, 200).mapToDouble(r -> r % 2 == 0 ? 0.03 : 10).toArray());
    Scenario scenario = Scenario.of(MatrixFamily.gaussian(), 200, 200, SIGNS);
    assertPredicts(score(Solvers.auto(), scenario.channel(noise -> unequal), 1600));
  }

  /** A heavy tail explains any residual, so no test of fit can vouch for message passing here. */
  @Test
  void burstsOnASparseMatrixLeaveNoSureErrors() {
    Scenario scenario =
        Scenario.of(Families.sparse(4), 200, 200, SIGNS)
            .channel(noise -> Likelihood.impulsive(0.1, 0.01, 3));
    assertThat(score(Solvers.auto(), scenario, 3000).sure()).isLessThanOrEqualTo(3);
  }

  @Test
  void burstsOnACosineTransformLeaveTheDoubtThatThereIs() {
    Scenario scenario = Scenario.of(MatrixFamily.subsampledDct(), 64, 64, Prior.pam(4));
    assertPredicts(
        score(
            Solvers.auto(),
            scenario.channel(noise -> Likelihood.impulsive(0.1, 0.008, 2.4)),
            1280));
  }

  /** Only rows that are matched near the signal tell the bursts from the quiet measurements. */
  @Test
  void burstsOnAChannelWithEchoesAreSeenThrough() {
    Scenario scenario =
        LargeFamilies.echoes(300).channel(noise -> Likelihood.impulsive(0.1, 0.01, 3));
    assertThat(score(Solvers.auto(), scenario, 3000).wrong()).isLessThan(12);
  }

  /** The Gaussian rows that guide a beam are a poor likelihood for readings of two bits. */
  @Test
  void theTrueLikelihoodOfTwoBitsSavesMostOfTheErrorsOfMessagePassing() {
    Scenario scenario =
        Scenario.of(MatrixFamily.gaussian(), 48, 64, SIGNS).noiseDb(20).quantised(2);
    Score auto = score(Solvers.auto(), scenario, 3200);
    assertThat(auto.wrong())
        .as("%s", auto)
        .isLessThan(score(Solvers.amp(), scenario, 3200).wrong() / 2);
  }
}
