package org.alphamp.internal.channel;

import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.TruncatedNormal;
import org.alphamp.internal.Vectors;
import org.alphamp.prior.Quantiser;

/** What quantised readings say: each sum of signal and noise lies in the cell of its reading. */
public final class QuantisedLikelihood implements OutputChannel {
  /** Of a cell's width, which a file's few digits may lose. Derived for files with four digits. */
  private static final double ROUNDING = 1e-3;

  private final Quantiser quantiser;
  private final double[] v;
  private final double[] below; // the ends of each cell, less its reading
  private final double[] above;
  private final double distortion;

  /** Refuses a reading that is no level of the quantiser. */
  public QuantisedLikelihood(Quantiser quantiser, double[] v, int snapshots) {
    this.quantiser = quantiser;
    this.v = v;
    below = new double[v.length];
    above = new double[v.length];
    double squares = 0;
    for (int r = 0; r < v.length; r++) {
      int cell = quantiser.cell(v[r]);
      int neighbour = cell == 0 ? 1 : cell - 1;
      double level = quantiser.level(cell);
      double width = quantiser.upper(cell) - quantiser.lower(cell);
      width = Double.isFinite(width) ? width : Math.abs(level - quantiser.level(neighbour));
      if (Math.abs(v[r] - level) > Math.min(0.1 * width, ROUNDING * (width + Math.abs(level)))) {
        int rows = v.length / snapshots;
        throw Checks.refusal(
            "v[%d]%s is %s, which the %s cannot give: it reads that as %s. For values that are not yet quantised, call quantiser.quantise(v) first",
            r % rows, snapshots > 1 ? " of snapshot " + r / rows : "", v[r], quantiser, level);
      }
      below[r] = quantiser.lower(cell) - v[r];
      above[r] = quantiser.upper(cell) - v[r];
      squares += width * width;
    }
    distortion = squares / (12 * v.length);
  }

  /** An outer cell has no width, and a reading in it is nothing like its level plus noise. */
  @Override
  public double nonGaussianShare(double noise) {
    boolean clipped =
        IntStream.range(0, v.length).anyMatch(r -> Double.isInfinite(above[r] - below[r]));
    return clipped ? Double.POSITIVE_INFINITY : distortion / (noise + distortion);
  }

  public Quantiser quantiser() {
    return quantiser;
  }

  @Override
  public double logLikelihood(int row, double residual, double noise) {
    double scale = 1 / Math.sqrt(noise);
    return TruncatedNormal.logProbability(
        scale * (residual + below[row]), scale * (residual + above[row]));
  }

  @Override
  public OutputMoments moments(int row, double residual, double variance) {
    double scale = 1 / Math.sqrt(variance);
    var cell =
        TruncatedNormal.between(scale * (residual + below[row]), scale * (residual + above[row]));
    return new OutputMoments(cell.mean(), cell.information());
  }

  /** The step that would take the prediction into the cell. */
  @Override
  public double unexplained(int row, double residual) {
    return Math.max(0, residual + below[row]) + Math.min(0, residual + above[row]);
  }

  @Override
  public OutputChannel rows(int[] rows) {
    return new QuantisedLikelihood(quantiser, Vectors.at(v, rows), 1);
  }

  /** The variance of the rounding, if a value is anywhere in its cell. */
  @Override
  public double distortion() {
    return distortion;
  }

  /** Signs alone hardly show how much noise there was. */
  @Override
  public void checkNoiseIsLearnable() {
    Checks.require(
        quantiser.cells() > 2,
        "the noise variance cannot be learned from 1-bit readings: give it with withNoiseVariance(σ²)");
  }

  @Override
  public String toString() {
    return " from a " + quantiser;
  }
}
