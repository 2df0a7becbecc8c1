package org.alphamp.internal.model;

import java.util.function.BiConsumer;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Vectors;
import org.alphamp.matrix.MeasurementMatrix;

/** One matrix applied to each of several snapshots, which lie one after another in an array. */
record Stacked(MeasurementMatrix one, int snapshots) implements MeasurementMatrix {

  static MeasurementMatrix of(MeasurementMatrix one, int snapshots) {
    return snapshots == 1 ? one : new Stacked(one, snapshots);
  }

  @Override
  public int rows() {
    return snapshots * one.rows();
  }

  @Override
  public int columns() {
    return snapshots * one.columns();
  }

  @Override
  public void apply(double[] x, double[] out) {
    each(one::apply, Checks.length("the signal of all snapshots", x, columns()), out, rows());
  }

  @Override
  public void applyTransposed(double[] z, double[] out) {
    Checks.length("the vector of all snapshots", z, rows());
    each(one::applyTransposed, z, out, columns());
  }

  /** Does a product of the single matrix for each snapshot. */
  private void each(BiConsumer<double[], double[]> product, double[] in, double[] out, int length) {
    double[] to = new double[Checks.length("the output", out, length).length / snapshots];
    for (int l = 0; l < snapshots; l++) {
      product.accept(Vectors.part(in, l, snapshots), to);
      Vectors.put(to, l, out);
    }
  }

  @Override
  public boolean isComplex() {
    return one.isComplex();
  }

  @Override
  public double[] columnNorms() {
    double[] norms = one.columnNorms();
    return Vectors.joined(snapshots, l -> norms);
  }

  @Override
  public String toString() {
    return one + ", on " + snapshots + " snapshots";
  }
}
