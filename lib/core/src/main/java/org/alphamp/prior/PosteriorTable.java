package org.alphamp.prior;

import static org.alphamp.prior.Patch.ROW;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * {@link Pieces#posterior}, as polynomials in μ and 1/η on cells that are filled when first met. A
 * cell that misses the quadrature's answer is halved, and in the end leaves the work to the
 * quadrature. No answer depends on what was asked before, or by which thread.
 */
final class PosteriorTable {
  // All are tuned for speed, at six digits.
  private static final int BAND_BITS = 51; // leaves two bands to each doubling of 1/η
  private static final int BANDS = 2 * 128;
  private static final int CELLS = 512;
  private static final int HALVINGS = 5;
  private static final int SLOTS = 16;
  private static final int SHARES = 8;
  private static final int RECENT = 256;

  private final Pieces pieces;
  private final double[] unmeasured;
  private final double deviation;
  private final long firstBand;
  private final AtomicReferenceArray<@Nullable Band> bands = new AtomicReferenceArray<>(BANDS);

  PosteriorTable(Pieces pieces) {
    this.pieces = pieces;
    unmeasured = pieces.posterior(0, Double.POSITIVE_INFINITY);
    deviation = Math.sqrt(unmeasured[1]);
    firstBand = band(1 / unmeasured[1]) - BANDS / 4;
  }

  private static long band(double precision) {
    return Double.doubleToRawLongBits(precision) >> BAND_BITS;
  }

  void denoise(double[] mu, double[] eta, double[] mean, double[] variance, double[] evidence) {
    // Entries that share a cell and an η share a row, which is most of the work.
    int slots = mu.length < SLOTS ? 1 : SLOTS;
    double[] rows = new double[slots * ROW];
    @Nullable Cell[] held = new Cell[slots];
    double[] heldEta = new double[slots];
    Band band = null;
    for (int w = 0; w < mu.length; w++) {
      if (w == 0 || eta[w] != eta[w - 1]) {
        band = bandAt(eta[w]);
        if (band != null && band.isNew) {
          band.fill(mu, eta);
        }
      }
      Cell cell = band == null ? null : band.cellAt(mu[w]);
      if (cell == null) {
        boolean seen = eta[w] != Double.POSITIVE_INFINITY;
        double[] exact = seen ? pieces.posterior(mu[w], eta[w]) : unmeasured;
        mean[w] = exact[0];
        variance[w] = exact[1];
        evidence[w] = seen ? exact[2] : 0;
        continue;
      }
      int slot = cell.number & (slots - 1);
      if (!cell.equals(held[slot]) || heldEta[slot] != eta[w]) {
        held[slot] = cell;
        heldEta[slot] = eta[w];
        Patch.row(cell.coefficients, cell.band.across(eta[w]), rows, slot * ROW);
      }
      double u = (mu[w] - cell.centre) * cell.perHalf;
      mean[w] = Patch.value(rows, slot * ROW, u);
      variance[w] = Patch.value(rows, slot * ROW + 8, u);
      evidence[w] = Patch.value(rows, slot * ROW + 16, u);
    }
  }

  private @Nullable Band bandAt(double eta) {
    long place = band(1 / eta) - firstBand;
    if (place < 0 || place >= BANDS || !(eta > 1e-190 && eta < 1e190)) {
      return null;
    }
    if (bands.get((int) place) == null) {
      bands.compareAndSet((int) place, null, new Band(firstBand + place));
    }
    return bands.get((int) place);
  }

  /**
   * A range of 1/η, with cells about the prior's mean. Their edges are multiples of their width.
   */
  private final class Band {
    private final double middle;
    private final double half;
    private final double perHalf;
    private final double noise;
    private final double perWidth;
    private final double first;
    private volatile boolean isNew = true;
    private final AtomicReferenceArray<@Nullable Cell> cells = new AtomicReferenceArray<>(CELLS);

    /** Cells that were found lately, by their place, so that most entries skip the halvings. */
    private final @Nullable Cell[] recent = new Cell[RECENT];

    Band(long number) {
      double least = Double.longBitsToDouble(number << BAND_BITS);
      half = (Double.longBitsToDouble((number + 1) << BAND_BITS) - least) / 2;
      perHalf = 1 / half;
      middle = least + half;
      noise = 1 / Math.sqrt(middle);
      perWidth = Math.scalb(1.0, -Math.getExponent(Math.max(3 * noise, deviation / 8)));
      first = Math.floor(unmeasured[0] * perWidth) - CELLS / 2.0;
    }

    double across(double eta) {
      return (1 / eta - middle) * perHalf;
    }

    /** Shares out among the cores the cells that the band's first entries need. */
    void fill(double[] mu, double[] eta) {
      isNew = false;
      int[] own = IntStream.range(0, mu.length).filter(w -> equals(bandAt(eta[w]))).toArray();
      Cores.each(
          SHARES,
          Double.POSITIVE_INFINITY,
          share -> {
            for (int w : own) {
              if ((int) place(mu[w]) % SHARES == share) {
                cellAt(mu[w]);
              }
            }
          });
    }

    private double place(double mu) {
      return mu * perWidth - first;
    }

    @Nullable Cell cellAt(double mu) {
      int key = (int) (place(mu) * (1 << HALVINGS)) & (RECENT - 1);
      Cell cell = recent[key];
      if (cell == null || !(Math.abs(mu - cell.centre) < cell.half)) {
        cell = find(mu);
        recent[key] = cell;
      }
      return cell;
    }

    private @Nullable Cell find(double mu) {
      double place = place(mu);
      if (!(place >= 0 && place < CELLS)) {
        return null;
      }
      int i = (int) place;
      Cell cell = cells.get(i);
      if (cell == null) {
        cell = new Cell(this, (first + i + 0.5) / perWidth, 0.5 / perWidth, null, i);
        cells.set(i, cell);
      }
      while (cell != null && cell.coefficients.length == 0) {
        cell = cell.halfAt(mu);
      }
      return cell;
    }
  }

  /** Two threads may fill the same cell, and then fill it alike. */
  private final class Cell {
    private final Band band;
    private final double centre;
    private final double half;
    private final double perHalf;
    private final int depth;
    private final int number;
    private final @Nullable MomentSeries series; // if one serves the whole cell
    private final double[] coefficients; // none if polynomials do not fit
    private final AtomicReferenceArray<@Nullable Cell> halves = new AtomicReferenceArray<>(2);

    Cell(Band band, double centre, double half, @Nullable Cell whole, int number) {
      Interrupts.poll();
      this.band = band;
      this.centre = centre;
      this.half = half;
      depth = whole == null ? 0 : whole.depth + 1;
      this.number = number;
      perHalf = 1 / half;
      Patch patch = new Patch(pieces, centre, half, band.middle, band.half);
      boolean narrow = half <= 2 * band.noise;
      series =
          whole != null && whole.series != null ? whole.series : narrow ? patch.series() : null;
      // In a cell much wider than the noise, a point or a narrow peak could hide between the nodes.
      double reach = half + 8 * band.noise;
      coefficients =
          narrow || pieces.isSmooth(centre - reach, centre + reach)
              ? patch.fitted(series)
              : new double[0];
    }

    /** Most entries of a sparse signal lie near 0, so cells there are halved down to the noise. */
    @Nullable Cell halfAt(double mu) {
      boolean busy = Math.abs(centre) < half + 16 * band.noise && half > band.noise / 8;
      if (depth >= HALVINGS && !busy) {
        return null;
      }
      int side = mu < centre ? 0 : 1;
      if (halves.get(side) == null) {
        halves.set(
            side, new Cell(band, centre + (side - 0.5) * half, half / 2, this, 2 * number + side));
      }
      return halves.get(side);
    }
  }
}
