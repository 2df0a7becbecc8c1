package org.alphamp.matrix;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.RandomEnsemble;

/**
 * R random rows of the W-point DCT-II, whose entry (k, w) is cos(πk(2w + 1)/2W), or 1/√2 at k = 0.
 * Each column is given a random sign and unit norm.
 *
 * <p>A product takes one FFT of the even entries followed by the odd ones reversed (Makhoul, 1980).
 */
final class SubsampledDct extends CheckedMatrix implements RandomEnsemble {
  private final int[] frequencies;
  private final double[] cosines; // with the sines, exp(−πik/2W) for each row
  private final double[] sines;
  private final double[] scales;
  private final Fourier fourier;

  SubsampledDct(int rows, double[] signs, RandomGenerator random) {
    super("subsampled DCT", rows, signs.length);
    int width = signs.length;
    Checks.require(rows <= width, "a DCT of %d columns cannot have %d rows", width, rows);
    int[] all = IntStream.range(0, width).toArray();
    frequencies = new int[rows];
    cosines = new double[rows];
    sines = new double[rows];
    for (int r = 0; r < rows; r++) {
      int pick = r + random.nextInt(width - r); // Fisher-Yates
      frequencies[r] = all[pick];
      all[pick] = all[r];
      double angle = Math.PI * frequencies[r] / (2.0 * width);
      cosines[r] = frequencies[r] == 0 ? Math.sqrt(0.5) : StrictMath.cos(angle);
      sines[r] = -StrictMath.sin(angle);
    }
    fourier = Fourier.of(width);
    scales = new double[width];
    double[] energies = columnEnergies();
    Arrays.setAll(scales, w -> energies[w] > 1e-13 * rows ? signs[w] / Math.sqrt(energies[w]) : 0);
  }

  /** cos²θ = (1 + cos 2θ)/2, and the sum of cos 2θ over the rows is again one FFT. */
  private double[] columnEnergies() {
    double[] wave = new double[2 * columns()];
    for (int r = 0; r < rows(); r++) {
      if (frequencies[r] > 0) {
        wave[2 * frequencies[r]] = cosines[r] * cosines[r] - sines[r] * sines[r];
        wave[2 * frequencies[r] + 1] = 2 * cosines[r] * sines[r];
      }
    }
    fourier.forward(wave);
    return Vectors.of(columns(), w -> (rows() + wave[2 * w]) / 2);
  }

  private int place(int w) {
    return w % 2 == 0 ? w / 2 : columns() - 1 - w / 2;
  }

  @Override
  void multiply(double[] x, double[] out) {
    double[] wave = new double[2 * x.length];
    for (int w = 0; w < x.length; w++) {
      wave[2 * place(w)] = scales[w] * x[w];
    }
    fourier.forward(wave);
    for (int r = 0; r < out.length; r++) {
      out[r] = cosines[r] * wave[2 * frequencies[r]] - sines[r] * wave[2 * frequencies[r] + 1];
    }
  }

  @Override
  void multiplyTransposed(double[] z, double[] out) {
    double[] wave = new double[2 * out.length];
    for (int r = 0; r < z.length; r++) {
      wave[2 * frequencies[r]] = cosines[r] * z[r];
      wave[2 * frequencies[r] + 1] = sines[r] * z[r];
    }
    fourier.forward(wave);
    for (int w = 0; w < out.length; w++) {
      out[w] = scales[w] * wave[2 * place(w)];
    }
  }

  @Override
  public double[] columnNorms() {
    return Vectors.map(scales, scale -> scale == 0 ? 0 : 1);
  }

  /** The k of a row. */
  int frequency(int r) {
    return frequencies[r];
  }
}
