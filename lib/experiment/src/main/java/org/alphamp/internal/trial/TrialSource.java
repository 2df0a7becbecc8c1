package org.alphamp.internal.trial;

import java.util.OptionalInt;
import java.util.function.Function;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.ensemble.ColumnNormSample;
import org.alphamp.internal.sampling.Audit;
import org.alphamp.internal.sampling.Importance;
import org.alphamp.internal.sampling.Sample;
import org.alphamp.internal.sampling.TinyProposal;
import org.alphamp.internal.sampling.Transmission;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Likelihood;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Solver;
import org.alphamp.theory.StateEvolution;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario comes to once its settings are checked: all that decides the draws of its trials.
 *
 * @param prior under a fixed K, with the density K/W
 * @param likelihood null for white Gaussian noise
 * @param weighted whether the signals and the noise are those of importance sampling
 */
public record TrialSource(
    MatrixFamily family,
    int rows,
    int columns,
    Prior prior,
    OptionalInt sparsity,
    Noise noise,
    double noiseVariance,
    Receiver receiver,
    @Nullable Likelihood likelihood,
    boolean weighted) {

  public int snapshots() {
    return receiver.snapshots();
  }

  /** The trial of this number in any sweep with this seed. */
  public Draw trial(long seed, long number) {
    Checks.require(number >= 0, "trials count from 0, so there is no trial %d", number);
    Memory.require(
        (32.0 * rows + 48.0 * columns) * snapshots(),
        () -> Text.format("A trial with R = %d and W = %d", rows, columns));
    return draw(Rng.of(seed, number), number);
  }

  public StateEvolution stateEvolution() {
    StateEvolution white = inWhiteNoise();
    return likelihood == null ? white : white.withCaveat("the noise is not white and Gaussian");
  }

  /** One matrix of the family stands for all. */
  public StateEvolution stateEvolution(Solver solver) {
    Rng random = Rng.of(0, -9);
    MeasurementMatrix psi = drawMatrix(random);
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    Function<double[], Problem> measure =
        b -> {
          double[][] v = new double[snapshots()][];
          for (int l = 0; l < v.length; l++) {
            v[l] = measured(psi, form, Vectors.part(b, l, v.length), noise(form, random), random);
          }
          return told(psi, v);
        };
    return inWhiteNoise().following(solver, columns, measure);
  }

  private StateEvolution inWhiteNoise() {
    ColumnNormSample norms = columnNorms();
    StateEvolution exact =
        StateEvolution.of(prior, norms.ratio(), noiseVariance(), norms.norms(prior))
            .withSnapshots(snapshots());
    StateEvolution read =
        receiver
            .quantiser(() -> norms.signalVariance(prior) + noiseVariance())
            .map(exact::withQuantiser)
            .orElse(exact);
    return norms.caveat().map(read::withCaveat).orElse(read);
  }

  /**
   * The same matrices, with the signals and the noise of importance sampling. It refuses a scenario
   * whose errors no shift of the noise leads to.
   */
  public TrialSource withWeights() {
    Checks.require(
        Capabilities.alphabet(prior).isPresent(),
        "importance sampling needs an alphabet, because it aims at the boundaries between symbols");
    Checks.require(
        !Capabilities.isCoupled(prior),
        "importance sampling cannot handle a support that couples entries, whose mistakes change many at once");
    Checks.require(noiseVariance() > 0, "importance sampling needs noise to shift, but σ² is 0");
    Checks.require(
        snapshots() == 1,
        "importance sampling cannot handle snapshots, whose mistakes change an entry in all of them at once");
    Checks.require(
        receiver.equals(Receiver.PLAIN),
        "importance sampling cannot handle a quantiser, whose rounding makes errors that no shift of the noise leads to");
    Checks.require(
        likelihood == null,
        "importance sampling cannot handle a channel, because it shifts white Gaussian noise");
    return new TrialSource(
        family, rows, columns, prior, sparsity, noise, noiseVariance, receiver, null, true);
  }

  /** The user's prior and matrix may keep the arrays that they return, so those are copied. */
  private Draw draw(Rng random, long number) {
    MeasurementMatrix psi = drawMatrix(random);
    MeasurementMatrix form = Matrices.forSignals(psi, prior.isComplex());
    int length = prior.isComplex() ? 2 * columns : columns;
    Checks.require(
        form.columns() == length,
        "the matrix family gave %d real columns for a signal of %d real values",
        form.columns(),
        length);
    double[] drawn = drawSignal(prior, columns, sparsity, random);
    double[][] b = new double[snapshots()][];
    double[][] v = new double[snapshots()][];

    Sample sample = null;
    for (int l = 0; l < b.length; l++) {
      double[] signal = l == 0 ? drawn : Priors.onSameSupport(b[0], prior, random);
      b[l] = copy("the prior's draw", signal, length);
      double[] n = noise(form, random);
      if (weighted) {
        sample = reweigh(form, b[l], n, random, number);
      }
      v[l] = measured(psi, form, b[l], n, random);
    }
    return new Draw(Vectors.joined(b.length, l -> b[l]), told(psi, v), sample);
  }

  static double[] drawSignal(Prior prior, int columns, OptionalInt sparsity, Rng random) {
    return sparsity.isPresent()
        ? prior.drawSparse(columns, sparsity.getAsInt(), random)
        : prior.draw(columns, random);
  }

  /** White noise for one snapshot, or none if a likelihood draws it. */
  private double[] noise(MeasurementMatrix form, Rng random) {
    double deviation = Math.sqrt(noiseVariance());
    return Vectors.of(likelihood == null ? form.rows() : 0, r -> deviation * random.nextGaussian());
  }

  private double[] measured(
      MeasurementMatrix psi, MeasurementMatrix form, double[] b, double[] n, Rng random) {
    if (likelihood != null) {
      return copy("the likelihood's draw", likelihood.measure(psi, b, random), form.rows());
    }
    double[] v = copy("the matrix's product", form.apply(b.clone()), form.rows());
    for (int r = 0; r < n.length; r++) {
      v[r] += n[r];
    }
    return v;
  }

  private Problem told(MeasurementMatrix psi, double[][] v) {
    Problem read = receiver.read(psi, v, prior, noiseVariance());
    Problem problem = likelihood == null ? read : read.withLikelihood(likelihood);
    return sparsity.isPresent() ? problem.withSparsity(sparsity.getAsInt()) : problem;
  }

  /** Turns plain draws of b and n into those of importance sampling. */
  private Sample reweigh(MeasurementMatrix form, double[] b, double[] n, Rng random, long number) {
    Alphabet alphabet = Capabilities.alphabet(prior).orElseThrow();
    Transmission sent = new Transmission(form, alphabet, noiseVariance, sparsity, b);
    boolean tiny = isTiny();
    Importance.Draw draw =
        tiny ? TinyProposal.draw(sent, n, random) : Importance.shift(sent, n, random);
    return new Sample(draw, Audit.of(sent, tiny, number));
  }

  private boolean isTiny() {
    return weighted
        && TinyProposal.suits(rows, columns, Capabilities.alphabet(prior).orElseThrow());
  }

  private static double[] copy(String name, double[] values, int length) {
    Checks.require(values != null, "%s is null", name);
    return Checks.finite(name, Checks.length(name, values.clone(), length));
  }

  /** A trial's first draw. */
  public MeasurementMatrix drawMatrix(Rng random) {
    MeasurementMatrix psi = family.draw(rows, columns, random.nextLong());
    Checks.require(psi != null, "the matrix family returned null");
    return psi;
  }

  public boolean hasOwnMatrix() {
    return Identity.of(family).equals(Identity.OWN_CODE);
  }

  public ColumnNormSample columnNorms() {
    return ColumnNormSample.of(family, rows, columns, prior.isComplex());
  }

  /** Every setting that can change a trial. */
  @Override
  public String toString() {
    return withoutProposal() + (isTiny() ? " over all signals" : "");
  }

  /** What release 1.1.0, which drew a tiny problem like any other, called this scenario. */
  public String withoutProposal() {
    return Text.format(
        "%s, R = %d, W = %d, %s, %s, %s%s%s",
        Identity.of(family),
        rows,
        columns,
        sparsity.isPresent()
            ? "K = " + sparsity.getAsInt()
            : Capabilities.isCoupled(prior) ? "coupled entries" : "independent entries",
        noise,
        Identity.of(prior),
        receiver + (likelihood == null ? "" : ", " + likelihood),
        weighted ? ", importance sampling" : "");
  }
}
