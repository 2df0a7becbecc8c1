package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.alphamp.experiment.SweepTest.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.notebook.Notebook;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

class LimitsTest {
  private static final int HUGE = Integer.MAX_VALUE;

  @Test
  void absurdSizesAreRefused(@TempDir Path folder) {
    Plot plot = Plot.of("t");
    refused(() -> plot.size(20_000, 200), "10,000 pixels");
    refused(() -> plot.size(9000, 9000), "16 million");
    refused(() -> plot.histogram("a", new double[] {1, 2}, HUGE), "bins");
    for (String name : List.of("c.png", "c.svg")) {
      refused(() -> Export.chart(new XYChart(HUGE, HUGE), folder.resolve(name)), "pixels");
    }
    refused(() -> Sweep.of(SMALL).threads(HUGE), "threads");
    refused(() -> Sweep.of(SMALL).over("a", new double[100_001]), "points");
    refused(() -> SMALL.rows(HUGE), "rows", "at most");
    refused(() -> SMALL.columns(HUGE), "columns", "at most");
    refused(() -> Notebook.array(HUGE, i -> 0), "at most");
    for (Prior prior : List.of(Prior.qam(4), Prior.pam(2), Prior.bernoulliGaussian(0.1, 1))) {
      refused(() -> prior.draw(HUGE, new Random(1)), "at most");
      refused(() -> prior.drawSparse(HUGE, 1, new Random(1)), "at most");
    }
    for (MatrixFamily family :
        List.of(
            MatrixFamily.rademacher(),
            MatrixFamily.gaussian(),
            MatrixFamily.rayleigh(),
            MatrixFamily.conditioned(2))) {
      refused(() -> family.draw(HUGE, 2, 1), "at most");
      refused(() -> family.draw(2, HUGE, 1), "at most");
    }
    refused(() -> Matrices.randomDemodulator(HUGE, 2, 1), "at most");
    refused(() -> Matrices.subsampledDct(2, HUGE, 1), "GB");
  }

  @Test
  void aPointWithoutErrorsIsBoundedOnTheScaleOfEachColumn() {
    Sweep sweep = Sweep.of(Scenario.mimo(8, 4, Prior.qam(16))).solvers(Solvers.exact()).trials(50);
    double trials = 1 - Math.pow(0.025, 1.0 / 50);
    Table alone = sweep.noiseDb(60, 60, 1).run().table();
    assertThat(alone.doubleColumn("vector_high").get(0)).isCloseTo(trials, within(1e-9));
    assertThat(alone.doubleColumn("high").get(0)).isCloseTo(trials / 4, within(1e-9));
    assertThat(alone.doubleColumn("bit_high").get(0)).isCloseTo(trials / 16, within(1e-9));

    Curves curves = sweep.noiseDb(10, 60, 50).run();
    Table table = curves.table();
    double share =
        table.doubleColumn("error_rate").get(0) / table.doubleColumn("vector_error_rate").get(0);
    assertThat(share).isGreaterThan(0.25);
    assertThat(table.doubleColumn("high").get(1)).isCloseTo(trials * share, within(1e-9));
    assertThat(curves.chart().getSeriesMap().get(Solvers.exact().name() + " bound").getYData())
        .containsExactly(table.doubleColumn("high").get(1));
  }

  @Test
  void aTrialNeitherKeepsNorWritesToTheUsersArrays() {
    double[] signal = {1, -1};
    double[] product = {3, 4};
    Prior prior =
        new Prior() {
          @Override
          public void denoise(double[] mu, double[] eta, double[] mean, double[] variance) {
            Prior.pam(2).denoise(mu, eta, mean, variance);
          }

          @Override
          public double[] draw(int entries, RandomGenerator random) {
            return signal;
          }
        };
    MeasurementMatrix inner = Matrices.of(new double[][] {{3, 0}, {0, -4}});
    MeasurementMatrix psi =
        new MeasurementMatrix() {
          @Override
          public int rows() {
            return 2;
          }

          @Override
          public int columns() {
            return 2;
          }

          @Override
          public void apply(double[] x, double[] out) {
            inner.apply(x, out);
          }

          @Override
          public double[] apply(double[] x) {
            return Arrays.equals(x, signal) ? product : inner.apply(x);
          }

          @Override
          public void applyTransposed(double[] z, double[] out) {
            inner.applyTransposed(z, out);
          }
        };
    Scenario scenario = Scenario.of(MatrixFamily.fixed(psi), 2, 2, prior);
    Trial trial = scenario.trial(1, 0);
    signal[0] = 7;
    assertThat(product).containsExactly(3, 4);
    assertThat(trial.signal()).containsExactly(1, -1);
    refused(() -> scenario.sparsity(1).trial(1, 0), "the prior's draw has length 2");
  }
}
