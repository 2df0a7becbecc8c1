package org.alphamp.prior;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * {@link Pieces#posterior}, as polynomials in μ and 1/η on cells that are filled when first met. A
 * cell that misses the quadrature's answer is halved, and in the end leaves the work to the
 * quadrature. No answer depends on what was asked before, or by which thread.
 */
final class PosteriorTable {
  // ROW is derived from ALONG. The others are tuned for speed, at six digits.
  private static final double[] ALONG = Polynomials.chebyshev(8); // μ
  private static final double[] ACROSS = Polynomials.chebyshev(10); // 1/η
  private static final int ROW = 3 * 8; // the coefficients of the three answers at one η
  // Where a cell is tested across, at its low end, its middle and its high end along.
  private static final double[][] PROBES = {{-1, 1}, {0}, {1, -1}};
  private static final double TOLERANCE = 2e-7;
  private static final int BAND_BITS = 51; // leaves two bands to each doubling of 1/η
  private static final int BANDS = 2 * 128;
  private static final int CELLS = 512;
  private static final int HALVINGS = 5;
  private static final int SLOTS = 16;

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
        row(cell.coefficients, cell.band.across(eta[w]), rows, slot * ROW);
      }
      double u = (mu[w] - cell.centre) * cell.perHalf;
      mean[w] = value(rows, slot * ROW, u);
      variance[w] = value(rows, slot * ROW + 8, u);
      evidence[w] = value(rows, slot * ROW + 16, u);
    }
  }

  private static void row(double[] c, double v, double[] rows, int at) {
    double square = v * v;
    double fourth = square * square;
    for (int i = 0; i < ROW; i++) {
      double low = c[i] + v * c[ROW + i] + square * (c[2 * ROW + i] + v * c[3 * ROW + i]);
      double middle =
          c[4 * ROW + i] + v * c[5 * ROW + i] + square * (c[6 * ROW + i] + v * c[7 * ROW + i]);
      rows[at + i] = low + fourth * (middle + fourth * (c[8 * ROW + i] + v * c[9 * ROW + i]));
    }
  }

  private static double value(double[] c, int at, double u) {
    double square = u * u;
    double low = c[at] + u * c[at + 1] + square * (c[at + 2] + u * c[at + 3]);
    double high = c[at + 4] + u * c[at + 5] + square * (c[at + 6] + u * c[at + 7]);
    return low + square * square * high;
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
    private final AtomicReferenceArray<@Nullable Cell> cells = new AtomicReferenceArray<>(CELLS);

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

    @Nullable Cell cellAt(double mu) {
      double place = mu * perWidth - first;
      if (!(place >= 0 && place < CELLS)) {
        return null;
      }
      int i = (int) place;
      Cell cell = cells.get(i);
      if (cell == null) {
        cell = new Cell(this, (first + i + 0.5) / perWidth, 0.5 / perWidth, 0, i);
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
    private final double[] coefficients; // none if polynomials do not fit
    private final AtomicReferenceArray<@Nullable Cell> halves = new AtomicReferenceArray<>(2);

    Cell(Band band, double centre, double half, int depth, int number) {
      Interrupts.poll();
      this.band = band;
      this.centre = centre;
      this.half = half;
      this.depth = depth;
      this.number = number;
      perHalf = 1 / half;
      // In a cell much wider than the noise, a point or a narrow peak could hide between the nodes.
      double reach = half + 8 * band.noise;
      coefficients =
          half <= 2 * band.noise || pieces.isSmooth(centre - reach, centre + reach)
              ? fitted()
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
            side,
            new Cell(band, centre + (side - 0.5) * half, half / 2, depth + 1, 2 * number + side));
      }
      return halves.get(side);
    }

    /** The answers at one μ and several η, from a quadrature that suits the middle one. */
    private double[][] exact(double u, double[] vs) {
      double suited = vs[vs.length / 2];
      double[] additions = Vectors.map(vs, v -> band.half * (v - suited));
      return pieces.posteriors(
          centre + half * u, 1 / (band.middle + band.half * suited), additions);
    }

    private double[] fitted() {
      double[][][] answers = new double[ALONG.length + PROBES.length][][];
      Cores.each(
          answers.length,
          Double.POSITIVE_INFINITY,
          i ->
              answers[i] =
                  i < ALONG.length
                      ? exact(ALONG[i], ACROSS)
                      : exact(i - ALONG.length - 1, PROBES[i - ALONG.length]));
      double[][] along = new double[ALONG.length][3 * ACROSS.length];
      for (int i = 0; i < along.length; i++) {
        for (int j = 0; j < ACROSS.length; j++) {
          System.arraycopy(answers[i][j], 0, along[i], 3 * j, 3);
        }
      }
      Polynomials.through(ALONG, along);
      double[][] across = Vectors.table(ACROSS.length, ROW, (j, n) -> along[n % 8][3 * j + n / 8]);
      Polynomials.through(ACROSS, across);
      double[] all = Vectors.joined(across.length, j -> across[j]);
      for (int i = 0; i < PROBES.length; i++) {
        for (int j = 0; j < PROBES[i].length; j++) {
          if (!fits(all, i - 1, PROBES[i][j], answers[ALONG.length + i][j])) {
            return new double[0];
          }
        }
      }
      return all;
    }

    private boolean fits(double[] all, double u, double v, double[] exact) {
      double[] row = new double[ROW];
      row(all, v, row, 0);
      return Math.abs(value(row, 0, u) - exact[0])
              <= TOLERANCE * Math.sqrt(exact[1]) + 1e-14 * Math.abs(exact[0])
          && Math.abs(value(row, 8, u) - exact[1]) < TOLERANCE * exact[1]
          && Math.abs(value(row, 16, u) - exact[2]) <= TOLERANCE + 1e-12 * Math.abs(exact[2]);
    }
  }
}
