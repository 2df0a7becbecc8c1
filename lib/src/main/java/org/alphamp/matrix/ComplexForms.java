package org.alphamp.matrix;

import java.util.stream.IntStream;

/** Lets a real matrix measure complex signals, and a complex matrix real ones. */
final class ComplexForms {
  private ComplexForms() {}

  /** The other form of the matrix. The library's own keep it, so that VAMP knows it again. */
  static MeasurementMatrix other(MeasurementMatrix matrix) {
    return matrix instanceof CheckedMatrix own ? own.otherForm() : create(matrix);
  }

  static MeasurementMatrix create(MeasurementMatrix matrix) {
    return matrix.isComplex() ? new OnRealSignals(matrix) : new OnBothParts(matrix);
  }

  private static double[] part(double[] interleaved, int part) {
    return IntStream.range(0, interleaved.length / 2)
        .mapToDouble(i -> interleaved[2 * i + part])
        .toArray();
  }

  private static double[] setPart(double[] interleaved, int part, double[] values) {
    for (int i = 0; i < values.length; i++) {
      interleaved[2 * i + part] = values[i];
    }
    return interleaved;
  }

  private static final class OnBothParts extends CheckedMatrix {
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
      double[] norms = real.columnNorms();
      return setPart(setPart(new double[columns()], 0, norms), 1, norms);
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
