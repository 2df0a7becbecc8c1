package org.alphamp.solver;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.alphamp.internal.Cell;
import org.alphamp.internal.Text;
import org.alphamp.internal.kernel.Kernels;
import org.alphamp.prior.Quantiser;

/**
 * What quantised readings say: each sum of signal and noise lies in the cell of its reading. The
 * methods take residuals, v − p for a prediction p.
 */
final class Readings {
  private static final double ROUNDING =
      1e-3; // of a cell's width, which a file's few digits may lose

  final Quantiser quantiser;
  private final double[] below; // the ends of each cell, less its reading
  private final double[] above;
  private final double distortion;

  /** Refuses a reading that is no level of the quantiser. */
  Readings(Quantiser quantiser, double[] v, int snapshots) {
    this.quantiser = quantiser;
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
        throw new IllegalArgumentException(
            Text.format(
                "v[%d]%s is %s, which the %s cannot give: it reads that as %s. For values that are not yet quantised, call quantiser.quantise(v) first",
                r % rows, snapshots > 1 ? " of snapshot " + r / rows : "", v[r], quantiser, level));
      }
      below[r] = quantiser.lower(cell) - v[r];
      above[r] = quantiser.upper(cell) - v[r];
      squares += width * width;
    }
    distortion = squares / (12 * v.length);
  }

  /** The variance of the rounding, if a value is anywhere in its cell. */
  double distortion() {
    return distortion;
  }

  /**
   * Whether the rounding is so fine, with no reading in an outer cell, that it is as good as normal
   * noise.
   */
  boolean negligible(OptionalDouble noise) {
    return (noise.isPresent() ? distortion < 0.05 * noise.getAsDouble() : quantiser.cells() >= 1024)
        && IntStream.range(0, below.length).allMatch(r -> Double.isFinite(above[r] - below[r]));
  }

  /**
   * The output step of generalised AMP (Rangan, 2011). Before it is read, each value is its
   * prediction give or take this variance. The residuals are replaced by those of exact
   * measurements that would say as much as the cells do.
   *
   * @return the variance of such a residual, which is at least the given one
   */
  double linearise(double[] z, double variance) {
    double scale = 1 / Math.sqrt(variance);
    double certainty = 0;
    for (int r = 0; r < z.length; r++) {
      Cell cell = Cell.between(scale * (z[r] + below[r]), scale * (z[r] + above[r]));
      z[r] = cell.mean();
      certainty += cell.certainty();
    }
    // Predictions that all lie well within their cells learn nothing. The floor lets them stand.
    double share = Math.max(1, certainty) / z.length;
    Kernels.get().affine(0, 1 / (scale * share), z, z);
    return variance / share;
  }

  /**
   * From a guess, two steps toward the variance about the predictions that makes the cells
   * likeliest.
   */
  double likelyVariance(double[] z, double guess) {
    double least = 1e-4 * distortion;
    double variance = Math.max(guess, least);
    for (int step = 0; step < 2; step++) {
      double scale = 1 / Math.sqrt(variance);
      double moved = 1; // these two hold the guess while no cell says anything
      double certainty = 1;
      for (int r = 0; r < z.length; r++) {
        Cell cell = Cell.between(scale * (z[r] + below[r]), scale * (z[r] + above[r]));
        moved += cell.mean() * cell.mean();
        certainty += cell.certainty();
      }
      variance = Math.max(least, variance * moved / certainty);
    }
    return variance;
  }

  /** Each residual, shortened to the step that would take its prediction into the cell. */
  double[] outside(double[] z) {
    double[] steps = new double[z.length];
    for (int r = 0; r < z.length; r++) {
      steps[r] = Math.max(0, z[r] + below[r]) + Math.min(0, z[r] + above[r]);
    }
    return steps;
  }

  /** The logarithm of the probability of the readings. */
  double logLikelihood(double[] z, double noise) {
    double scale = 1 / Math.sqrt(noise);
    double sum = 0;
    for (int r = 0; r < z.length; r++) {
      sum += Cell.logProbability(scale * (z[r] + below[r]), scale * (z[r] + above[r]));
    }
    return sum;
  }
}
