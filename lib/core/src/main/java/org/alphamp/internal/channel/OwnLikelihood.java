package org.alphamp.internal.channel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;
import org.alphamp.prior.Moments;

/**
 * A user's ln p(v | z). It is all the noise there is, so the model's σ² is only the negligible
 * {@link #noise}. It need not be smooth, and may be −∞.
 */
public final class OwnLikelihood implements OutputChannel {
  /**
   * Stands for −∞, so that two signals can still be compared. Tuned: far below any real logarithm,
   * and small enough for sums to keep their digits.
   */
  private static final double NEVER = -1e9;

  private final DoubleBinaryOperator log;
  private final double[] v;
  private final double width; // how far z must move for the logarithm to change by a half
  private final double[] peaks; // the z at which each measurement is likeliest

  public OwnLikelihood(DoubleBinaryOperator log, double[] v) {
    this.log = log;
    this.v = v;
    double[] widths =
        IntStream.range(0, Math.min(v.length, 31))
            .mapToDouble(r -> width(z -> at(r, z), v[r]))
            .sorted()
            .toArray();
    width = widths[widths.length / 2];
    Checks.require(
        Double.isFinite(width),
        "the likelihood does not depend on z, or is −∞ everywhere, so v says nothing about the signal");
    peaks = Vectors.of(v.length, this::peak);
  }

  private OwnLikelihood(OwnLikelihood whole, int[] rows) {
    log = whole.log;
    width = whole.width;
    v = Vectors.at(whole.v, rows);
    peaks = Vectors.at(whole.peaks, rows);
  }

  private double at(int row, double z) {
    return checked(log, v[row], z);
  }

  private static double checked(DoubleBinaryOperator log, double v, double z) {
    double value = log.applyAsDouble(v, z);
    if (!(value < Double.POSITIVE_INFINITY) && Double.isFinite(z)) {
      throw Checks.refusal(
          "the likelihood must give a number or −∞, but gives %s at v = %s, z = %s", value, v, z);
    }
    return Math.max(NEVER, value);
  }

