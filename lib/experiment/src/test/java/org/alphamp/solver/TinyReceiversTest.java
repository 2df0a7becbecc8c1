package org.alphamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.experiment.Scenario;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.prior.Quantiser;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/**
 * Quantisers, snapshots and priors by entry, held against a sum over every signal of all snapshots.
 */
class TinyReceiversTest {
  private static final Alphabet TERNARY =
      Prior.of(new double[] {0, -1, 1}, new double[] {0.6, 0.15, 0.25});
  private static final double[][] ROWS = {
    {0.9, 0.05, 0.05}, {0, 0.3, 0.7}, {0.5, 0.5, 0}, {0.2, 0.4, 0.4}
  };

  /** Each bit of the number switches one feature on. */
  private static Problem problem(int features, long seed, MeasurementMatrix psi) {
    Scenario scenario =
        Scenario.of(
                MatrixFamily.fixed(psi),
                psi.rows(),
                4,
                (features & 1) > 0 ? TERNARY.perEntry(ROWS) : TERNARY)
            .noiseDb(7);
    scenario = (features & 2) > 0 ? scenario.quantised(Quantiser.of(-0.4, 0.1, 0.8)) : scenario;
    scenario = (features & 4) > 0 ? scenario.snapshots(2) : scenario;
    return ((features & 8) > 0 ? scenario.sparsity(2) : scenario).trial(seed, 0).problem();
  }

  private static double[][] bruteForce(Problem problem) {
    int length = 4 * problem.snapshots();
    double[][] sums = new double[length][3];
    for (int code = 0; code < Math.pow(3, length); code++) {
      int number = code;
      int[] places =
          IntStream.range(0, length).map(i -> number / (int) Math.pow(3, i) % 3).toArray();
      double weight = chance(problem, places);
      if (weight > 0) {
        weight *=
            likelihood(
                problem, Arrays.stream(places).mapToDouble(s -> TERNARY.symbols()[s]).toArray());
      }
      for (int i = 0; i < length; i++) {
        sums[i][places[i]] += weight;
      }
    }
    double total = Arrays.stream(sums[0]).sum();
    return Arrays.stream(sums)
        .map(row -> Arrays.stream(row).map(p -> p / total).toArray())
        .toArray(double[][]::new);
  }

  private static double chance(Problem problem, int[] places) {
    Alphabet prior = (Alphabet) problem.prior();
    long active = Arrays.stream(places).limit(4).filter(s -> s > 0).count();
    double chance = problem.sparsity().isEmpty() || problem.sparsity().getAsInt() == active ? 1 : 0;
    for (int i = 0; i < places.length; i++) {
      double own = prior.probabilityAt(i % 4, places[i]);
      if (i < 4) {
        chance *= own;
      } else if ((places[i] == 0) != (places[i - 4] == 0)) {
        return 0;
      } else if (places[i] > 0) {
        chance *= own / (1 - prior.probabilityAt(i % 4, 0));
      }
    }
    return chance;
  }

  private static double likelihood(Problem problem, double[] b) {
    var noise = NormalDistribution.of(0, Math.sqrt(problem.noiseVariance().orElseThrow()));
    double[] z = problem.matrix().apply(b);
    double[] v = problem.measurements();
    double product = 1;
    for (int r = 0; r < v.length; r++) {
      Quantiser q = problem.quantiser().orElse(null);
      product *=
          q == null
              ? noise.density(v[r] - z[r])
              : noise.probability(q.lower(q.cell(v[r])) - z[r], q.upper(q.cell(v[r])) - z[r]);
    }
    return product;
  }

  private static void agrees(Solver solver, Problem problem, double tolerance) {
    double[][] expected = bruteForce(problem);
    Recovery recovery = solver.solve(problem);
    for (int i = 0; i < expected.length; i++) {
      assertThat(recovery.posterior(i))
          .as("%s, entry %d", solver, i)
          .containsExactly(expected[i], within(tolerance));
      assertThat(recovery.activity()[i % 4]).isCloseTo(1 - expected[i][0], within(tolerance));
    }
  }

  @Property(tries = 64, seed = "2")
  void exactAndAutoGiveTheTruePosterior(
      @ForAll @IntRange(min = 0, max = 15) int features,
      @ForAll @IntRange(min = 0, max = 3) int seed) {
    Problem problem = problem(features, seed, Matrices.gaussian(3, 4, seed));
    agrees(Solvers.exact(), problem, 1e-9);
    agrees(Solvers.auto(), problem, 5e-3);
  }

  @Test
  void whereEntriesDoNotInterfereEpAndTheSearchAreExact() {
    MeasurementMatrix identity =
        Matrices.of(new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}});
    Alphabet balanced = Prior.of(new double[] {0, -1, 1}, new double[] {0.6, 0.2, 0.2});
    for (int features : new int[] {1, 4, 5}) {
      Problem problem = problem(features, 3, identity);
      agrees(Solvers.ep(), problem, 1e-6);
      agrees(Solvers.search(), problem, 1e-4);
      agrees(Solvers.ep(), problem.withPrior(balanced), 1e-6);
    }
  }
}
