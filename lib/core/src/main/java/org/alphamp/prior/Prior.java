package org.alphamp.prior;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;

/**
 * The distribution of the signal b. Its entries are independent, unless a {@link Support} couples
 * them. To write a prior of your own, implement {@link ScalarPrior}, or {@link Support} for where
 * its non-zeros lie. A prior must be safe to call from several threads.
 *
 * <p>A complex vector is an array of twice the length, with real and imaginary parts interleaved.
 * Every variance then belongs to one part.
 */
public interface Prior {
  /** Zero with probability 1 − density, and otherwise any of the symbols alike: equation (4). */
  static Alphabet sparse(double density, double... nonZeroSymbols) {
    Checks.require(
        Arrays.stream(nonZeroSymbols).noneMatch(symbol -> symbol == 0),
        "Prior.sparse adds the symbol 0 itself, so 0 would be a duplicate: list only the others");
    return uniform(nonZeroSymbols).withDensity(density);
  }

  /**
   * Zero, or with this probability a draw from the prior, which may itself be zero.
   *
   * @param prior any of independent entries. One of your own must give its {@linkplain
   *     ScalarPrior#logMarginal evidence}
   */
  static Prior sparse(double density, Prior prior) {
    Checks.fraction("the density", density);
    SpikeAndSlab split = SpikeAndSlab.of(prior);
    return split.withDensity(density * split.density());
  }

  /**
   * Zero, but for the entries that the support makes active, which are independent draws from the
   * slab.
   *
   * @param slab a prior of independent entries that are never zero, real or complex. One of your
   *     own must give its {@linkplain ScalarPrior#logMarginal evidence}
   */
  static SparsePrior sparse(Support support, Prior slab) {
    return new SparsePrior(
        Objects.requireNonNull(support, "the support is null"), SpikeAndSlab.of(slab));
  }

  /** Zero, or with this probability a draw from the alphabet. */
  static Alphabet sparse(double density, Alphabet alphabet) {
    return alphabet.withDensity(Checks.fraction("the density", density) * alphabet.density());
  }

  /** Any of the symbols alike. */
  static Alphabet uniform(double... symbols) {
    return Alphabet.uniform(symbols, 1, Labels.NONE);
  }

  /** Distinct real symbols, with probabilities that sum to 1. A probability may be 0. */
  static Alphabet of(double[] symbols, double[] probabilities) {
    return new Alphabet(symbols, probabilities, 1, Labels.NONE);
  }

  /** Distinct real symbols, with probabilities in proportion to these counts or weights. */
  static Alphabet ofWeights(double[] symbols, double[] weights) {
    return of(symbols, Weights.inProportion(Checks.length("weights", weights, symbols.length)));
  }

  /** Any distinct complex points, given as re, im, re, im, …, with one probability for each. */
  static Alphabet complex(double[] points, double[] probabilities) {
    Checks.require(points.length % 2 == 0, "complex points need a real and an imaginary part each");
    return new Alphabet(points, probabilities, 2, Labels.NONE);
  }

  /**
   * Equally spaced real levels alike, rising, with a mean b² of 1. If their number is a power of 2,
   * they have the Gray labels of one axis of {@link #qam}.
   */
  static Alphabet pam(int order) {
    return Alphabet.uniform(Constellations.pam(order), 1, Labels.pam(order));
  }

  /**
   * The points exp(2πik/M) alike, with Gray labels round the circle if M is a power of 2. {@link
   * Alphabet#withDensity} adds a zero for silent users.
   */
  static Alphabet psk(int order) {
    return Alphabet.uniform(Constellations.psk(order), 2, Labels.psk(order));
  }

  /**
   * A square of 4, 16, 36, 64, … points alike, or a cross of 32, 128, 512, …, with a mean |b|² of
   * 1. Order 4 is QPSK. A power of 4 has the Gray labels of 3GPP TS 38.211, section 5.1. A cross
   * can have no Gray labels, and has Smith's (1975), in which a few neighbours differ in two bits.
   */
  static Alphabet qam(int order) {
    return Alphabet.uniform(Constellations.qam(order), 2, Labels.qam(order));
  }

  /** Zero with probability 1 − density, and otherwise N(0, variance): sparsity with no alphabet. */
  static GaussianMixture bernoulliGaussian(double density, double variance) {
    Checks.fraction("the density", density);
    return gaussianMixture(
        new double[] {1 - density, density},
        new double[2],
        new double[] {0, Checks.positive("the variance", variance)});
  }

  /** Normal components with weights that sum to 1. A variance of 0 makes a point. */
  static GaussianMixture gaussianMixture(double[] weights, double[] means, double[] variances) {
    return new GaussianMixture(weights, means, variances, 1);
  }

