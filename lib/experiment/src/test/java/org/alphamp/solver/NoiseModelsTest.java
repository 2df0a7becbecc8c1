package org.alphamp.solver;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.LargeFamilies;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.Identity;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.Whitening;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/**
 * Noise that is not white and Gaussian, against sums over every signal that the test does itself.
 */
class NoiseModelsTest {
  private static final Alphabet TERNARY = Prior.sparse(0.4, -1, 1);
  private static final MeasurementMatrix PSI = Matrices.gaussian(5, 4, 1);
  private static final double[] VARIANCES = {0.01, 0.5, 0.08, 0.2, 0.03};

  /** The posterior of every entry, from the log-likelihood of a residual. */
  private static double[][] enumerated(Problem problem, ToDoubleFunction<double[]> logLikelihood) {
    Alphabet prior = (Alphabet) problem.prior();
    Model model = Problem.of(problem.matrix(), problem.measurements(), prior).model();
    double[][] sums = new double[model.entries()][prior.size()];
    int[] places = new int[sums.length];
    for (int word = 0; word < Math.pow(prior.size(), places.length); word++) {
      double weight = 1;
      for (int w = 0, rest = word; w < places.length; w++, rest /= prior.size()) {
        places[w] = rest % prior.size();
        weight *= prior.probabilities()[places[w]];
      }
      weight *= Math.exp(logLikelihood.applyAsDouble(model.residual(model.signal(places))));
      for (int w = 0; w < places.length; w++) {
        sums[w][places[w]] += weight;
      }
    }
    return Arrays.stream(sums)
        .map(row -> Arrays.stream(row).map(p -> p / Arrays.stream(row).sum()).toArray())
        .toArray(double[][]::new);
  }

  private static ToDoubleFunction<double[]> normal(SimpleMatrix covariance) {
    SimpleMatrix precision = covariance.invert();
    return residual ->
        -new SimpleMatrix(residual).dot(precision.mult(new SimpleMatrix(residual))) / 2;
  }

  private static void agrees(Problem problem, ToDoubleFunction<double[]> logLikelihood) {
    double[][] truth = enumerated(problem, logLikelihood);
    Recovery auto = Solvers.auto().solve(problem);
    Recovery exact = Solvers.exact().solve(problem);
    for (int w = 0; w < truth.length; w++) {
      assertThat(exact.posterior(w)).containsExactly(truth[w], within(1e-5));
      assertThat(auto.posterior(w)).containsExactly(truth[w], within(0.01));
    }
  }

  private static Problem drawn(MeasurementMatrix psi, Alphabet prior, Likelihood noise, int seed) {
    Random random = new Random(seed);
    int entries = psi.columns() / (psi.isComplex() ? 2 : 1);
    return Problem.of(psi, noise.measure(psi, prior.draw(entries, random), random), prior);
  }

  /** A covariance of this size, real or Hermitian. */
  private static MeasurementMatrix covariance(int size, boolean complex) {
    SimpleMatrix root =
        new SimpleMatrix(
            (complex
                    ? Matrices.complexGaussian(size, 2 * size, 3)
                    : Matrices.gaussian(size, 2 * size, 3))
                .toArray());
    double[][] real = root.mult(root.transpose()).scale(0.05).toArray2();
    return complex
        ? Matrices.complex(
            IntStream.range(0, size)
                .mapToObj(
                    r ->
                        IntStream.range(0, 2 * size)
                            .mapToDouble(i -> real[2 * r + i % 2][i - i % 2])
                            .toArray())
                .toArray(double[][]::new))
        : Matrices.of(real);
  }

  @Property(tries = 10, seed = "1")
  void eachModelGivesThePosteriorOfItsLikelihood(@ForAll @IntRange(max = 1000) int seed) {
    SimpleMatrix psi = new SimpleMatrix(PSI.toArray());
    Problem problem = drawn(PSI, TERNARY, Likelihood.variances(VARIANCES), seed);
    agrees(problem.withNoiseVariances(VARIANCES), normal(SimpleMatrix.diag(VARIANCES)));
    agrees(
        problem.withDistortion(0.1).withNoiseVariances(VARIANCES),
        normal(SimpleMatrix.diag(VARIANCES).plus(0.1, psi.mult(psi.transpose()))));

    MeasurementMatrix full = covariance(5, false);
    agrees(
        drawn(PSI, TERNARY, Likelihood.covariance(full), seed).withNoiseCovariance(full),
        normal(new SimpleMatrix(full.toArray())));

    Likelihood bursts = Likelihood.impulsive(0.2, 0.02, 2);
    agrees(
        drawn(PSI, TERNARY, bursts, seed).withLikelihood(bursts),
        residual ->
            Arrays.stream(residual)
                .map(
                    n ->
                        Math.log(
                            0.8 * Math.exp(-n * n / 0.04) / Math.sqrt(0.02)
                                + 0.2 * Math.exp(-n * n / 4) / Math.sqrt(2)))
                .sum());

    Likelihood laplace = Likelihood.of((v, z) -> -Math.abs(v - z) / 0.2);
    agrees(
        drawn(PSI, TERNARY, laplace, seed).withLikelihood(laplace),
        residual -> -Arrays.stream(residual).map(Math::abs).sum() / 0.2);
  }

