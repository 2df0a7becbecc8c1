package org.alphamp.matrix;

import java.util.function.Supplier;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** An FFT of any length. A sweep draws a matrix for each trial, so the last plan is kept. */
record Fourier(int length, DoubleFFT_1D plan) {
  static {
    // A sweep already fills the cores, and JTransforms' idle pool would keep the JVM from exiting.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private static volatile Fourier last = new Fourier(1, new DoubleFFT_1D(1));

  static Fourier of(int length) {
    Fourier known = last;
    if (known.length != length) {
      known = new Fourier(length, new DoubleFFT_1D(length));
      last = known;
    }
    return known;
  }

  /** Builds a matrix on transforms of this length, if the plan and the work arrays will fit. */
  static <T> T guard(int length, Supplier<T> matrix) {
    double bytes = (Integer.bitCount(length) == 1 ? 80.0 : 320.0) * length;
    Memory.require(bytes, () -> "A transform of length " + length);
    Checks.size("the number of columns", length);
    return Memory.guard(bytes, () -> "A transform of length " + length, "", matrix);
  }

  /** In place on interleaved values: x[n] ← Σ x[w]·exp(−2πi·nw/W). */
  void forward(double[] interleaved) {
    plan.complexForward(interleaved);
  }
}
