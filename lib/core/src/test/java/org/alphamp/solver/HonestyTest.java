package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Moments;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.alphamp.prior.ScalarPrior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A solver is sure where the measurements decide, and in doubt where they do not. The right values
 * come from symmetry, a closed form or enumeration.
 */
class HonestyTest {
  private static final Quantiser SIGN = Quantiser.uniform(1, 1);
  private static final Quantiser YES_OR_NO = Quantiser.of(new double[] {0.5}, new double[] {0, 1});

  private static Problem problem(double[][] rows, double[] v, Prior prior, double noise) {
    return Problem.of(Matrices.of(rows), v, prior).withNoiseVariance(noise);
  }

  private static Problem measured(
      MeasurementMatrix psi, double[] b, Prior prior, double noise, Random random) {
    return Problem.of(psi, psi.measure(b, noise, random), prior).withNoiseVariance(noise);
  }

  private static Problem signs(
      MeasurementMatrix psi, double[] b, Prior prior, double noise, Random random) {
    return Problem.of(psi, SIGN.quantise(psi.measure(b, noise, random)), prior)
        .withQuantiser(SIGN)
        .withNoiseVariance(noise);
  }

  private static Recovery auto(Problem problem) {
    return Solvers.auto().solve(problem);
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  private static double[][] diagonal(double[] gains) {
    double[][] rows = new double[gains.length][gains.length];
    for (int w = 0; w < gains.length; w++) {
      rows[w][w] = gains[w];
    }
    return rows;
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  private static void agreesWithExact(Problem problem, double tolerance) {
    Recovery exact = Solvers.exact().solve(problem);
    Recovery recovery = auto(problem);
    for (int w = 0; w < exact.confidence().length; w++) {
      assertThat(recovery.posterior(w))
          .as("entry %d of %s", w, recovery)
          .containsExactly(exact.posterior(w), within(tolerance));
    }
  }

  /** Counts the wrong decisions to which a converged solver gave more than 0.9999. */
  private static int sureErrors(
      Solver solver, Alphabet prior, double noise, int trials, IntFunction<MeasurementMatrix> psi) {
    int parts = prior.isComplex() ? 2 : 1;
    int count = 0;
    for (int trial = 0; trial < trials; trial++) {
      Random random = new Random(77L * trial + 3);
      MeasurementMatrix matrix = psi.apply(trial);
      double[] b = prior.draw(matrix.columns() / parts, random);
      Recovery recovery = solver.solve(measured(matrix, b, prior, noise, random));
      double[] symbols = recovery.symbols();
      double[] confidence = recovery.confidence();
      for (int i = 0; i < b.length; i += parts) {
        boolean wrong = symbols[i] != b[i] || symbols[i + parts - 1] != b[i + parts - 1];
        count += wrong && recovery.converged() && confidence[i / parts] > 0.9999 ? 1 : 0;
      }
    }
    return count;
  }

  // A rare symbol is found when the measurements show it.

  /** The third column alone leaves no residual, and no other signal with one non-zero is near. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6})
  void measurementsThatAreOneColumnAreDecidedAsThatColumn(double density) {
    double[][] rows = {{1, -0.3, 0.5, -0.5}, {-0.5, -0.4, -0.8, 0.5}};
    Problem problem = problem(rows, new double[] {0.5, -0.8}, Prior.sparse(density, 1), 0.002);
    assertThat(auto(problem).probability(2, 1)).isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 30})
  void theSamplesOfOnePositivePoolShareTheChanceEvenly(int samples) {
    double[][] pool = {filled(samples, 1)};
    Recovery recovery = auto(problem(pool, new double[] {1}, Prior.sparse(0.01, 1), 1e-3));
    assertThat(recovery.activity()).containsExactly(filled(samples, 1.0 / samples), within(0.01));
  }

  @Test
  void aRareComplexSymbolGetsItsExactPosterior() {
    Alphabet prior = Prior.qam(4).withDensity(0.001);
    Random random = new Random(1);
    for (int seed = 0; seed < 20; seed++) {
      MeasurementMatrix psi = Matrices.complexGaussian(2, 5, seed);
      agreesWithExact(measured(psi, prior.drawSparse(5, 1, random), prior, 0.002, random), 0.02);
    }
  }

  /** Among 20,000 decisions, an honest solver makes at most 2 such errors on average. */
  @Test
  void sureDecisionsAboutRareSamplesInPoolsAreRarelyWrong() {
    assertThat(sureErrors(Solvers.auto(), Prior.sparse(0.005, 1), 0.01, 200, HonestyTest::pools))
        .isLessThanOrEqualTo(8);
  }

  /** Each of 100 samples goes into two of 12 pools. */
  private static MeasurementMatrix pools(int seed) {
    Random random = new Random(seed);
    double[][] rows = new double[12][100];
    for (int w = 0; w < 100; w++) {
      for (int pool : shuffled(12, random).subList(0, 2)) {
        rows[pool][w] = 1;
      }
    }
    return Matrices.of(rows);
  }

  // Entries that the measurements cannot tell apart share the doubt, and keep it to themselves.

  @Test
  void doubtAmongThreePooledSamplesLeavesAFourthCertain() {
    double[][] pools = {{1, 1, 1, 0}, {0, 0, 0, 1}};
    Problem problem =
        problem(pools, filled(2, 1), Prior.sparse(0.01, 1), 1e-3).withQuantiser(YES_OR_NO);
    Recovery recovery = auto(problem);
    double third = 0.01 / (1 - Math.pow(0.99, 3));
    assertThat(recovery.activity())
        .containsExactly(new double[] {third, third, third, 1}, within(1e-3));
    assertThat(recovery.converged()).isTrue();
  }

  /** A Gaussian matrix whose second column is a multiple of its first. */
  private static MeasurementMatrix withTwins(int rows, int columns, double factor) {
    double[][] entries = Matrices.gaussian(rows, columns, 0).toArray();
    for (double[] row : entries) {
      row[1] = factor * row[0];
    }
    return Matrices.of(entries);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 1000})
  void eachOfTwoEqualColumnsHasAnEvenChanceOfBeingTheActiveOne(int columns) {
    double[] b = new double[columns];
    b[0] = 1;
    b[9] = 1;
    b[20] = 1;
    MeasurementMatrix psi = withTwins(columns / 2, columns, 1);
    Recovery recovery = auto(measured(psi, b, Prior.sparse(0.03, 1), 1e-3, new Random(0)));
    assertThat(recovery.probability(0, 1)).isCloseTo(0.5, within(0.2));
    assertThat(recovery.probability(1, 1)).isCloseTo(0.5, within(0.2));
    assertThat(recovery.probability(9, 1)).isGreaterThan(0.99);
  }

  /**
   * The twins send 3 and −1 in units of the innermost level, and only b₀ + factor·b₁ is measured.
   * With a factor of −1 the pair 1, −3 gives the same, and with a factor of 3 the pair −3, 1 does.
   */
  @ParameterizedTest
  @CsvSource({"-1, 10", "-1, 300", "-1, 700", "3, 10", "3, 300", "3, 700"})
  void negatedOrScaledTwinColumnsUnderPamLeaveAnEvenChance(double factor, int columns) {
    Alphabet prior = Prior.pam(4);
    Random random = new Random(0);
    double[] b = prior.draw(columns, random);
    b[0] = prior.symbols()[3];
    b[1] = prior.symbols()[1];
    MeasurementMatrix psi = withTwins(3 * columns / 2, columns, factor);
    Recovery recovery = auto(measured(psi, b, prior, 1e-3, random));
    assertThat(recovery.probability(0, b[0])).as("%s", recovery).isCloseTo(0.5, within(0.2));
    assertThat(recovery.probability(1, b[1])).as("%s", recovery).isCloseTo(0.5, within(0.2));
    for (int w = 2; w < columns; w++) {
      assertThat(recovery.probability(w, b[w])).as("entry %d", w).isGreaterThan(0.99);
    }
  }

  // A small problem inside a large matrix is solved as well as it is alone.

  @Test
  void eachFadingCarrierOnADiagonalGetsItsNearestSymbol() {
    Alphabet prior = Prior.pam(8);
    Random random = new Random(30);
    double[] gains = new double[300];
    Arrays.setAll(
        gains, w -> Math.hypot(random.nextGaussian(), random.nextGaussian()) / Math.sqrt(2));
    Problem problem =
        measured(Matrices.of(diagonal(gains)), prior.draw(300, random), prior, 0.01, random);
    double[] equalised = problem.measurements();
    Arrays.setAll(equalised, w -> equalised[w] / gains[w]);
    double[] nearest = prior.nearest(equalised);
    double[] symbols = auto(problem).symbols();
    assertThat(IntStream.range(0, 300).filter(w -> symbols[w] != nearest[w])).isEmpty();
  }

  /** Every other sample lies in a negative row or a negative column. */
  @ParameterizedTest
  @CsvSource({"10, 0, 0", "20, 7, 12"})
  void onAPlateTheSampleWhereThePositiveRowAndColumnCrossIsCertain(int side, int row, int column) {
    double[][] pools = new double[2 * side][side * side];
    for (int w = 0; w < side * side; w++) {
      pools[w / side][w] = 1;
      pools[side + w % side][w] = 1;
    }
    double[] v = new double[2 * side];
    v[row] = 1;
    v[side + column] = 1;
    double[] expected = new double[side * side];
    expected[side * row + column] = 1;
    Problem problem = problem(pools, v, Prior.sparse(0.02, 1), 1e-3).withQuantiser(YES_OR_NO);
    assertThat(auto(problem).activity()).containsExactly(expected, within(0.01));
  }

  @ParameterizedTest(name = "complex: {0}")
  @ValueSource(booleans = {false, true})
  void shuffledBlocksOnADiagonalGetThePosteriorOfEachBlockAlone(boolean complex) {
    int blocks = 80;
    int height = 3;
    int width = 4;
    int parts = complex ? 2 : 1;
    Alphabet prior = complex ? Prior.qam(4) : Prior.sparse(0.4, -1, 1);
    Random random = new Random(1);
    List<Integer> rowAt = shuffled(blocks * height, random);
    List<Integer> columnAt = shuffled(blocks * width, random);
    double[][] whole = new double[blocks * height][parts * blocks * width];
    double[] v = new double[parts * whole.length];
    List<Recovery> alone = new ArrayList<>();
    for (int k = 0; k < blocks; k++) {
      double[][] block = new double[height][parts * width];
      for (double[] row : block) {
        Arrays.setAll(row, i -> random.nextGaussian() / Math.sqrt(parts * height));
      }
      MeasurementMatrix psi = complex ? Matrices.complex(block) : Matrices.of(block);
      Problem own = measured(psi, prior.draw(width, random), prior, 0.03, random);
      alone.add(Solvers.exact().solve(own));
      for (int r = 0; r < height; r++) {
        int row = rowAt.get(height * k + r);
        System.arraycopy(own.measurements(), parts * r, v, parts * row, parts);
        for (int w = 0; w < width; w++) {
          int column = columnAt.get(width * k + w);
          System.arraycopy(block[r], parts * w, whole[row], parts * column, parts);
        }
      }
    }
    MeasurementMatrix psi = complex ? Matrices.complex(whole) : Matrices.of(whole);
    Recovery recovery = auto(Problem.of(psi, v, prior).withNoiseVariance(0.03));
    for (int i = 0; i < blocks * width; i++) {
      assertThat(recovery.posterior(columnAt.get(i)))
          .as("entry %d of block %d", i % width, i / width)
          .containsExactly(alone.get(i / width).posterior(i % width), within(0.02));
    }
  }

  // What a prior says is obeyed, and learning one claims no more than the measurements show.

  /** Among 400 decisions, an honest solver makes at most 0.04 such errors on average. */
  @ParameterizedTest(name = "complex: {0}")
  @ValueSource(booleans = {true, false})
  void sureDecisionsUnderAPriorLearnedFromEightEntriesAreRarelyWrong(boolean complex) {
    Alphabet prior = complex ? Prior.qam(16) : Prior.pam(8);
    IntFunction<MeasurementMatrix> channel =
        seed -> complex ? Matrices.complexGaussian(8, 8, seed) : Matrices.gaussian(8, 8, seed);
    assertThat(sureErrors(Solvers.auto().learnPrior(), prior, 0.01, 50, channel))
        .isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void learningThePriorKeepsAKThatTheGivenPriorAllows(int nonZeros) {
    Alphabet prior = Prior.sparse(0.4, 1);
    for (int seed = 0; seed < 100; seed++) {
      double[] b = prior.drawSparse(6, nonZeros, new Random(seed));
      Problem problem = signs(Matrices.gaussian(3, 6, seed), b, prior, 1e-6, new Random(seed));
      Recovery recovery = Solvers.auto().learnPrior().solve(problem.withSparsity(nonZeros));
      assertThat(Arrays.stream(recovery.activity()).sum())
          .as("seed %d, %s", seed, recovery)
          .isCloseTo(nonZeros, within(0.05));
    }
  }

  /** The odds of the second entry against the first are exp(−0.19 · 49.5), which is 8e-5. */
  @Test
  void toldOneNonZeroAMixtureKeepsOnlyTheLargerOfTwoEntries() {
    Prior prior = Prior.bernoulliGaussian(0.5, 1);
    Problem problem = problem(diagonal(filled(2, 1)), new double[] {1, 0.9}, prior, 0.01);
    assertThat(auto(problem.withSparsity(1)).estimate())
        .containsExactly(new double[] {1 / 1.01, 0}, within(0.01));
  }

  /** The prior fixes the first two entries, whatever the measurements say. */
  @ParameterizedTest
  @ValueSource(strings = {"spgl1", "ampBpdn", "omp", "lmmse"})
  void aBaselineDecidesNoSymbolThatThePriorOfAnEntryRulesOut(String name) {
    Solver solver =
        switch (name) {
          case "spgl1" -> Solvers.spgl1();
          case "ampBpdn" -> Solvers.ampBpdn();
          case "omp" -> Solvers.omp();
          default -> Solvers.lmmse();
        };
    Alphabet prior = Prior.sparse(0.3, 1).perEntry(new double[][] {{1, 0}, {0, 1}, {0.5, 0.5}});
    Problem problem = problem(diagonal(filled(3, 1)), new double[] {0.8, 0.2, 1}, prior, 0.02);
    assertThat(solver.solve(problem).symbols()).startsWith(0, 1);
  }

  @Test
  void aScalarPriorGetsOnlyAValidEtaEvenAfterItsWeightsUnderflow() {
    Textbook prior = new Textbook(new AtomicInteger());
    Random random = new Random(5);
    double[] b = Prior.uniform(-3, -1, 1, 3).draw(300, random);
    Problem problem = measured(Matrices.conditioned(300, 300, 30, 0), b, prior, 1e-4, random);
    Recovery recovery = auto(problem);
    assertThat(prior.invalidCalls()).hasValue(0);
    assertThat(recovery.estimate()).containsExactly(b, within(1e-3));
  }

  /** The symbols ±1 and ±3, with weights that give 0/0 where μ is far from them all. */
  private record Textbook(AtomicInteger invalidCalls) implements ScalarPrior {
    @Override
    public Moments moments() {
      return new Moments(0, 5);
    }

    @Override
    public double draw(RandomGenerator random) {
      return 2 * random.nextInt(4) - 3;
    }

    @Override
    public Moments denoise(double mu, double eta) {
      if (!(eta > 0 && Double.isFinite(eta))) {
        invalidCalls.incrementAndGet();
      }
      double[] sums = new double[3];
      for (int symbol = -3; symbol <= 3; symbol += 2) {
        double weight = Math.exp(-(mu - symbol) * (mu - symbol) / (2 * eta));
        for (int power = 0; power < 3; power++) {
          sums[power] += weight * Math.pow(symbol, power);
        }
      }
      double mean = sums[1] / sums[0];
      return new Moments(mean, sums[2] / sums[0] - mean * mean);
    }
  }

  // A reading says in which cell a value lay: no more, and no less.

  /** Both of these have too many signals for auto() to enumerate. */
  @Test
  void onSignsAutoAgreesWithEnumeration() {
    Alphabet prior = Prior.uniform(-1, 1);
    Random random = new Random(311);
    agreesWithExact(
        signs(Matrices.gaussian(28, 14, 4), prior.draw(14, random), prior, 1e-4, random), 0.1);
  }

  @Test
  void onSignsOfPamAutoAgreesWithEnumeration() {
    Alphabet prior = Prior.pam(4);
    Random random = new Random(1);
    for (int seed = 0; seed < 20; seed++) {
      agreesWithExact(
          signs(Matrices.gaussian(32, 7, seed), prior.draw(7, random), prior, 1e-4, random), 0.1);
    }
  }

  /** The nearest symbol of either sign lies 45 deviations from the threshold. */
  @ParameterizedTest
  @ValueSource(ints = {6, 7, 300})
  void aPositiveSignOfOneEntryAloneLeavesItsPositiveSymbolsEven(int size) {
    Problem problem = problem(diagonal(filled(size, 1)), filled(size, 0.5), Prior.pam(4), 1e-4);
    Recovery recovery = auto(problem.withQuantiser(SIGN));
    for (int w = 0; w < size; w++) {
      assertThat(recovery.posterior(w))
          .containsExactly(new double[] {0, 0, 0.5, 0.5}, within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.7, 1e-3})
  void aValueOnAThresholdBelongsToTheCellAboveAndTheNextBelowToTheCellBelow(double step) {
    Quantiser quantiser = Quantiser.uniform(8, step);
    for (int cell = 1; cell < quantiser.cells(); cell++) {
      double threshold = quantiser.lower(cell);
      assertThat(quantiser.cell(threshold)).as("at %s", threshold).isEqualTo(cell);
      assertThat(quantiser.cell(Math.nextDown(threshold)))
          .as("just below %s", threshold)
          .isEqualTo(cell - 1);
    }
  }
}
