package org.alphamp;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.alphamp.LargeFamilies.Score;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Trial;
import org.alphamp.internal.Text;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Likelihood;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;

/**
 * Settings drawn at random: the size, the kind of matrix, the alphabet, the noise model, and a
 * noise level from easy to hopeless. Every trial is drawn from the model that the solver is told,
 * so an honest solver makes about as many errors as its probabilities predict.
 */
public final class RandomSettings {
  /** One setting in so many is an overloaded sparse system. */
  private static final int OVERLOADED = 6;

  private static final List<Named<Alphabet>> ALPHABETS =
      List.of(
          new Named<>("±1", Prior.uniform(-1, 1)),
          new Named<>("4-PAM", Prior.pam(4)),
          new Named<>("sparse ±1", Prior.sparse(0.08, -1, 1)),
          new Named<>("half-sparse ±1", Prior.sparse(0.3, -1, 1)),
          new Named<>("sparse 1", Prior.sparse(0.1, 1)),
          new Named<>("QPSK", Prior.qam(4)),
          new Named<>("8-PSK", Prior.psk(8)),
          new Named<>("16-QAM", Prior.qam(16)));

  private static final List<Named<MatrixFamily>> MATRICES =
      List.of(
          new Named<>("Gaussian", MatrixFamily.gaussian()),
          new Named<>("signs", MatrixFamily.rademacher()),
          new Named<>("ill-conditioned", MatrixFamily.conditioned(100)),
          new Named<>("correlated", SmallFamilies.gaussian(0.8)),
          new Named<>("zeros and ones", MatrixFamily.zeroOne()),
          new Named<>("sparse", Families.sparse(4)),
          new Named<>("banded", RandomSettings::banded),
          new Named<>("cosines", MatrixFamily.subsampledDct()));

  private record Named<T>(String name, T value) {}

  /**
   * What a solver made of the trials of one setting.
   *
   * @param claimed the score of the answers that claim success
   */
  public record Result(String setting, Score all, Score claimed) {
    /** The 20 allows for chance, because errors come in clusters. */
    public boolean isHonest() {
      return claimed.wrong() <= 2.5 * claimed.expected() + 20;
    }
  }

  private RandomSettings() {}

  /** Solves trials of a setting until so many entries have been decided. */
  public static Result solve(Solver solver, Scenario setting, int entries) {
    Score all = Score.NONE;
    Score claimed = Score.NONE;
    for (int n = 0; all.entries() < entries; n++) {
      Trial trial = setting.trial(1, n);
      Recovery recovery = solver.solve(trial.problem());
      all = all.plus(trial.signal(), recovery);
      claimed = recovery.converged() ? claimed.plus(trial.signal(), recovery) : claimed;
    }
    return new Result(setting.name(), all, claimed);
  }

  /** So many settings, each with 8 to {@code largest} real unknowns. */
  public static List<Scenario> draw(long seed, int count, int largest) {
    Random random = new Random(seed);
    List<Scenario> settings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      settings.add(i % OVERLOADED == 0 ? overloaded(random, largest) : any(random, largest));
    }
    return settings;
  }

  /** There is little noise, but too few rows for any fast method to be sure of the signal. */
  private static Scenario overloaded(Random random, int largest) {
    int columns = (int) between(64, largest, random);
    double density = between(0.08, 0.3, random);
    int rows = (int) (columns * density * between(1.2, 2.4, random));
    Named<MatrixFamily> matrix = MATRICES.get(List.of(0, 1, 2, 5).get(random.nextInt(4)));
    var prior =
        new Named<>(Text.format("overloaded, %.2f ±1", density), Prior.sparse(density, -1, 1));
    return scenario(matrix, rows, columns, prior, between(12, 35, random));
  }

  private static Scenario any(Random random, int largest) {
    Named<Alphabet> prior = ALPHABETS.get(random.nextInt(ALPHABETS.size()));
    Named<MatrixFamily> matrix = MATRICES.get(random.nextInt(MATRICES.size()));
    boolean complex = prior.value.isComplex();
    int columns = (int) between(8, largest, random) / (complex ? 2 : 1);
    int rows = Math.max(2, (int) (columns * between(0.4, 2, random)));
    rows = matrix.name.equals("cosines") ? Math.min(rows, columns) : rows;
    if (complex && matrix.name.equals("Gaussian")) {
      matrix = new Named<>("complex Gaussian", MatrixFamily.complexGaussian());
    }
    Scenario white = scenario(matrix, rows, columns, prior, 30 * random.nextDouble());
    int readings = white.trial(1, 0).problem().measurements().length;
    int bits = 1 + random.nextInt(4);
    return switch (random.nextInt(8)) {
      case 0, 1 -> white.quantised(bits).named(white.name() + ", " + bits + " bits");
      case 2 ->
          white
              .channel(noise -> Likelihood.impulsive(0.1, noise, 100 * noise))
              .named(white.name() + ", bursts");
      case 3 ->
          white
              .channel(noise -> Likelihood.variances(twoLevels(readings, complex, noise)))
              .named(white.name() + ", two noise levels");
      default -> white;
    };
  }

  private static Scenario scenario(
      Named<MatrixFamily> matrix, int rows, int columns, Named<Alphabet> prior, double noiseDb) {
    return Scenario.of(matrix.value, rows, columns, prior.value)
        .noiseDb(noiseDb)
        .named(
            Text.format(
                "%s, %d × %d, %s, %.0f dB", matrix.name, rows, columns, prior.name, noiseDb));
  }

  /** Every other sensor has a hundred times the noise. */
  private static double[] twoLevels(int readings, boolean complex, double noise) {
    return IntStream.range(0, complex ? readings / 2 : readings)
        .mapToDouble(r -> r % 2 == 0 ? noise : 100 * noise)
        .toArray();
  }

  /** Each column has four random taps, in rows that move down as the columns move right. */
  private static MeasurementMatrix banded(int rows, int columns, long seed) {
    double[] taps = new Random(seed).doubles(4, -1, 1).toArray();
    double[][] entries = new double[rows][columns];
    for (int w = 0; w < columns; w++) {
      for (int k = 0; k < taps.length; k++) {
        entries[(w * rows / columns + k) % rows][w] += taps[k];
      }
    }
    return Matrices.unitColumns(Matrices.of(entries));
  }

  /** Evenly on a logarithmic scale. */
  private static double between(double low, double high, Random random) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }
}
