package org.alphamp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.alphamp.experiment.Scenario;
import org.alphamp.internal.Rng;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Recovery;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * Structured problems of any size, on which message passing cannot be trusted. Every trial tells
 * σ², and none tells K.
 */
public final class LargeFamilies {
  /** How far the blur of a picture reaches along each axis, in pixels. */
  private static final int REACH = 3;

  private LargeFamilies() {}

  /** The five families by name, each with about so many entries. */
  public static Map<String, Scenario> all(int entries) {
    Map<String, Scenario> all = new LinkedHashMap<>();
    all.put("blur", blur(entries));
    all.put("echoes", echoes(entries));
    all.put("image", image((int) Math.round(Math.sqrt(entries))));
    all.put("pools", pools(entries));
    all.put("correlated", correlated(entries));
    return all;
  }

  /** Rare spikes of either sign, smeared by a normal curve with a deviation of two entries. */
  public static Scenario blur(int entries) {
    double[] taps = new double[25];
    Arrays.setAll(taps, k -> bell(k - 12, 2));
    return withNoise(filtered(entries, taps, Prior.sparse(0.08, -1, 1)), 0.0026);
  }

  /** Signs sent through a channel with five taps. */
  public static Scenario echoes(int entries) {
    return withNoise(filtered(entries, echoTaps(), Prior.uniform(-1, 1)), 0.033);
  }

  /** The taps of {@link #echoes}, whose squares sum to 1. */
  public static double[] echoTaps() {
    return unit(1, 2, 3, 2, 1);
  }

  /** A square of black and white pixels, row by row, blurred with a deviation of one pixel. */
  public static Scenario image(int side) {
    MatrixFamily lens = (rows, columns, seed) -> lens(side);
    return withNoise(Scenario.of(lens, side * side, side * side, Prior.uniform(-1, 1)), 0.02);
  }

  /** Samples of which 4 % are positive. Each goes into three of the 0.3·W pools. */
  public static Scenario pools(int entries) {
    MatrixFamily design =
        (rows, columns, seed) -> {
          Rng random = Rng.of(seed, 0);
          DMatrixSparseTriplet ones = new DMatrixSparseTriplet(rows, columns, 3 * columns);
          for (int w = 0; w < columns; w++) {
            for (int pool :
                IntStream.generate(() -> random.nextInt(rows)).distinct().limit(3).toArray()) {
              ones.addItem(pool, w, 1);
            }
          }
          return packed(ones);
        };
    return withNoise(Scenario.of(design, 3 * entries / 10, entries, Prior.sparse(0.04, 1)), 0.07);
  }

  /** The one dense family: half as many rows as columns, whose neighbours correlate by 0.9. */
  public static Scenario correlated(int entries) {
    return withNoise(
        Scenario.of(SmallFamilies.gaussian(0.9), entries / 2, entries, Prior.sparse(0.08, -1, 1)),
        0.0055);
  }

  /** The scenario with this σ². */
  public static Scenario withNoise(Scenario scenario, double variance) {
    return scenario.noiseDb(-10 * StrictMath.log10(variance));
  }

  /**
   * How right and how honest some answers are.
   *
   * @param expected the wrong symbols that the answers' own probabilities predict
   * @param sure the wrong symbols with a confidence above 0.999
   */
  public record Score(int entries, int wrong, double expected, int sure) {
    public static final Score NONE = new Score(0, 0, 0, 0);

    /** Adds an answer, real or complex, for this true signal. */
    public Score plus(double[] signal, Recovery recovery) {
      double[] decided = recovery.symbols();
      double[] confidence = recovery.confidence();
      int parts = signal.length / confidence.length;
      int[] mistakes =
          IntStream.range(0, signal.length)
              .filter(i -> decided[i] != signal[i])
              .map(i -> i / parts)
              .distinct()
              .toArray();
      return new Score(
          entries + confidence.length,
          wrong + mistakes.length,
          expected + Arrays.stream(confidence).map(p -> 1 - p).sum(),
          sure + (int) Arrays.stream(mistakes).filter(w -> confidence[w] > 0.999).count());
    }
  }

  /** The whole convolution, with both of its tails. */
  private static Scenario filtered(int entries, double[] taps, Prior prior) {
    double[] unit = unit(taps);
    MatrixFamily band =
        (rows, columns, seed) -> {
          DMatrixSparseTriplet cells =
              new DMatrixSparseTriplet(rows, columns, columns * unit.length);
          for (int i = 0; i < columns * unit.length; i++) {
            int w = i / unit.length;
            int delay = i % unit.length;
            cells.addItem(w + delay, w, unit[delay]);
          }
          return packed(cells);
        };
    return Scenario.of(band, entries + taps.length - 1, entries, prior);
  }

  /** The blur is a product of one along each axis, and so is the norm of each column. */
  private static MeasurementMatrix lens(int side) {
    double[][] spreads = new double[side][];
    Arrays.setAll(
        spreads,
        at ->
            unit(
                IntStream.range(Math.max(0, at - REACH), Math.min(side, at + REACH + 1))
                    .mapToDouble(to -> bell(to - at, 1))
                    .toArray()));
    int pixels = side * side;
    DMatrixSparseTriplet cells =
        new DMatrixSparseTriplet(pixels, pixels, (2 * REACH + 1) * (2 * REACH + 1) * pixels);
    for (int pixel = 0; pixel < pixels; pixel++) {
      double[] down = spreads[pixel / side];
      double[] across = spreads[pixel % side];
      int corner = side * Math.max(0, pixel / side - REACH) + Math.max(0, pixel % side - REACH);
      for (int y = 0; y < down.length; y++) {
        for (int x = 0; x < across.length; x++) {
          cells.addItem(corner + side * y + x, pixel, down[y] * across[x]);
        }
      }
    }
    return packed(cells);
  }

  private static double bell(double distance, double deviation) {
    return StrictMath.exp(-distance * distance / (2 * deviation * deviation));
  }

  private static double[] unit(double... values) {
    double norm = Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
    return Arrays.stream(values).map(value -> value / norm).toArray();
  }

  private static MeasurementMatrix packed(DMatrixSparseTriplet cells) {
    return Matrices.of(
        DConvertMatrixStruct.convert(cells, new DMatrixSparseCSC(cells.numRows, cells.numCols)));
  }
}