  @Property(tries = 10, seed = "1")
  void soDoesAComplexOne(@ForAll @IntRange(max = 1000) int seed, @ForAll boolean complexMatrix) {
    MeasurementMatrix psi =
        complexMatrix ? Matrices.complexGaussian(4, 3, seed) : Matrices.gaussian(4, 3, seed);
    MeasurementMatrix hermitian = covariance(4, true);
    Problem problem = drawn(psi, Prior.qam(4), Likelihood.covariance(hermitian), seed);
    agrees(problem.withNoiseCovariance(hermitian), normal(new SimpleMatrix(hermitian.toArray())));

    MeasurementMatrix real = covariance(4, false);
    problem = drawn(psi, Prior.qam(4), Likelihood.covariance(real), seed);
    agrees(
        problem.withNoiseCovariance(real),
        normal(new SimpleMatrix(real.toArray()).kron(SimpleMatrix.identity(2))));

    SimpleMatrix form = new SimpleMatrix(problem.matrix().toArray());
    problem = drawn(psi, Prior.qam(4), Likelihood.distortion(0.02, 0.1), seed);
    agrees(
        problem.withNoiseVariance(0.02).withDistortion(0.1),
        normal(SimpleMatrix.identity(8).scale(0.02).plus(0.1, form.mult(form.transpose()))));

    double[] variances = Arrays.copyOf(VARIANCES, 4);
    problem = drawn(psi, Prior.qam(4), Likelihood.variances(variances), seed);
    agrees(
        problem.withNoiseVariances(variances),
        normal(SimpleMatrix.diag(variances).kron(SimpleMatrix.identity(2))));
  }

  @Test
  void whiteningByHandGivesTheSameAnswer() {
    MeasurementMatrix psi = Matrices.gaussian(60, 100, 1);
    MeasurementMatrix covariance = covariance(60, false);
    Problem problem = drawn(psi, Prior.sparse(0.1, -1, 1), Likelihood.covariance(covariance), 1);
    SimpleMatrix whitener =
        SimpleMatrix.wrap(Whitening.factor(new DMatrixRMaj(covariance.toArray()))).invert();
    Problem byHand =
        Problem.of(
                Matrices.of(whitener.mult(new SimpleMatrix(psi.toArray())).toArray2()),
                whitener.mult(new SimpleMatrix(problem.measurements())).getDDRM().data,
                problem.prior())
            .withNoiseVariance(1);
    for (Solver solver : List.of(Solvers.auto(), Solvers.vamp(), Solvers.lmmse())) {
      Recovery recovery = solver.solve(problem.withNoiseCovariance(covariance));
      assertThat(recovery.estimate())
          .containsExactly(solver.solve(byHand).estimate(), within(1e-4));
      assertThat(recovery.residual())
          .as("in the user's own terms")
          .containsExactly(Recovery.of(problem, recovery.estimate()).residual(), within(1e-12));
    }
  }

  @Test
  void knowingOfTheBurstsSavesNearlyAllErrors() {
    Solver white = Solvers.amp().withoutNoiseVariance().withoutLikelihood();
    Curves curves =
        Sweep.of(Scenario.paperRademacher().channel(s2 -> Likelihood.impulsive(0.05, s2, 100 * s2)))
            .solvers(Solvers.auto(), Solvers.amp(), Solvers.vamp(), white)
            .noiseDb(18, 18, 1)
            .trials(40)
            .run();
    assertThat(curves.errorRate(white.name(), 18)).isGreaterThan(0.01);
    for (String solver : List.of("auto", "AMP", "VAMP")) {
      assertThat(curves.errorRate(solver, 18)).as(solver).isLessThan(4e-4);
    }
  }

  @Test
  void aGaussianOfYourOwnGivesWhatTheLibrarysDoes() {
    Problem problem = Scenario.paperRademacher().noiseDb(15).trial(1, 0).problem();
    double noise = problem.noiseVariance().orElseThrow();
    Problem own = problem.withLikelihood(Likelihood.of((v, z) -> -(v - z) * (v - z) / (2 * noise)));
    for (Solver solver : List.of(Solvers.amp(), Solvers.vamp())) {
      assertThat(solver.solve(own).estimate())
          .containsExactly(solver.solve(problem).estimate(), within(0.1));
    }
  }

