package org.alphamp.matrix;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.alphamp.internal.Checks;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;

/**
 * An R×W real matrix Ψ, known through its products. {@link Matrices} has the usual ones, and four
 * methods make one of your own. It must never change, and be safe to call from several threads. A
 * problem tries its two products against each other, and refuses it if they disagree.
 */
public interface MeasurementMatrix {
  /** R, the number of real measurements. */
  int rows();

  /** W, the number of real unknowns. */
  int columns();

  /** Writes Ψx over {@code out}, which is another array than x. */
  void apply(double[] x, double[] out);

  /** Ψx as a new array. */
  default double[] apply(double[] x) {
    double[] out = new double[rows()];
    apply(x, out);
    return ComplexArrays.marked(out, isComplex());
  }

  /**
   * v = Ψb + n, with normal noise of variance σ² on each real measurement. A complex signal may be
   * measured by a real matrix, one part at a time.
   */
  default double[] measure(double[] b, double noiseVariance, RandomGenerator random) {
    double deviation = Math.sqrt(Checks.nonNegative("the noise variance", noiseVariance));
    double[] v =
        (!isComplex() && b.length == 2L * columns() ? Matrices.forSignals(this, true) : this)
            .apply(b);
    double[] noisy = Vectors.of(v.length, r -> v[r] + deviation * random.nextGaussian());
    return ComplexArrays.marked(noisy, isComplex() || v.length > rows());
  }

  /** Writes Ψᵀz over {@code out}, which is another array than z. */
  void applyTransposed(double[] z, double[] out);

  /** Ψᵀz as a new array. */
  default double[] applyTransposed(double[] z) {
    double[] out = new double[columns()];
    applyTransposed(z, out);
    return out;
  }

  /**
   * Whether this is the real form of a complex matrix of half the rows and columns, acting on
   * vectors whose real and imaginary parts are interleaved.
   */
  default boolean isComplex() {
    return false;
  }

  /** A copy of one row. */
  default double[] row(int r) {
    double[] unit = new double[rows()];
    unit[r] = 1;
    return applyTransposed(unit);
  }

  /** The norm of each column. This default takes R products, the first time that it is asked. */
  default double[] columnNorms() {
    return OwnOperators.columnNorms(this).clone();
  }

  /** A copy of all the entries, row by row. */
  default double[][] toArray() {
    return Memory.guard(
        8.0 * rows() * columns(),
        () -> Text.format("Forming a %d × %d matrix", rows(), columns()),
        "Use its products",
        () -> {
          double[][] entries = new double[rows()][];
          Arrays.setAll(entries, this::row);
          return entries;
        });
  }
}
