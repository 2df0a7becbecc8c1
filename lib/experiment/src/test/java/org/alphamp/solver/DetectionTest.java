package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.SmallFamilies;
import org.alphamp.experiment.Trial;
import org.alphamp.prior.Alphabet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A quick version of ./lab bench detection: auto() on the small families. */
class DetectionTest {
  private static final int SYMBOLS = 16_000; // for each family

  /** The trials of each family, which both tests read. */
  private static final Map<String, List<Outcome>> OUTCOMES = new LinkedHashMap<>();

  private record Outcome(int errors, boolean missed, double predicted, int sureButWrong) {}

  @BeforeAll
  static void detect() {
    SmallFamilies.all()
        .forEach(
            (name, scenario) -> {
              boolean toldK = SmallFamilies.toldK(name);
              OUTCOMES.put(
                  name,
                  IntStream.range(0, SYMBOLS / scenario.columns())
                      .mapToObj(n -> outcome(scenario.trial(1, n), toldK))
                      .toList());
            });
  }

  private static Outcome outcome(Trial trial, boolean toldK) {
    Problem problem = trial.problem();
    Recovery recovery = (toldK ? Solvers.auto() : Solvers.auto().withoutSparsity()).solve(problem);
    double[] decided = recovery.symbols();
    double[] b = trial.signal();
    double[] confidence = recovery.confidence();
    int parts = problem.model().parts();
    int sureButWrong = 0;
    for (int w = 0; w < confidence.length; w++) {
      int from = parts * w;
      boolean wrong = !Arrays.equals(decided, from, from + parts, b, from, from + parts);
      sureButWrong += wrong && confidence[w] > 0.999 ? 1 : 0;
    }
    return new Outcome(
        trial.errors(recovery),
        energy(problem, b) < energy(problem, decided) - Math.log(100),
        Arrays.stream(confidence).map(p -> 1 - p).sum(),
        sureButWrong);
  }

  /** −log posterior, up to a constant. */
  private static double energy(Problem problem, double[] signal) {
    double[] v = problem.measurements();
    double[] fit = problem.matrix().apply(signal);
    double noise = problem.noiseVariance().orElseThrow();
    double energy = 0;
    for (int r = 0; r < v.length; r++) {
      energy += (v[r] - fit[r]) * (v[r] - fit[r]) / (2 * noise);
    }
    Alphabet alphabet = (Alphabet) problem.prior();
    double[] chances = alphabet.probabilities();
    for (int i = 0; i < signal.length; i += problem.model().parts()) {
      double im = problem.model().parts() == 2 ? signal[i + 1] : 0;
      energy -= Math.log(chances[alphabet.indexOf(signal[i], im)]);
    }
    return energy;
  }

  private static double total(ToDoubleFunction<Outcome> count) {
    return OUTCOMES.values().stream().flatMap(List::stream).mapToDouble(count).sum();
  }

  /**
   * A genie, who is shown the true signal beside the answer, mends the trials in which it is a
   * hundred times as likely. Any better detector could gain little more than those.
   */
  @Test
  void aGenieMendsFewTrials() {
    OUTCOMES.forEach(
        (name, outcomes) ->
            assertThat(outcomes.stream().filter(Outcome::missed).count())
                .as(name)
                .isLessThanOrEqualTo(2));
    assertThat(total(outcome -> outcome.missed() ? 1 : 0))
        .isLessThan(0.1 * total(outcome -> outcome.errors() > 0 ? 1 : 0));
  }

  @Test
  void confidencePredictsTheErrors() {
    double errors = total(Outcome::errors);
    assertThat(errors).isGreaterThan(100);
    assertThat(total(Outcome::predicted)).isBetween(errors / 2, 2 * errors);
    assertThat(total(Outcome::sureButWrong)).isLessThan(errors / 10);
  }

  /** On each of these draws, beams at the σ² that a wrong signal leaves never meet the true one. */
  @Test
  void notToldTheNoiseItAlsoSearchesUnderLessThanItHasLearned() {
    Solver solver = Solvers.auto().withoutSparsity().withoutNoiseVariance();
    for (int n : new int[] {38, 57, 83, 94, 106}) {
      Trial trial = SmallFamilies.all().get("48x128 DCT").trial(1, n);
      assertThat(trial.errors(solver.solve(trial.problem()))).as("draw %d", n).isZero();
    }
  }
}
