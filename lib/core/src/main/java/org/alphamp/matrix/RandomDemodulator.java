package org.alphamp.matrix;

import java.util.Arrays;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.RandomEnsemble;

/**
 * The random demodulator of Tropp and others, as the 2R′×W real matrix of equation (9): the real
 * part of Ψ′ = HDF above its imaginary part. It is applied through FFTs and never formed.
 *
 * <p>F[n,w] = exp(−2πi·nw/W)/√W, D holds the chips, and H sums W/R′ chips into each sample. The
 * paper asks the magnitudes in D to give unit columns, without saying how; here the columns are
 * scaled instead. A tone that the chips cancel altogether keeps a column of zeros.
 *
 * <p>Under a complex prior it is the complex matrix HDF itself, with the R′ samples interleaved.
 */
public final class RandomDemodulator extends CheckedMatrix implements RandomEnsemble {
  private final double[] chips;
  private final Integrator integrator;
  private final Fourier fourier;
  private final double[] scales; // of the columns, with the 1/√W of F

  RandomDemodulator(int samples, double[] chips, boolean linearShares) {
    super("random demodulator", 2 * Checks.size("the number of samples", samples), chips.length);
    this.chips = Checks.finite("chips", chips).clone();
    integrator = new Integrator(samples, chips.length, linearShares);
    fourier = Fourier.of(chips.length);
    scales = columnEnergies();
    double negligible = 1e-13 * Arrays.stream(scales).max().orElseThrow();
    Arrays.setAll(scales, w -> scales[w] > negligible ? 1 / Math.sqrt(scales[w]) : 0);
  }

  /**
   * The variant in which a chip that straddles two samples gives each its share. By default it
   * gives the square root of the share, which keeps the chip's energy.
   */
  public RandomDemodulator linearShares() {
    return new RandomDemodulator(integrator.rows(), chips, true);
  }

  /** The diagonal of D. */
  public double[] chips() {
    return chips.clone();
  }

  /** H, of size R′×W. */
  public MeasurementMatrix integrator() {
    return integrator;
  }

  /** The factor by which each column of HDF is multiplied to give it unit norm. */
  public double[] columnScales() {
    return Vectors.map(scales, scale -> scale * Math.sqrt(scales.length));
  }

  @Override
  public double[] columnNorms() {
    return Vectors.map(scales, Math::signum);
  }

  @Override
  void multiply(double[] x, double[] out) {
    double[] wave = new double[2 * x.length];
    for (int w = 0; w < x.length; w++) {
      wave[2 * w] = scales[w] * x[w];
    }
    fourier.forward(wave);
    int samples = integrator.rows();
    for (int r = 0; r < samples; r++) {
      double re = 0;
      double im = 0;
      for (int n = integrator.first(r); n <= integrator.last(r); n++) {
        double gain = gain(r, n);
        re += gain * wave[2 * n];
        im += gain * wave[2 * n + 1];
      }
      out[r] = re;
      out[samples + r] = im;
    }
  }

  /** Ψᵀz = Re(F·(HD)ᵀ·(z_re − i·z_im)), because F is symmetric. */
  @Override
  void multiplyTransposed(double[] z, double[] out) {
    double[] wave = new double[2 * out.length];
    int samples = integrator.rows();
    for (int r = 0; r < samples; r++) {
      for (int n = integrator.first(r); n <= integrator.last(r); n++) {
        double gain = gain(r, n);
        wave[2 * n] += gain * z[r];
        wave[2 * n + 1] -= gain * z[samples + r];
      }
    }
    fourier.forward(wave);
    for (int w = 0; w < out.length; w++) {
      out[w] = scales[w] * wave[2 * w];
    }
  }

  /** The rows of HD are real, so one FFT takes two of them, and gives four rows of Ψ. */
  @Override
  public double[][] toArray() {
    return Memory.guard(
        8.0 * rows() * columns(),
        () -> "Forming a " + this,
        "Use its products",
        () -> {
          double[][] entries = new double[rows()][columns()];
          double[] wave = new double[2 * columns()];
          for (int r = 0; r < integrator.rows(); r += 2) {
            formRows(r, Math.min(r + 1, integrator.rows() - 1), wave, entries);
          }
          return entries;
        });
  }

  /** The FFT of a real row is conjugate-symmetric, which parts those of a + i·b. */
  private void formRows(int a, int b, double[] wave, double[][] entries) {
    Arrays.fill(wave, 0);
    for (int part = 0; part < 2; part++) {
      int r = part == 0 ? a : b;
      for (int n = integrator.first(r); n <= integrator.last(r); n++) {
        wave[2 * n + part] = gain(r, n);
      }
    }
    fourier.forward(wave);
    double[] reA = entries[a];
    double[] imA = entries[integrator.rows() + a];
    double[] reB = entries[b];
    double[] imB = entries[integrator.rows() + b];
    for (int w = 0; w < scales.length; w++) {
      int mirror = w == 0 ? 0 : scales.length - w;
      double half = scales[w] / 2;
      reA[w] = half * (wave[2 * w] + wave[2 * mirror]);
      imA[w] = half * (wave[2 * w + 1] - wave[2 * mirror + 1]);
      reB[w] = half * (wave[2 * w + 1] + wave[2 * mirror + 1]);
      imB[w] = half * (wave[2 * mirror] - wave[2 * w]);
    }
  }

  /** Entry (r, n) of HD. */
  private double gain(int r, int n) {
    return integrator.weight(r, n) * chips[n];
  }

  /** W times the squared column norms of HDF: the FFT of the summed autocorrelations of HD. */
  private double[] columnEnergies() {
    double[] correlation = new double[2 * chips.length];
    for (int r = 0; r < integrator.rows(); r++) {
      for (int n = integrator.first(r); n <= integrator.last(r); n++) {
        double gain = gain(r, n);
        correlation[0] += gain * gain;
        for (int m = integrator.first(r); m < n; m++) {
          correlation[2 * (n - m)] += 2 * gain * gain(r, m); // both signs of the lag
        }
      }
    }
    fourier.forward(correlation);
    return Vectors.of(chips.length, w -> correlation[2 * w]);
  }
}
