package org.alphamp.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The interval of importance sampling holds the true rate, or the point has a warning. */
class RareErrorCoverageTest {
  private static final Alphabet SIGNS = Prior.uniform(-1, 1);

  /**
   * Flipping three equal entries at the start, as a quarter of the signals have, moves v by 0.6.
   */
  private static final double[][] CHAIN = {
    {1, -1, 0, 0, 0}, {0, 1, -1, 0, 0}, {0.1, 0.1, 0.1, 0, 0}, {0, 0, 0, 1, 0.5}
  };

  private static double tail(double x) {
    return NormalDistribution.of(0, 1).survivalProbability(x);
  }

  private static double[][] identity(int size) {
    double[][] rows = new double[size][size];
    IntStream.range(0, size).forEach(i -> rows[i][i] = 1);
    return rows;
  }

  private static Sweep sweep(double[][] a, Alphabet prior, double db) {
    return Sweep.of(Scenario.of(MatrixFamily.fixed(Matrices.of(a)), a.length, a[0].length, prior))
        .solvers(Solvers.exact())
        .noiseDb(db, db, 1)
        .importanceSampling()
        .threads(1);
  }

  private static Row row(Sweep sweep) {
    return sweep.run().table().row(0);
  }

  /** The rate of one entry, 0 or 1, that is measured on its own. */
  private static double alone(double density, double db) {
    double sigma = Math.pow(10, -db / 20);
    double threshold = 0.5 + sigma * sigma * Math.log((1 - density) / density);
    return (1 - density) * tail(threshold / sigma) + density * tail((1 - threshold) / sigma);
  }

  private static void covers(Row row, double rate) {
    assertThat(row.getString("warning")).isEmpty();
    assertThat(rate).isBetween(row.getDouble("low"), row.getDouble("high"));
  }

  @Test
  void theMissesOfARareNonZeroAreCounted() {
    covers(row(sweep(identity(4), Prior.sparse(0.001, 1), 16)), alone(0.001, 16));
  }

  @Test
  void aMistakeInThreeEntriesIsCounted() {
    covers(row(sweep(CHAIN, SIGNS, 20)), 0.25 * tail(3) * 3 / 5);
  }

  @Test
  void aLargerProblemWarnsOfRareSymbols() {
    double[] variances = new double[20];
    Arrays.fill(variances, 0.01);
    Solver best = problem -> Recovery.ofEvidence(problem, problem.measurements(), variances);
    Curves curves = sweep(identity(20), Prior.sparse(1e-6, 1), 20).solvers(best).trials(1000).run();
    Row row = curves.table().row(0);
    assertThat(row.getDouble("high")).isLessThan(alone(1e-6, 20));
    assertThat(row.getString("warning")).contains("rare symbols hardly drawn");
    assertThat(row.getDouble("unshifted_high")).isBetween(alone(1e-6, 20), 0.06);
    assertThat(curves.chart().getSeriesMap())
        .containsKeys("rare symbols hardly drawn", "bound on the share of wrong signals");
  }

  @Test
  void aLargerProblemWarnsOfAMistakeInThreeEntries() {
    double[][] a = identity(16);
    Sweep easy = sweep(a, SIGNS, 22).solvers(Solvers.lmmse()).trials(2000);
    assertThat(row(easy).getString("warning")).isEmpty();
    double[][] chained = identity(16);
    IntStream.range(0, 3).forEach(r -> chained[r] = Arrays.copyOf(CHAIN[r], 16));
    Row row = row(sweep(chained, SIGNS, 24).solvers(Solvers.search()).trials(300));
    assertThat(row.getString("warning")).contains("mistakes that the shifts miss");
  }

  @Test
  void ampWarnsWhereItsFailedRunsCannotShow() {
    Table table =
        Sweep.of(Scenario.paperRademacher())
            .solvers(Solvers.amp())
            .noiseDb(16, 24, 8)
            .importanceSampling()
            .trials(400)
            .run()
            .table();
    assertThat(table.row(0).getString("warning")).isEmpty();
    assertThat(table.row(1).getString("warning")).contains("failed runs may be unseen");
    assertThat(table.row(1).getDouble("unshifted_high")).isBetween(0.05, 0.2); // 3.7 in about 40
  }

  @Test
  void aRowWithoutChecksSaysSo() {
    Row row = Curves.read(Path.of("src/test/resources/released/1.1.0/weighted.txt")).table().row(0);
    assertThat(row.getString("warning")).contains("saved without checks");
    assertThat(row.getDouble("unshifted_high")).isNaN();
  }

  /** Release 1.1.0 wrote the file, with 20 trials of this sweep. */
  @Test
  void talliesOfAnEarlierProposalAreKeptApart(@TempDir Path folder) throws IOException {
    Path file =
        Files.copy(
            Path.of("src/test/resources/tiny-weighted-1.1.0.txt"), folder.resolve("run.txt"));
    Sweep sweep =
        Sweep.of(Scenario.of(MatrixFamily.gaussian(), 6, 4, SIGNS))
            .solvers(Solvers.lmmse())
            .noiseDb(12, 12, 1)
            .importanceSampling();
    double before = Curves.read(file).errorRate("LMMSE", 12);
    sweep.trials(30).results(file).run();
    sweep.trials(60).results(file).run();
    Curves after = Curves.read(file);
    assertThat(after.errorRate("LMMSE (1.1.0)", 12)).isPositive().isEqualTo(before);
    assertThat(after.errorRate("LMMSE", 12))
        .isEqualTo(sweep.trials(60).run().errorRate("LMMSE", 12));
  }