  @Test
  void aLikelihoodOfYourOwnIsDrawnFromAndUsed() {
    Likelihood cauchy = Likelihood.of((v, z) -> -Math.log1p(Math.pow((v - z) / 0.05, 2)));
    double[] noise = cauchy.measure(Matrices.of(new double[2000][1]), new double[1], new Random(1));
    assertThat(Arrays.stream(noise).filter(n -> Math.abs(n) < 0.05).count() / 2000.0)
        .isCloseTo(0.5, within(4 * 0.5 / Math.sqrt(2000)));
    Scenario random = Scenario.paperRademacher().channel(s2 -> cauchy);
    Scenario echoes = LargeFamilies.echoes(300).channel(s2 -> cauchy);
    for (Scenario scenario : List.of(random, echoes)) {
      Trial trial = scenario.trial(1, 0);
      Recovery recovery = Solvers.auto().solve(trial.problem());
      assertThat(trial.errors(recovery)).isZero();
      assertThat(recovery.converged()).isTrue();
    }
  }

  @Test
  void talliesOfTwoChannelsAreKeptApart() {
    Scenario paper = Scenario.paperRademacher();
    List<Scenario> all =
        List.of(
            paper,
            paper.channel(s2 -> Likelihood.impulsive(0.05, s2, 100 * s2)),
            paper.channel(s2 -> Likelihood.impulsive(0.06, s2, 100 * s2)),
            paper.channel(s2 -> Likelihood.distortion(s2, 0.01)),
            paper.channel(s2 -> Likelihood.variances(VARIANCES)),
            paper.channel(s2 -> Likelihood.variances(Arrays.copyOf(VARIANCES, 4))));
    assertThat(all.stream().map(Scenario::toString)).doesNotHaveDuplicates();
    assertThat(paper.channel(s2 -> Likelihood.of((v, z) -> -Math.abs(v - z))).toString())
        .contains(Identity.OWN_CODE);
    assertThat(all.get(1).stateEvolution().caveat())
        .contains("the noise is not white and Gaussian");
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    Problem problem = drawn(PSI, TERNARY, Likelihood.variances(VARIANCES), 1);
    Likelihood bursts = Likelihood.impulsive(0.1, 0.01, 1);
    refused(
        () -> Likelihood.covariance(Matrices.of(new double[][] {{1, 0.5}, {0.4, 1}})), "symmetric");
    refused(
        () -> Likelihood.covariance(Matrices.of(new double[][] {{1, 2}, {2, 1}})),
        "positive definite");
    refused(
        () -> Likelihood.covariance(Matrices.of(new double[][] {{1, 1}, {1, 1}})),
        "positive definite",
        "drop a row");
    refused(() -> Likelihood.covariance(PSI), "square");
    refused(() -> problem.withNoiseVariances(new double[] {1, 1}), "there are 5");
    refused(() -> problem.withNoiseVariances(new double[] {1, 1, 0, 1, 1}), "measurement 2");
    refused(() -> problem.withLikelihood(bursts).withDistortion(0.1), "distortion");
    refused(() -> Solvers.auto().solve(problem.withDistortion(0.1)), "withNoiseVariance");
    refused(() -> Solvers.lmmse().solve(problem.withLikelihood(bursts)), "withoutLikelihood");
    refused(
        () -> Solvers.auto().solve(problem.withLikelihood(Likelihood.of((v, z) -> Double.NaN))),
        "gives NaN");
    refused(
        () -> Solvers.auto().solve(problem.withLikelihood(Likelihood.of((v, z) -> v))),
        "does not depend on z");
    refused(
        () -> Likelihood.of((v, z) -> v * z).measure(PSI, new double[] {1, 0, 0, 0}, new Random(1)),
        "no density in v");
    refused(
        () ->
            Solvers.auto()
                .solve(
                    problem.withLikelihood(
                        Likelihood.of((v, z) -> v == z ? 0 : Double.NEGATIVE_INFINITY))),
        "single values");
    refused(
        () ->
            Solvers.auto()
                .solve(problem.withLikelihood(Likelihood.of((v, z) -> Math.sin(1e9 * z)))),
        "too rough");
    refused(() -> Likelihood.variances(VARIANCES).logDensity(0, 0), "do not share one density");
    refused(() -> Scenario.paperRademacher().quantised(2).channel(s2 -> bursts), "quantiser");
  }
}