  /** The least step from a point that changes a function by a half, to within a factor of √2. */
  private static double width(DoubleUnaryOperator function, double point) {
    double there = function.applyAsDouble(point);
    for (double step = 0x1p-100; step < 0x1p100; step *= Math.sqrt(2)) {
      if (Math.max(
              Math.abs(function.applyAsDouble(point + step) - there),
              Math.abs(function.applyAsDouble(point - step) - there))
          >= 0.5) {
        return step;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Climbs from z = v, in steps that grow while they help and then shrink. */
  private double peak(int row) {
    double z = v[row];
    double step = width;
    for (int turn = 0; turn < 60 && step > width / 64; turn++) {
      double up = at(row, z + step);
      double down = at(row, z - step);
      boolean helps = Math.max(up, down) > at(row, z) + 1e-3;
      z += helps ? Math.copySign(step, up - down) : 0;
      step *= helps || at(row, z) == NEVER ? 2 : 0.25;
    }
    return z;
  }

  /** The σ² of a model with this likelihood. */
  public double noise() {
    return 1e-8 * width * width;
  }

  /**
   * More noise flattens it as it would a Gaussian of its width, which is all that annealing asks.
   */
  @Override
  public double logLikelihood(int row, double residual, double noise) {
    double widening = 1 + noise / (width * width);
    double top = at(row, peaks[row]);
    return top + (at(row, v[row] - residual) - top) / widening - Math.log(widening) / 2;
  }

  /**
   * The slope and curvature of a kink are only seen through some noise, so there is at least this.
   */
  private double smoothed(double variance) {
    return Math.max(variance, width * width / 10);
  }

  @Override
  public double linearise(double[] z, double variance) {
    return OutputChannel.super.linearise(z, smoothed(variance));
  }

  /**
   * By the trapezoid rule, on nodes that resolve both the prediction and the likelihood's peak. The
   * prediction's own quadrature on the same nodes are taken off, which cancels the rule's error.
   */
  @Override
  public OutputMoments moments(int row, double residual, double variance) {
    double deviation = Math.sqrt(smoothed(variance));
    double prediction = v[row] - residual;
    double[] nodes = nodes((peaks[row] - prediction) / deviation, width / deviation);
    double[] logs = new double[nodes.length];
    double[] flat = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      flat[i] = -nodes[i] * nodes[i] / 2;
      logs[i] = flat[i] + at(row, prediction + deviation * nodes[i]);
    }
    Moments before = quadrature(nodes, flat);
    Moments after = quadrature(nodes, logs);
    double share = variance / (deviation * deviation);
    return new OutputMoments(
        Math.sqrt(share) * (after.mean() - before.mean()),
        share * (1 - after.variance() / before.variance()));
  }

  /** In deviations of the prediction: even ones about 0, and ones that spread out from the peak. */
  private static double[] nodes(double peak, double width) {
    double[] nodes = new double[2 * 33];
    double stretch = Math.log(2 * (Math.abs(peak) + 6) / (width / 2) + 2) / 16;
    for (int i = -16; i <= 16; i++) {
      double growth = Math.exp(stretch * i);
      nodes[i + 16] = 0.4 * i;
      nodes[i + 49] = peak + width / 4 * (growth - 1 / growth);
    }
    Arrays.sort(nodes);
    return nodes;
  }

  private static Moments quadrature(double[] nodes, double[] logs) {
    double top = Arrays.stream(logs).max().orElseThrow();
    KERNELS.affine(-top, 1, logs, logs);
    KERNELS.exp(logs);
    for (int i = 0; i < nodes.length; i++) {
      logs[i] *= nodes[Math.min(nodes.length - 1, i + 1)] - nodes[Math.max(0, i - 1)];
    }
    double total = KERNELS.sum(logs);
    double mean = KERNELS.dot(logs, nodes) / total;
    double variance = 0;
    for (int i = 0; i < nodes.length; i++) {
      variance += logs[i] * (nodes[i] - mean) * (nodes[i] - mean);
    }
    return new Moments(mean, variance / total);
  }

  /**
   * From how far the logarithm lies below its peak. For the true signal that is ½ on average under
   * Gaussian noise, 1 under Laplace's and 1.4 under Cauchy's, so up to 2 counts as explained.
   */
  @Override
  public double unexplained(int row, double residual) {
    return Math.sqrt(noise() * Math.max(0, at(row, peaks[row]) - at(row, v[row] - residual)) / 2);
  }

  @Override
  public OutputChannel rows(int[] rows) {
    return new OwnLikelihood(this, rows);
  }

  @Override
  public double distortion() {
    return width * width;
  }

  @Override
  public void checkNoiseIsLearnable() {
    throw new IllegalArgumentException(
        "a likelihood of your own has no σ² to learn: use solver.withoutLikelihood()");
  }

  /**
   * Draws v from its density given z, in cells that widen by a twentieth each from a thousandth of
   * the likelihood's width.
   */
  public static double draw(DoubleBinaryOperator log, double z, RandomGenerator random) {
    double first = width(v -> checked(log, v, z), z) / 1000;
    int half = 450; // to a million widths, for heavy tails
    double[] edges = new double[2 * half + 1];
    double reach = first;
    for (int i = 1; i <= half; i++, reach = 1.05 * reach + first) {
      edges[half + i] = reach;
      edges[half - i] = -reach;
    }
    double[] logs = Vectors.of(2 * half, i -> checked(log, z + (edges[i] + edges[i + 1]) / 2, z));
    double top = Arrays.stream(logs).max().orElseThrow();
    double[] sums = new double[logs.length + 1];
    for (int i = 0; i < logs.length; i++) {
      sums[i + 1] =
          sums[i]
              + (logs[i] > top - 50
                  ? StrictMath.exp(logs[i] - top) * (edges[i + 1] - edges[i])
                  : 0);
    }
    double total = sums[logs.length];
    Checks.require(
        sums[1] + total - sums[logs.length - 1] < 1e-4 * total && Double.isFinite(total),
        "the likelihood is no density in v, so v cannot be drawn from it: say how with Likelihood.of(logLikelihood, draw)");
    double target = total * random.nextDouble();
    int cell = 0;
    while (sums[cell + 1] <= target) {
      cell++;
    }
    return z
        + edges[cell]
        + (edges[cell + 1] - edges[cell]) * (target - sums[cell]) / (sums[cell + 1] - sums[cell]);
  }

  @Override
  public String toString() {
    return " under a likelihood of your own";
  }
}
