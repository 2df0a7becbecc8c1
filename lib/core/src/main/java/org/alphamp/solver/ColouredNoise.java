package org.alphamp.solver;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Crc;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.channel.GaussianLikelihood;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.Whitening;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian noise that is not white: unequal variances, a covariance, or distortion before the
 * matrix.
 */
final class ColouredNoise extends Likelihood {
  private final double[] variances; // the covariance's diagonal; a single value stands for all rows
  private final boolean white;
  private final @Nullable DMatrixRMaj covariance; // in its real form
  private final double distortion;

  private ColouredNoise(
      double[] variances, boolean white, @Nullable DMatrixRMaj covariance, double distortion) {
    this.variances = variances;
    this.white = white;
    this.covariance = covariance;
    this.distortion = distortion;
  }

  static ColouredNoise white(double variance) {
    return new ColouredNoise(
        new double[] {Checks.nonNegative("the noise variance", variance)}, true, null, 0);
  }

  static ColouredNoise of(double[] variances) {
    double[] own = variances.clone();
    Checks.positive("the number of noise variances", own.length);
    for (int r = 0; r < own.length; r++) {
      if (!(own[r] > 0 && Double.isFinite(own[r]))) {
        Checks.positive("the noise variance of measurement " + r, own[r]);
      }
    }
    return new ColouredNoise(own, false, null, 0);
  }

  static ColouredNoise of(MeasurementMatrix matrix) {
    Checks.require(
        matrix.rows() == matrix.columns(),
        "a noise covariance must be square, but is a %s",
        matrix);
    Whitening.checkSize(matrix.rows());
    DMatrixRMaj covariance = new DMatrixRMaj(matrix.toArray());
    Whitening.factor(covariance);
    return new ColouredNoise(
        Vectors.of(matrix.rows(), r -> covariance.get(r, r)), false, covariance, 0);
  }

  ColouredNoise withDistortion(double kappa) {
    return new ColouredNoise(
        variances, white, covariance, Checks.nonNegative("the distortion κ", kappa));
  }

  /** κ, if it says anything about that. */
  OptionalDouble distortion() {
    return white || distortion > 0 ? OptionalDouble.of(distortion) : OptionalDouble.empty();
  }

  @Override
  public double logDensity(double v, double z) {
    return white && distortion == 0
        ? GaussianLikelihood.INSTANCE.logLikelihood(0, v - z, variances[0])
        : super.logDensity(v, z);
  }

  /** How many real measurements share each of its rows: 2 if those stand for complex values. */
  int stride(int rows, boolean complex) {
    Checks.require(
        white || variances.length == rows || (complex && 2 * variances.length == rows),
        "the noise %s is for %d real measurements, but there are %d",
        covariance == null ? "variances' array" : "covariance",
        variances.length,
        rows);
    return white ? rows : rows / variances.length;
  }

  /** The covariance of the noise after the matrix, by real measurements. */
  private Vectors.Cells entries(int stride) {
    DMatrixRMaj full = covariance;
    return (r, c) ->
        full == null
            ? (r == c ? variances[r / stride] : 0)
            : r % stride == c % stride ? full.get(r / stride, c / stride) : 0;
  }

  @Override
  Model applyTo(Model model) {
    int rows = model.single().rows();
    Vectors.Cells entries = entries(stride(rows, model.isComplex()));
    for (int r = 0; r < rows && model.parts() == 2; r += 2) {
      for (int c = covariance == null ? r : 0; c <= r; c += 2) {
        double skew =
            Math.abs(entries.at(r, c) - entries.at(r + 1, c + 1))
                + Math.abs(entries.at(r, c + 1) + entries.at(r + 1, c));
        if (skew > 1e-6 * entries.at(r, r)) {
          throw new IllegalArgumentException(
              "under a complex prior, the noise must be alike in both parts of a measurement: give one variance, or one row of the covariance, for each complex value");
        }
      }
    }
    if (covariance != null || distortion > 0) {
      return Whitening.of(model, entries, distortion);
    }
    return white
        ? model.withNoiseVariance(variances[0])
        : Whitening.of(model, Vectors.of(rows, r -> entries.at(r, r)));
  }

  @Override
  double[] draw(MeasurementMatrix form, double[] b, RandomGenerator random) {
    int stride = stride(form.rows(), form.rows() % 2 == 0);
    double[] n = DoubleStream.generate(random::nextGaussian).limit(form.rows()).toArray();
    Arrays.setAll(
        b, i -> b[i] + (distortion > 0 ? Math.sqrt(distortion) * random.nextGaussian() : 0));
    double[] v = form.apply(b).clone();
    if (covariance == null) {
      Arrays.setAll(v, r -> v[r] + Math.sqrt(variances[r / stride]) * n[r]);
      return v;
    }
    DMatrixRMaj sum = DMatrixRMaj.wrap(variances.length, stride, v);
    CommonOps_DDRM.multAdd(
        Whitening.factor(covariance), DMatrixRMaj.wrap(variances.length, stride, n), sum);
    return v;
  }

  @Override
  OptionalDouble variance() {
    return Arrays.stream(variances).average();
  }

  @Override
  public String toString() {
    long sum = new Crc().add(covariance == null ? variances : covariance.data).value();
    return (white
            ? "noise of variance " + Text.exact(variances[0])
            : Text.format(
                "noise %s for %d rows (checksum %08x)",
                covariance == null ? "variances" : "covariance", variances.length, sum))
        + (distortion > 0 ? " and distortion of variance " + Text.exact(distortion) : "");
  }
}
