package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.alphamp.Draws;
import org.alphamp.Draws.Draw;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Soft output: what K does to LLRs and activities, and what LLRs cost. */
class ConditioningTest {
  private static Alphabet labelled(double density) {
    return Prior.sparse(density, 1, -1, 2).withLabels(0, 1, 2, 3);
  }

  @Test
  void llrsToldKAreNoLargerThanTheNoiseAllows() {
    Alphabet prior = labelled(0.06);
    Draws draws = Draws.of(MatrixFamily.gaussian(), 200, 400, prior).sparsity(24).noiseDb(22);
    Draw trial = draws.trial(1, 0);
    double[] llrs = Solvers.auto().solve(trial.problem()).llrs();
    int[] bits = prior.bits(trial.signal());
    // Two changes of at most 3 flip any bit and keep K, and each costs about 3²/2σ² at most.
    double most = 9 / draws.noiseVariance();
    assertThat(llrs).hasSameSizeAs(bits);
    for (int i = 0; i < bits.length; i++) {
      assertThat(bits[i] == 0 ? llrs[i] : -llrs[i]).as("bit %d", i).isBetween(0.0, most);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 300})
  void onOrthogonalColumnsLlrsToldKAreTheExactOnes(int size) {
    Problem problem =
        Draws.of(MatrixFamily.conditioned(1), size, size, labelled(2.0 / size))
            .sparsity(2)
            .noiseDb(30)
            .trial(1, 0)
            .problem();
    double[] exact = Solvers.exact().solve(problem).llrs();
    double[] llrs = Solvers.auto().solve(problem).llrs();
    assertThat(llrs).hasSameSizeAs(exact);
    for (int i = 0; i < exact.length; i++) {
      assertThat(llrs[i]).as("bit %d", i).isCloseTo(exact[i], within(0.01 * Math.abs(exact[i])));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 400})
  void underAMixtureTheActivitiesSumToK(int columns) {
    Problem problem =
        Draws.of(MatrixFamily.gaussian(), columns / 2, columns, Prior.bernoulliGaussian(0.2, 1))
            .sparsity(columns / 10)
            .noiseDb(20)
            .trial(1, 0)
            .problem();
    assertThat(Arrays.stream(Solvers.auto().solve(problem).activity()).sum())
        .isCloseTo(columns / 10.0, within(0.05));
  }

  /**
   * Told that two entries are active, a pair's probability is in proportion to the product of its
   * likelihood ratios, and an active entry's mean is v/(1 + σ²).
   */
  @ParameterizedTest
  @ValueSource(ints = {6, 300})
  void onTheIdentityAMixtureToldKHasItsClosedForm(int size) {
    double noise = 0.04;
    double[][] identity = new double[size][size];
    double[] v = new double[size];
    double[] ratios = new double[size];
    double[] large = {0.8, -0.75, 0.7};
    Random random = new Random(1);
    for (int w = 0; w < size; w++) {
      identity[w][w] = 1;
      v[w] = w < large.length ? large[w] : Math.sqrt(noise) * random.nextGaussian();
      ratios[w] = Math.exp(v[w] * v[w] / 2 * (1 / noise - 1 / (1 + noise)));
    }
    double sum = Arrays.stream(ratios).sum();
    double pairs = Arrays.stream(ratios).map(ratio -> ratio * (sum - ratio)).sum() / 2;
    double[] activity = Arrays.stream(ratios).map(r -> r * (sum - r) / pairs).toArray();
    double[] mean = new double[size];
    Arrays.setAll(mean, w -> activity[w] * v[w] / (1 + noise));

    Recovery recovery =
        Solvers.auto()
            .solve(
                Problem.of(Matrices.of(identity), v, Prior.bernoulliGaussian(0.3, 1))
                    .withNoiseVariance(noise)
                    .withSparsity(2));
    assertThat(recovery.activity()).containsExactly(activity, within(0.01));
    assertThat(recovery.estimate()).containsExactly(mean, within(0.01));
  }

  @Test
  void askingForTheLlrsAgainTakesNoProducts() {
    Counting psi = new Counting(Matrices.gaussian(16, 16, 1), new AtomicInteger());
    Random random = new Random(1);
    Alphabet prior = Prior.pam(4);
    double[] v = psi.measure(prior.draw(16, random), 0.01, random);
    Recovery recovery = Solvers.search().solve(Problem.of(psi, v, prior).withNoiseVariance(0.01));
    double[] first = recovery.llrs();
    double[] kept = first.clone();
    Arrays.fill(first, 0); // The caller owns the array, so this must not reach the next answer.
    psi.products().set(0);
    assertThat(recovery.llrs()).containsExactly(kept);
    assertThat(psi.products()).hasValue(0);
  }

  private record Counting(MeasurementMatrix inner, AtomicInteger products)
      implements MeasurementMatrix {
    @Override
    public int rows() {
      return inner.rows();
    }

    @Override
    public int columns() {
      return inner.columns();
    }

    @Override
    public void apply(double[] x, double[] out) {
      products.incrementAndGet();
      inner.apply(x, out);
    }

    @Override
    public void applyTransposed(double[] z, double[] out) {
      products.incrementAndGet();
      inner.applyTransposed(z, out);
    }
  }
}
