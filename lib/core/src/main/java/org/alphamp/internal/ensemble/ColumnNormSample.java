package org.alphamp.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Operator;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;

/** The column norms of a family of matrices, from as many draws as a moment allows. */
public final class ColumnNormSample {
  private static final Map<MatrixFamily, ColumnNormSample> LAST =
      Collections.synchronizedMap(new WeakHashMap<>());
  // Tuned to take a moment: bounds on the columns that are drawn, and on the work of drawing them.
  private static final int MOST_COLUMNS = 200_000;
  private static final double MOST_WORK = 1e8;
  private static final int ALIKE = 32; // so many draws with the same norms end the search

  private record Shape(int rows, int columns, boolean complex) {}

  private final Shape shape;
  private final double ratio;
  private final Optional<String> caveat;
  private final double[] norms; // in rising order
  private final double[] placed; // those of each draw in turn, in the order of the entries
  private final double cluster; // how many columns are worth one independent draw; 0 if none vary

  private ColumnNormSample(MatrixFamily family, Shape shape) {
    this.shape = shape;
    MeasurementMatrix first = draw(family, 0);
    ratio = (double) first.rows() / first.columns(); // a complex family doubles the rows
    double work = (double) first.rows() * first.columns() * Math.min(first.rows(), first.columns());
    int most = (int) Math.max(4, Math.min(MOST_WORK / work, (double) MOST_COLUMNS / shape.columns));
    List<double[]> draws = new ArrayList<>(List.of(norms(first)));
    boolean varies = false;
    while (draws.size() < (varies ? most : Math.min(most, ALIKE))) {
      Interrupts.poll();
      MeasurementMatrix next = draw(family, draws.size());
      draws.add(next.equals(first) ? draws.get(0) : norms(next));
      varies = varies || differ(sorted(draws.get(0)), sorted(draws.get(draws.size() - 1)));
    }
    placed =
        (draws.stream().allMatch(d -> Arrays.equals(d, draws.get(0))) ? draws.subList(0, 1) : draws)
            .stream().flatMapToDouble(Arrays::stream).toArray();
    norms = sorted(varies ? placed : draws.get(0));
    double[] means = draws.stream().mapToDouble(ColumnNormSample::mean).toArray();
    cluster = varies ? Math.max(1, shape.columns * variance(means) / variance(norms)) : 0;
    boolean fades = Math.sqrt(variance(means)) > 0.05 * mean(means);
    caveat =
        LargeSystem.flaw(new Randomness(new Operator(first, first, 1)))
            .or(() -> Optional.of("the gain varies between draws").filter(reason -> fades));
  }

  /** The points of a sweep mostly share a family and a shape, and so share the answer. */
  public static ColumnNormSample of(MatrixFamily family, int rows, int columns, boolean complex) {
    Shape shape = new Shape(rows, columns, complex);
    ColumnNormSample sample = LAST.get(family);
    if (sample == null || !sample.shape.equals(shape)) {
      sample = new ColumnNormSample(family, shape);
      LAST.put(family, sample);
    }
    return sample;
  }

  private MeasurementMatrix draw(MatrixFamily family, int number) {
    long seed = Rng.of(0, number).nextLong();
    return Matrices.forSignals(family.draw(shape.rows, shape.columns, seed), shape.complex);
  }

  /** One for each entry. */
  private double[] norms(MeasurementMatrix matrix) {
    double[] all = matrix.columnNorms();
    int parts = shape.complex ? 2 : 1;
    return Vectors.of(all.length / parts, w -> all[parts * w]);
  }

  private static double[] sorted(double[] values) {
    return Arrays.stream(values).sorted().toArray();
  }

  private static boolean differ(double[] a, double[] b) {
    for (int w = 0; w < Math.min(a.length, b.length); w++) {
      if (Math.abs(a[w] - b[w]) > 1e-9 * a[w]) {
        return true;
      }
    }
    return false;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(e -> (e - mean) * (e - mean)).sum() / values.length;
  }

  /**
   * The norms, each moved up the ranks by two standard errors. A few deep fades decide an error
   * rate, and a sample that has too many of them by chance must not lift a bound.
   */
  public double[] generous(Prior prior) {
    int n = norms.length;
    double[] raised = new double[n];
    for (int k = 0; k < n; k++) {
      double error = Math.sqrt(cluster * (k + 1.0) * (n - k) / n);
      raised[k] = norms[(int) Math.min(n - 1, k + Math.ceil(2 * error + cluster))];
    }
    if (!Capabilities.isPerEntry(prior)) {
      return raised;
    }
    return cluster == 0
        ? placed
        : Vectors.map(placed, norm -> raised[Arrays.binarySearch(norms, norm)]);
  }

  /** Why state evolution does not apply, if it does not. */
  public Optional<String> caveat() {
    return caveat;
  }

  /** The mean square of a real measurement without noise, over the family. */
  public double signalVariance(Prior prior) {
    int parts = shape.complex ? 2 : 1;
    Priors.Marginals own = Priors.marginals(prior, parts * shape.columns);
    double[] mean = own.mean();
    double sum = 0;
    for (int i = 0; i < parts * placed.length; i++) {
      int w = i % mean.length;
      sum += placed[i / parts] * placed[i / parts] * (own.variance()[w] + mean[w] * mean[w]);
    }
    return sum / (parts * placed.length * ratio);
  }

  /** The norms as state evolution takes them for this prior. They must not be changed. */
  public double[] norms(Prior prior) {
    return Capabilities.isPerEntry(prior) ? placed : norms;
  }

  /** R/W, in real rows and columns. */
  public double ratio() {
    return ratio;
  }
}
