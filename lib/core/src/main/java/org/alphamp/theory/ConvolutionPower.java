package org.alphamp.theory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.jtransforms.fft.DoubleFFT_1D;

/** The distribution of a sum of independent terms on a grid, by a power of a Fourier transform. */
final class ConvolutionPower {
  // The points of the grid are tuned for four digits.
  private static final int POINTS = 2048;
  private static final int MOST_POINTS = 1 << 16;

  private final int terms;
  private final double centre; // of one term
  private final double step;
  private final DoubleFFT_1D fft;
  private final double[] others; // the transform of the sum of all terms but one

  /**
   * For terms that take these values with these weights, whose total is at most 1.
   *
   * @param margin how far the one term of {@link #with} may lie from these values
   */
  ConvolutionPower(double[] values, double[] weights, int terms, double margin) {
    this.terms = terms;
    double total = Math.max(Double.MIN_NORMAL, Arrays.stream(weights).sum());
    double mean =
        IntStream.range(0, values.length).mapToDouble(i -> weights[i] / total * values[i]).sum();
    double variance = 0;
    double farthest = 0;
    for (int i = 0; i < values.length; i++) {
      double distance = Math.abs(values[i] - mean);
      variance += weights[i] > 0 ? weights[i] / total * distance * distance : 0;
      farthest = weights[i] > 1e-12 * total ? Math.max(farthest, distance) : farthest;
    }
    int points =
        (int)
            Math.min(
                MOST_POINTS,
                POINTS * (long) Integer.highestOneBit(1 + (int) Math.sqrt(terms / 16.0)));
    centre = mean;
    step = 2 * (7 * Math.sqrt(terms * variance) + farthest + margin + 1e-6) / points;
    fft = new DoubleFFT_1D(points);
    others = new double[2 * points];
    double[] power = transform(values, weights);
    Arrays.setAll(others, i -> 1 - i % 2);
    for (int left = terms - 1; left > 0; left /= 2) {
      if (left % 2 == 1) {
        multiply(others, power);
      }
      multiply(power, power);
    }
  }

  /** The mass at each point of the grid, if one of the terms has these values and weights. */
  double[] with(double[] values, double[] weights) {
    double[] all = transform(values, weights);
    multiply(all, others);
    fft.complexInverse(all, true);
    int points = all.length / 2;
    return Vectors.of(points, i -> all[(2 * i + points) % all.length]);
  }

  /** The sum that a point of the grid stands for. */
  double value(int point) {
    return terms * centre + (point - others.length / 4.0) * step;
  }

  /** Each weight is split between the two nearest points, which keeps the mean. */
  private double[] transform(double[] values, double[] weights) {
    double[] grid = new double[others.length];
    int points = grid.length / 2;
    for (int i = 0; i < values.length; i++) {
      double place = (values[i] - centre) / step;
      if (Math.abs(place) < points / 2.0 - 1) {
        int below = (int) Math.floor(place);
        grid[2 * Math.floorMod(below, points)] += weights[i] * (below + 1 - place);
        grid[2 * Math.floorMod(below + 1, points)] += weights[i] * (place - below);
      }
    }
    fft.complexForward(grid);
    return grid;
  }

  private static void multiply(double[] product, double[] factor) {
    for (int i = 0; i < product.length; i += 2) {
      double re = product[i] * factor[i] - product[i + 1] * factor[i + 1];
      product[i + 1] = product[i] * factor[i + 1] + product[i + 1] * factor[i];
      product[i] = re;
    }
  }
}
