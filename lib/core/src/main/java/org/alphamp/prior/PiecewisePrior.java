package org.alphamp.prior;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.SpikeAndSlab;
import org.alphamp.internal.Text;

/**
 * Zero, or else a draw from pieces of density and points. Priors that differ only in the chance of
 * zero share one table.
 */
final class PiecewisePrior implements Prior, SpikeAndSlab<Prior> {

  private final String name;
  private final Pieces pieces;
  private final PosteriorTable table;
  private final double density;

  private PiecewisePrior(String name, Pieces pieces, PosteriorTable table, double density) {
    this.name = name;
    this.pieces = pieces;
    this.table = table;
    this.density = Checks.fraction("the density", density);
  }

  /** The name stands for the pieces in results files. */
  static Prior of(String name, List<Piece> active, double density) {
    Pieces pieces = new Pieces(active);
    return new PiecewisePrior(name, pieces, new PosteriorTable(pieces), density);
  }

  static Prior laplace(double scale) {
    Checks.require(
        Checks.positive("the scale", scale) >= 1e-75 && scale <= 1e75,
        "the scale must lie between 1e-75 and 1e75, but is %s",
        scale);
    return of(
        "Laplace{scale " + Text.exact(scale) + "}",
        List.of(Piece.tail(-scale, 1), Piece.tail(scale, 1)),
        1);
  }

  @Override
  public double density() {
    return density;
  }

  @Override
  public Prior withDensity(double other) {
    return new PiecewisePrior(name, pieces, table, other);
  }

  @Override
  public void denoiseSlab(
      double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence) {
    Checks.length("mean", mean, mu.length);
    Checks.length("variance", variance, mu.length);
    table.denoise(mu, Checks.length("η", eta, mu.length), mean, variance, evidence);
  }

  @Override
  public void slabNodes(Nodes nodes) {
    pieces.nodes(nodes);
  }

  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    double[] odds = oddsOfZero(mu, eta, mean, variance);
    for (int w = 0; w < odds.length; w++) {
      double active = 1 / (1 + odds[w]);
      variance[w] = active * (variance[w] + odds[w] * active * mean[w] * mean[w]);
      mean[w] *= active;
    }
    if (density == 0) {
      Arrays.fill(mean, 0);
      Arrays.fill(variance, 0);
    }
  }

  /** Writes the moments of the active part, and returns the finite odds against it. */
  private double[] oddsOfZero(double[] mu, double[] eta, double[] mean, double[] variance) {
    double[] odds = new double[mu.length];
    denoiseSlab(mu, eta, mean, variance, odds);
    if (density == 1) {
      return new double[mu.length];
    }
    double before = Math.log((1 - density) / density);
    for (int w = 0; w < odds.length; w++) {
      odds[w] = Math.max(-700, Math.min(700, before - odds[w]));
    }
    KERNELS.exp(odds);
    return odds;
  }

  /** Learns the density. The active part stays as it is. */
  @Override
  public Prior learn(double[] mu, double[] eta) {
    if (density == 0 || density == 1) {
      return this;
    }
    double[] odds = oddsOfZero(mu, eta, new double[mu.length], new double[mu.length]);
    double learned = Arrays.stream(odds).map(against -> 1 / (1 + against)).sum() / odds.length;
    return Double.isNaN(learned) ? this : withDensity(Math.min(1, learned));
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    double[] signal = Memory.array(Checks.positive("the number of entries", entries), 1);
    Arrays.setAll(signal, w -> random.nextDouble() < density ? pieces.draw(random) : 0);
    return signal;
  }

  @Override
  public double[] drawSparse(int entries, int nonZeros, RandomGenerator random) {
    Checks.require(nonZeros == 0 || density > 0, "the prior draws nothing but zeros");
    return SparseSignals.draw(withDensity(1), entries, nonZeros, random);
  }

  @Override
  public String toString() {
    return density == 1 ? name : Text.format("Sparse{density %s, %s}", Text.exact(density), name);
  }
}
