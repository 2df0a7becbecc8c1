package org.alphamp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Rng;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;

/**
 * The problems on which detection is measured: small, correlated or structured, as users bring
 * them. Each noise variance is that of one real part, and leaves the best detector about one wrong
 * symbol in a thousand.
 */
public final class SmallFamilies {
  private SmallFamilies() {}

  /** The fourteen families by name, in the order of the tables. */
  public static Map<String, Scenario> all() {
    Prior ternary = Prior.sparse(0.08, -1, 1);
    Prior binary = Prior.uniform(-1, 1);
    Scenario small = Scenario.of(gaussian(0), 16, 32, binary).sparsity(3);
    Scenario pooling = Scenario.of(pools(3), 60, 200, Prior.uniform(1)).sparsity(8);
    Map<String, Scenario> all = new LinkedHashMap<>();
    add(all, "4x4 QPSK", 0.014, Scenario.of(rayleigh(0), 4, 4, Prior.qam(4)));
    add(all, "8x8 16-QAM", 0.0043, Scenario.of(rayleigh(0), 8, 8, Prior.qam(16)));
    add(all, "16x16 16-QAM", 0.006, Scenario.of(rayleigh(0), 16, 16, Prior.qam(16)));
    add(all, "32x32 QPSK", 0.042, Scenario.of(rayleigh(0), 32, 32, Prior.qam(4)));
    add(all, "64x16 64-QAM", 0.0019, Scenario.of(rayleigh(0), 64, 16, Prior.qam(64)));
    add(
        all,
        "32x16 16-QAM, correlation 0.7",
        0.0033,
        Scenario.of(rayleigh(0.7), 32, 16, Prior.qam(16)));
    add(all, "48x64 CDMA", 0.08, Scenario.of(MatrixFamily.rademacher(), 48, 64, binary));
    add(all, "16x32 ternary, K=3", 0.016, small);
    add(all, "16x32 ternary, told K=3", 0.016, small);
    add(all, "32x64 ternary, K=6", 0.019, Scenario.of(gaussian(0), 32, 64, binary).sparsity(6));
    add(all, "60x200 pooling, told K=8", 0.07, pooling);
    add(
        all,
        "128 deconvolution",
        0.0026,
        Scenario.of(MatrixFamily.fixed(blur(128, 2)), 128, 128, ternary));
    add(all, "48x128 DCT", 0.022, Scenario.of(cosines(128), 48, 128, ternary));
    add(
        all,
        "64x128 ternary, correlation 0.9",
        0.0055,
        Scenario.of(gaussian(0.9), 64, 128, ternary));
    return all;
  }

  /**
   * Whether the detector may know K. A scenario with a fixed K always tells it, so use {@code
   * solver.withoutSparsity()} on the other families.
   */
  public static boolean toldK(String name) {
    return name.contains("told K");
  }

  private static void add(Map<String, Scenario> all, String name, double noise, Scenario scenario) {
    all.put(name, scenario.noiseDb(-10 * StrictMath.log10(noise)).named(name));
  }

  /** Entries CN(0, 1/R), correlated at both ends: the Kronecker model. */
  private static MatrixFamily rayleigh(double correlation) {
    return (rows, columns, seed) -> {
      double[][] entries = correlatedRows(rows, columns, 2, correlation, seed);
      for (int r = 1; r < rows; r++) {
        for (int i = 0; i < 2 * columns; i++) {
          entries[r][i] = after(entries[r - 1][i], entries[r][i], correlation);
        }
      }
      for (double[] row : entries) {
        Arrays.setAll(row, i -> row[i] / Math.sqrt(2 * rows));
      }
      return Matrices.complex(entries);
    };
  }

  /** Unit columns, each correlated with its neighbours. */
  static MatrixFamily gaussian(double correlation) {
    return (rows, columns, seed) -> unit(correlatedRows(rows, columns, 1, correlation, seed));
  }

  /** Standard normal values. In a row, entries i and j have the correlation ρ^|i − j|. */
  private static double[][] correlatedRows(
      int rows, int columns, int parts, double rho, long seed) {
    Rng random = Rng.of(seed, 0);
    double[][] entries = new double[rows][parts * columns];
    for (double[] row : entries) {
      random.fillGaussian(row);
      for (int i = parts; i < row.length; i++) {
        row[i] = after(row[i - parts], row[i], rho);
      }
    }
    return entries;
  }

  private static double after(double previous, double fresh, double rho) {
    return rho * previous + Math.sqrt(1 - rho * rho) * fresh;
  }

  /** Every sample goes into so many pools. Entries are 0 or 1. */
  private static MatrixFamily pools(int each) {
    return (rows, columns, seed) -> {
      Rng random = Rng.of(seed, 0);
      double[][] entries = new double[rows][columns];
      for (int w = 0; w < columns; w++) {
        for (int r : choose(each, rows, random)) {
          entries[r][w] = 1;
        }
      }
      return Matrices.of(entries);
    };
  }

  private static MeasurementMatrix blur(int size, double deviation) {
    double[][] entries = new double[size][size];
    for (int r = 0; r < size; r++) {
      for (int w = 0; w < size; w++) {
        double distance = (r - w) / deviation;
        entries[r][w] = StrictMath.exp(-distance * distance / 2);
      }
    }
    return unit(entries);
  }

  /** Random rows of the DCT-II of this size, with unit columns. */
  private static MatrixFamily cosines(int size) {
    double[][] full = new double[size][size];
    for (int k = 0; k < size; k++) {
      for (int w = 0; w < size; w++) {
        full[k][w] = StrictMath.cos(Math.PI * k * (w + 0.5) / size);
      }
    }
    return (rows, columns, seed) -> {
      Checks.require(columns == size, "this DCT has %d columns, not %d", size, columns);
      int[] chosen = choose(rows, size, Rng.of(seed, 0));
      return unit(Arrays.stream(chosen).mapToObj(k -> full[k]).toArray(double[][]::new));
    };
  }

  /** So many distinct numbers below the bound. */
  private static int[] choose(int count, int bound, Rng random) {
    Checks.require(count <= bound, "there are no %d distinct rows among %d", count, bound);
    return IntStream.generate(() -> random.nextInt(bound)).distinct().limit(count).toArray();
  }

  private static MeasurementMatrix unit(double[][] entries) {
    return Matrices.unitColumns(Matrices.of(entries));
  }
}
