package org.alphamp.matrix;

import java.util.Arrays;
import org.alphamp.internal.algebra.Columns;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.kernel.DenseKernels;

/** Lets a real matrix measure complex signals, and a complex matrix real ones. */
final class ComplexForms {
  private ComplexForms() {}

  /** The other form of the matrix. The library's own keep it, so that VAMP knows it again. */
  static MeasurementMatrix other(MeasurementMatrix matrix) {
    return matrix instanceof CheckedMatrix own ? own.otherForm() : create(matrix);
  }

  static MeasurementMatrix create(MeasurementMatrix matrix) {
    if (matrix instanceof RandomDemodulator) {
      return new Unstacked(matrix);
    }
    return matrix.isComplex() ? new OnRealSignals(matrix) : new OnBothParts(matrix);
  }

  static double[] part(double[] interleaved, int part) {
    double[] values = new double[interleaved.length / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = interleaved[2 * i + part];
    }
    return values;
  }

  private static double[] setPart(double[] interleaved, int part, double[] values) {
    for (int i = 0; i < values.length; i++) {
      interleaved[2 * i + part] = values[i];
    }
    return interleaved;
  }

  private static double[] doubled(double[] values) {
    return setPart(setPart(new double[2 * values.length], 0, values), 1, values);
  }

  private static final class OnBothParts extends CheckedMatrix implements Stored {
    private final MeasurementMatrix real;

    OnBothParts(MeasurementMatrix real) {
      super("real matrix on complex signals", 2 * real.rows(), 2 * real.columns());
      this.real = real;
    }

    @Override
    void multiply(double[] x, double[] out) {
      setPart(out, 0, real.apply(part(x, 0)));
      setPart(out, 1, real.apply(part(x, 1)));
    }

    @Override
    void multiplyTransposed(double[] z, double[] out) {
      setPart(out, 0, real.applyTransposed(part(z, 0)));
      setPart(out, 1, real.applyTransposed(part(z, 1)));
    }

    @Override
    public double[] columnNorms() {
      return doubled(real.columnNorms());
    }

    @Override
    public long held() {
      return real instanceof Stored stored ? 2 * stored.held() : (long) rows() * columns();
    }

    @Override
    public double[][] denseColumns() {
      double[][] apart = Columns.of(real, real.rows(), real.columns(), real::row);
      double[][] both = new double[columns()][DenseKernels.padded(rows())];
      for (int w = 0; w < both.length; w++) {
        setPart(both[w], w % 2, Arrays.copyOf(apart[w / 2], real.rows()));
      }
      return both;
    }

    @Override
    public SparseColumns sparseColumns(int rows) {
      return SparseColumns.of(real, real.rows(), real.columns(), real::apply).onBothParts();
    }

    @Override
    public boolean isComplex() {
      return true;
    }
  }

  /** A + iB, from the real matrix that has A stacked above B. */
  private static final class Unstacked extends CheckedMatrix {
    private final MeasurementMatrix stacked;

    Unstacked(MeasurementMatrix stacked) {
      super("demodulator on complex signals", stacked.rows(), 2 * stacked.columns());
      this.stacked = stacked;
    }

    @Override
    void multiply(double[] x, double[] out) {
      double[] re = stacked.apply(part(x, 0));
      double[] im = stacked.apply(part(x, 1));
      int half = out.length / 2;
      for (int r = 0; r < half; r++) {
        out[2 * r] = re[r] - im[half + r];
        out[2 * r + 1] = re[half + r] + im[r];
      }
    }

    @Override
    void multiplyTransposed(double[] z, double[] out) {
      int half = z.length / 2;
      double[] straight = new double[z.length];
      double[] turned = new double[z.length];
      for (int r = 0; r < half; r++) {
        straight[r] = z[2 * r];
        straight[half + r] = z[2 * r + 1];
        turned[r] = z[2 * r + 1];
        turned[half + r] = -z[2 * r];
      }
      setPart(out, 0, stacked.applyTransposed(straight));
      setPart(out, 1, stacked.applyTransposed(turned));
    }

    @Override
    public double[] columnNorms() {
      return doubled(stacked.columnNorms());
    }

    @Override
    public boolean isComplex() {
      return true;
    }
  }

  private static final class OnRealSignals extends CheckedMatrix {
    private final MeasurementMatrix complex;

    OnRealSignals(MeasurementMatrix complex) {
      super("complex matrix on real signals", complex.rows(), complex.columns() / 2);
      this.complex = complex;
    }

    @Override
    void multiply(double[] x, double[] out) {
      complex.apply(setPart(new double[2 * x.length], 0, x), out);
    }

    @Override
    void multiplyTransposed(double[] z, double[] out) {
      System.arraycopy(part(complex.applyTransposed(z), 0), 0, out, 0, out.length);
    }

    @Override
    public double[] columnNorms() {
      return part(complex.columnNorms(), 0);
    }
  }
}
