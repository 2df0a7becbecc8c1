package org.alphamp.internal.model;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.alphamp.internal.Checks;
import org.alphamp.matrix.MeasurementMatrix;

/** One matrix applied to each of several snapshots, which lie one after another in an array. */
public final class Stacked implements MeasurementMatrix {
  private final MeasurementMatrix one;
  private final int snapshots;

  private Stacked(MeasurementMatrix one, int snapshots) {
    this.one = one;
    this.snapshots = snapshots;
  }

  static MeasurementMatrix of(MeasurementMatrix one, int snapshots) {
    return snapshots == 1 ? one : new Stacked(one, snapshots);
  }

  /** A copy of one snapshot's share of an array. */
  public static double[] part(double[] all, int snapshot, int snapshots) {
    int length = all.length / snapshots;
    return Arrays.copyOfRange(all, snapshot * length, (snapshot + 1) * length);
  }

  /** Writes one snapshot's share of an array. */
  public static void put(double[] part, int snapshot, double[] all) {
    System.arraycopy(part, 0, all, snapshot * part.length, part.length);
  }

  /** The snapshots' arrays, one after another. */
  public static double[] joined(int snapshots, IntFunction<double[]> part) {
    double[] all = part.apply(0);
    all = Arrays.copyOf(all, snapshots * all.length);
    for (int l = 1; l < snapshots; l++) {
      put(part.apply(l), l, all);
    }
    return all;
  }

  /** Does a product of the single matrix for each snapshot. */
  static void each(
      int snapshots, BiConsumer<double[], double[]> product, double[] in, double[] out) {
    if (snapshots == 1) {
      product.accept(in, out);
      return;
    }
    double[] from = new double[in.length / snapshots];
    double[] to = new double[out.length / snapshots];
    for (int l = 0; l < snapshots; l++) {
      System.arraycopy(in, l * from.length, from, 0, from.length);
      product.accept(from, to);
      put(to, l, out);
    }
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
    each(
        snapshots,
        one::apply,
        Checks.length("the signal of all snapshots", x, columns()),
        Checks.length("the output", out, rows()));
  }

  @Override
  public void applyTransposed(double[] z, double[] out) {
    each(
        snapshots,
        one::applyTransposed,
        Checks.length("the vector of all snapshots", z, rows()),
        Checks.length("the output", out, columns()));
  }

  @Override
  public boolean isComplex() {
    return one.isComplex();
  }

  @Override
  public double[] columnNorms() {
    double[] norms = one.columnNorms();
    return joined(snapshots, l -> norms);
  }

  @Override
  public String toString() {
    return one + ", on " + snapshots + " snapshots";
  }
}