  @Test
  void nineInTenTinyProblemsAreCoveredOrWarnedAndFewAreWarned() {
    int covered = 0;
    int warned = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(1000003L * seed + 1);
      int columns = 3 + random.nextInt(3);
      double[][] a = new double[columns - 1 + random.nextInt(3)][columns];
      for (double[] line : a) {
        Arrays.setAll(line, w -> random.nextGaussian() / Math.sqrt(a.length));
        switch (seed % 4) {
          case 1 -> line[1] = line[0];
          case 2 -> line[2] = line[0] + line[1] + 0.2 * line[2];
          default -> {}
        }
      }
      double density = Math.pow(10, -1 - 3 * random.nextDouble());
      Alphabet prior =
          switch (seed % 3) {
            case 0 -> SIGNS;
            case 1 -> Prior.sparse(density, 1);
            default -> Prior.sparse(density, -1, 1);
          };
      double db = 14 + random.nextInt(13);
      Row row = row(sweep(a, prior, db).seed(seed));
      double rate = bestRate(a, prior, Math.pow(10, -db / 10), random);
      if (!row.getString("warning").isEmpty()) {
        warned++;
      } else if (row.getDouble("low") <= rate && rate <= row.getDouble("high")) {
        covered++;
      }
    }
    assertThat(covered + warned)
        .as("%d covered, %d warned", covered, warned)
        .isGreaterThanOrEqualTo(180);
    assertThat(warned).isLessThan(50);
  }

  /**
   * The least symbol error rate, found without a solver or a true signal. It is the integral over v
   * of the density of v times the posterior's doubt. The points v come from around the middles of
   * all pairs of signals, in proportion to the chance that the two are confused.
   */
  private static double bestRate(double[][] a, Alphabet prior, double noise, Random random) {
    int columns = a[0].length;
    int size = prior.size();
    int count = (int) Math.pow(size, columns);
    int[][] words = new int[count][columns];
    double[][] images = new double[count][a.length];
    double[] p = new double[count];
    for (int i = 0; i < count; i++) {
      p[i] = 1;
      for (int w = 0, rest = i; w < columns; w++, rest /= size) {
        words[i][w] = rest % size;
        p[i] *= prior.probabilities()[words[i][w]];
        for (int r = 0; r < a.length; r++) {
          images[i][r] += a[r][w] * prior.symbols()[words[i][w]];
        }
      }
    }
    // A centre is its share, followed by the point between two images where they are equally
    // likely.
    double[][] centres =
        IntStream.range(0, count * count)
            .filter(k -> k / count < k % count)
            .mapToObj(
                k ->
                    centre(images[k / count], images[k % count], p[k / count], p[k % count], noise))
            .sorted((x, y) -> Double.compare(y[0], x[0]))
            .limit(150)
            .toArray(double[][]::new);
    double total = Arrays.stream(centres).mapToDouble(c -> c[0]).sum();
    double[][] points =
        Arrays.stream(centres)
            .map(c -> Arrays.copyOfRange(c, 1, c.length))
            .toArray(double[][]::new);
    int draws = 4000;
    double sum = 0;
    for (int t = 0; t < draws; t++) {
      int k = 0;
      for (double left = total * (t + 0.5) / draws; left > centres[k][0]; k++) {
        left -= centres[k][0];
      }
      double[] v =
          Arrays.stream(points[k]).map(x -> x + Math.sqrt(noise) * random.nextGaussian()).toArray();
      double proposed = 0;
      for (int c = 0; c < centres.length; c++) {
        proposed += centres[c][0] / total * Math.exp(-distance(v, points[c]) / (2 * noise));
      }
      double[][] joint = new double[columns][size];
      for (int i = 0; i < count; i++) {
        double density = p[i] * Math.exp(-distance(v, images[i]) / (2 * noise));
        for (int w = 0; w < columns; w++) {
          joint[w][words[i][w]] += density;
        }
      }
      for (double[] entry : joint) {
        Arrays.sort(entry);
        for (int s = 0; s < size - 1; s++) {
          sum += entry[s] / proposed;
        }
      }
    }
    return sum / draws / columns;
  }

  private static double[] centre(double[] x, double[] y, double px, double py, double noise) {
    double energy = Math.max(1e-20, distance(x, y));
    double along = 0.5 + noise * Math.log(px / py) / energy;
    double sigmas = Math.sqrt(energy / noise);
    double[] centre = new double[x.length + 1];
    centre[0] = px * tail(along * sigmas) + py * tail((1 - along) * sigmas);
    for (int r = 0; r < x.length; r++) {
      centre[r + 1] = x[r] + Math.max(0, Math.min(1, along)) * (y[r] - x[r]);
    }
    return centre;
  }

  private static double distance(double[] x, double[] y) {
    double sum = 0;
    for (int r = 0; r < x.length; r++) {
      sum += (x[r] - y[r]) * (x[r] - y[r]);
    }
    return sum;
  }
}
