package org.alphamp.internal.channel;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;

/**
 * Draws v from a user's density, given z. The density is taken as even within cells that widen by a
 * twentieth each, from a thousandth of its width. Saved trials depend on every step of this.
 */
public final class OwnDraws {
  /** On each side. Derived: they reach to a million widths, for heavy tails. */
  private static final int CELLS = 450;

  private final DoubleUnaryOperator log;
  private final double centre;
  private final double[] edges = new double[2 * CELLS + 1]; // less the centre
  private final double[] sums = new double[2 * CELLS + 1]; // the mass below each

  /** The cells start at v = z, or at the density's peak if they cannot resolve it from there. */
  public static double draw(DoubleBinaryOperator log, double z, RandomGenerator random) {
    DoubleUnaryOperator density = v -> OwnLikelihood.checked(log, v, z, v == z);
    OwnDraws cells = new OwnDraws(density, z, Math::max);
    if (!cells.resolve()) {
      cells =
          new OwnDraws(density, new Scan(density, z, z == 0 ? 1 : Math.abs(z), z).peak, Math::min);
    }
    Checks.require(
        cells.resolve(),
        "the likelihood is no density in v, or has narrow peaks far apart, so v cannot be drawn from it: say how with Likelihood.of(logLikelihood, draw)");
    return cells.draw(random);
  }

  /**
   * Lays out the cells.
   *
   * @param side chooses the steeper side of the centre, or the gentler one, to give the width
   */
  private OwnDraws(DoubleUnaryOperator log, double centre, DoubleBinaryOperator side) {
    this.log = log;
    this.centre = centre;
    double first = width(side) / 1000;
    double reach = first;
    for (int i = 1; i <= CELLS; i++, reach = 1.05 * reach + first) {
      edges[CELLS + i] = reach;
      edges[CELLS - i] = -reach;
    }
    double[] logs = Vectors.of(2 * CELLS, i -> log.applyAsDouble(middle(i)));
    double top = Arrays.stream(logs).max().orElseThrow();
    for (int i = 0; i < logs.length; i++) {
      double height = logs[i] > top - 50 ? StrictMath.exp(logs[i] - top) : 0;
      sums[i + 1] = sums[i] + height * (edges[i + 1] - edges[i]);
    }
  }

  /** The least step from the centre that changes the logarithm by a half, to a factor of √2. */
  private double width(DoubleBinaryOperator side) {
    double there = finite(centre);
    DoubleUnaryOperator change = v -> Math.abs(finite(v) - there);
    double step = 0x1p-100;
    while (step < 0x1p100
        && side.applyAsDouble(
                change.applyAsDouble(centre + step), change.applyAsDouble(centre - step))
            < 0.5) {
      step *= Math.sqrt(2);
    }
    return step < 0x1p100 ? step : Double.NaN;
  }

  private double finite(double v) {
    return Math.max(-1e9, log.applyAsDouble(v));
  }

  private double middle(int cell) {
    return centre + (edges[cell] + edges[cell + 1]) / 2;
  }

  /** Whether the outermost cells are as good as empty, and none holds a fifth of the mass. */
  private boolean resolve() {
    double total = sums[2 * CELLS];
    return sums[1] + total - sums[2 * CELLS - 1] < 1e-4 * total
        && IntStream.range(0, 2 * CELLS).allMatch(i -> sums[i + 1] - sums[i] < total / 5);
  }

  /** In a cell that a jump runs through, an impossible v moves toward the middle. */
  private double draw(RandomGenerator random) {
    double target = sums[2 * CELLS] * random.nextDouble();
    int cell = 0;
    while (sums[cell + 1] <= target) {
      cell++;
    }
    double width = edges[cell + 1] - edges[cell];
    double mass = sums[cell + 1] - sums[cell];
    double v = centre + edges[cell] + width * (target - sums[cell]) / mass;
    for (int halving = 0;
        halving < 60 && log.applyAsDouble(v) == Double.NEGATIVE_INFINITY;
        halving++) {
      v = (v + middle(cell)) / 2;
    }
    return v;
  }
}
