package org.alphamp.prior;

import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Quadrature;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;

/**
 * A slab of pieces of density and points. Priors that differ only in density or scale share its
 * table.
 */
final class PiecewisePrior implements Prior, Quadrature {
  private volatile Supplier<String> name;
  private final Pieces pieces;
  private final PosteriorTable table;

  private PiecewisePrior(Supplier<String> name, Pieces pieces) {
    this.name = name;
    this.pieces = pieces;
    table = new PosteriorTable(pieces);
  }

  /** The name stands for the pieces in results files, and is worked out when it is first needed. */
  static Prior of(Supplier<String> name, List<Piece> active, double density) {
    return new Thinned(new PiecewisePrior(name, new Pieces(active)), density, 1);
  }

  static Prior laplace(double scale) {
    Checks.require(
        Checks.positive("the scale", scale) >= 1e-75 && scale <= 1e75,
        "the scale must lie between 1e-75 and 1e75, but is %s",
        scale);
    return of(
        () -> "Laplace{scale " + Text.exact(scale) + "}",
        List.of(Piece.tail(-scale, 1), Piece.tail(scale, 1)),
        1);
  }

  @Override
  public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
    denoise(mu, eta, mean, variance, new double[mu.length]);
  }

  @Override
  public void denoise(
      double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence) {
    table.denoise(mu, eta, mean, variance, evidence);
  }

  @Override
  public void nodes(Nodes nodes) {
    pieces.nodes(nodes);
  }

  @Override
  public double[] draw(int entries, RandomGenerator random) {
    return Vectors.of(entries, w -> pieces.draw(random));
  }

  @Override
  public String toString() {
    String known = name.get();
    name = () -> known; // which frees what it was worked out from
    return known;
  }
}