  /**
   * The circular complex normal distribution with this mean |b|², so that each part has half of it
   * as its variance. It is what a symbol becomes under Rayleigh fading.
   */
  static GaussianMixture complexGaussian(double power) {
    double[] variance = {Checks.positive("the power", power) / 2};
    return new GaussianMixture(new double[] {1}, new double[2], variance, 2);
  }

  /** The density exp(−|x|/s)/2s for the scale s. Its variance is 2s². */
  static Prior laplace(double scale) {
    return PiecewisePrior.laplace(scale);
  }

  /**
   * A density in proportion to f between low and high, and 0 outside. It must be finite there, ends
   * included, and may have kinks, jumps and zeros. A peak narrower than 1/65,536 of the interval
   * can be missed, unless it is at 0. The function is called only during this call.
   *
   * <p>The posterior comes from quadrature, to six digits, and a table keeps the answers. So the
   * first solves are the slowest, and a prior is worth reusing.
   */
  static Prior ofDensity(DoubleUnaryOperator f, double low, double high) {
    return DensityFit.prior(f, low, high);
  }

  /**
   * The distribution that these real samples show. A value that repeats, such as 0, keeps its own
   * mass. The others make a histogram, which ends at the least and the greatest of them.
   */
  static Prior ofSamples(double[] samples) {
    return Memory.guard(
        40.0 * samples.length,
        () -> Text.format("A prior of %,d samples", samples.length),
        "Give a random subset of them",
        () -> SampleFit.prior(samples));
  }

  /**
   * Steps 4 and 2 of Algorithm 1: writes the posterior mean and variance of each entry, given that
   * μ = b + N(0, η). Where η is infinite they are the prior's own. The four arrays are distinct and
   * of one length.
   */
  void denoise(double[] mu, double[] eta, double[] mean, double[] variance);

  /**
   * The same, and writes each entry's evidence against zero: ln p(μ) − ln p(μ | b = 0). Only a
   * prior that gives this can be a slab.
   */
  default void denoise(
      double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence) {
    if (!(this instanceof ScalarPrior scalar)) {
      throw SpikeAndSlab.noEvidence();
    }
    denoise(mu, eta, mean, variance);
    for (int w = 0; w < mu.length; w++) {
      double zero = -(mu[w] * mu[w] / eta[w] + Math.log(2 * Math.PI * eta[w])) / 2;
      evidence[w] = Double.isInfinite(eta[w]) ? 0 : scalar.logMarginal(mu[w], eta[w]) - zero;
    }
  }

  /** The posterior of a single real entry, given that μ = b + N(0, η). */
  default Moments denoise(double mu, double eta) {
    Checks.require(!isComplex(), "a complex entry has two parts: denoise arrays instead");
    Checks.require(eta >= 0, "the variance η must not be negative, but is %s", eta);
    double[] mean = new double[1];
    double[] variance = new double[1];
    denoise(new double[] {Checks.finite("μ", mu)}, new double[] {eta}, mean, variance);
    return new Moments(mean[0], variance[0]);
  }

  /** A signal. All randomness must come from the generator, so that a trial can be replayed. */
  double[] draw(int entries, RandomGenerator random);

  /** A signal with exactly K non-zero entries, in random places, in the prior's proportions. */
  default double[] drawSparse(int entries, int nonZeros, RandomGenerator random) {
    return SparseSignals.draw(this, entries, nonZeros, random);
  }

  /**
   * One step of expectation-maximisation: a prior of the same kind that explains μ = b + N(0, η)
   * better. Only a solver told to learn its prior calls it.
   */
  default Prior learn(double[] mu, double[] eta) {
    throw new IllegalArgumentException(
        "this prior cannot be learned, because it does not override learn(mu, eta): " + this);
  }

  /**
   * The same step, but it also learns a mixture's means and variances, or else one scale for all
   * non-zeros. The symbols of an alphabet, and a mixture's points, stay where they are.
   */
  default Prior learnShape(double[] mu, double[] eta) {
    return SpikeAndSlab.of(this).learnShape(mu, eta);
  }

  /** Whether an entry takes two places in an array. */
  default boolean isComplex() {
    return false;
  }

  /** The mean of |b|². */
  default double power() {
    int parts = isComplex() ? 2 : 1;
    double[] mean = new double[parts];
    double[] variance = new double[parts];
    double[] unmeasured = Vectors.filled(parts, Double.POSITIVE_INFINITY);
    denoise(new double[parts], unmeasured, mean, variance);
    return Arrays.stream(mean).map(m -> m * m).sum() + Arrays.stream(variance).sum();
  }
}
