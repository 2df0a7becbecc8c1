package org.alphamp.prior;

import java.util.Arrays;
import org.alphamp.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Fits polynomials to {@link Pieces#posterior} on a rectangle. Along it, μ = centre + half·u, and
 * across it, 1/η = middle + spread·v, where u and v run from −1 to 1.
 */
record Patch(Pieces pieces, double centre, double half, double middle, double spread) {
  // The nodes and the tolerance are tuned for speed, at six digits. The others are derived.
  private static final double[] ALONG = Polynomials.chebyshev(8);
  private static final double[] ACROSS = Polynomials.chebyshev(10);
  private static final double TOLERANCE = 2e-7;

  /** The coefficients of the mean, the variance and the evidence at one η. */
  static final int ROW = 3 * 8;

  /** The nodes, one u after another, and then the probes: the four corners and the centre. */
  private static final int NODES = 8 * 10;

  private static final double[] PROBE_US = {-1, -1, 1, 1, 0};
  private static final double[] PROBE_VS = {-1, 1, 1, -1, 0};
  private static final double[] US =
      Vectors.of(NODES + 5, n -> n < NODES ? ALONG[n / 10] : PROBE_US[n - NODES]);
  private static final double[] VS =
      Vectors.of(NODES + 5, n -> n < NODES ? ACROSS[n % 10] : PROBE_VS[n - NODES]);

  /** The series about the centre, unless it misses the quadrature's answer at a corner. */
  @Nullable MomentSeries series() {
    MomentSeries series = new MomentSeries(pieces.integrand(centre, 1 / middle));
    double[][] exact = integrated(NODES, NODES + 4);
    double[][] found = sum(series, NODES, NODES + 4);
    for (int n = 0; n < 4; n++) {
      if (!agree(Vectors.column(found, n), Vectors.column(exact, n), TOLERANCE / 4)) {
        return null;
      }
    }
    return series;
  }

  /**
   * The coefficients, by the power of v, the answer and the power of u. There are none if they miss
   * a probe.
   *
   * @param series gives the answers. Without it, each u takes a quadrature
   */
  double[] fitted(@Nullable MomentSeries series) {
    double[][] answers = series != null ? sum(series, 0, US.length) : integrated(0, US.length);
    double[] coefficients = through(answers);
    double[] row = new double[ROW];
    for (int n = NODES; n < US.length; n++) {
      row(coefficients, VS[n], row, 0);
      double[] found = {value(row, 0, US[n]), value(row, 8, US[n]), value(row, 16, US[n])};
      if (!agree(found, Vectors.column(answers, n), TOLERANCE)) {
        return new double[0];
      }
    }
    return coefficients;
  }

  /** The means, the variances and the evidence at these of the points. */
  private double[][] sum(MomentSeries series, int from, int to) {
    double[] mu = new double[to - from];
    double[] precision = new double[to - from];
    for (int n = from; n < to; n++) {
      mu[n - from] = centre + half * US[n];
      precision[n - from] = middle + spread * VS[n];
    }
    return series.posteriors(mu, precision);
  }

  /** The same by quadrature. Points with one u share that which suits the middle one. */
  private double[][] integrated(int from, int to) {
    double[][] answers = new double[3][to - from];
    for (int first = from, end = from; first < to; first = end) {
      while (end < to && US[end] == US[first]) {
        end++;
      }
      double suited = VS[(first + end) / 2];
      double[] additions =
          Vectors.map(Arrays.copyOfRange(VS, first, end), v -> spread * (v - suited));
      double[][] found =
          pieces
              .integrand(centre + half * US[first], 1 / (middle + spread * suited))
              .posteriors(additions);
      for (int k = 0; k < 3; k++) {
        System.arraycopy(Vectors.column(found, k), 0, answers[k], first - from, found.length);
      }
    }
    return answers;
  }

  private static double[] through(double[][] answers) {
    double[][] along = new double[8][3 * 10];
    for (int i = 0; i < 8; i++) {
      for (int k = 0; k < 3; k++) {
        System.arraycopy(answers[k], 10 * i, along[i], 10 * k, 10);
      }
    }
    Polynomials.through(ALONG, along);
    double[][] across = new double[10][ROW];
    for (int j = 0; j < 10; j++) {
      for (int n = 0; n < ROW; n++) {
        across[j][n] = along[n % 8][10 * (n / 8) + j];
      }
    }
    Polynomials.through(ACROSS, across);
    return Vectors.joined(across.length, j -> across[j]);
  }

  private static boolean agree(double[] found, double[] exact, double tolerance) {
    return Math.abs(found[0] - exact[0])
            <= tolerance * Math.sqrt(exact[1]) + 1e-14 * Math.abs(exact[0])
        && Math.abs(found[1] - exact[1]) < tolerance * exact[1]
        && Math.abs(found[2] - exact[2]) <= tolerance + 1e-12 * Math.abs(exact[2]);
  }

  /** Writes the coefficients of the powers of u at this v. */
  static void row(double[] c, double v, double[] rows, int at) {
    double square = v * v;
    double fourth = square * square;
    for (int i = 0; i < ROW; i++) {
      double low = c[i] + v * c[ROW + i] + square * (c[2 * ROW + i] + v * c[3 * ROW + i]);
      double middle =
          c[4 * ROW + i] + v * c[5 * ROW + i] + square * (c[6 * ROW + i] + v * c[7 * ROW + i]);
      rows[at + i] = low + fourth * (middle + fourth * (c[8 * ROW + i] + v * c[9 * ROW + i]));
    }
  }

  /** One answer, from its eight coefficients in a row. */
  static double value(double[] c, int at, double u) {
    double square = u * u;
    double low = c[at] + u * c[at + 1] + square * (c[at + 2] + u * c[at + 3]);
    double high = c[at + 4] + u * c[at + 5] + square * (c[at + 6] + u * c[at + 7]);
    return low + square * square * high;
  }
}
