package org.alphamp;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.alphamp.internal.Rng;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MatrixFamily;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;

/**
 * Random problems with white Gaussian noise, for the tests of the core, which has no scenarios. A
 * scenario with the same settings draws the same trials.
 */
public record Draws(
    MatrixFamily family, int rows, int columns, Prior given, OptionalInt nonZeros, double db) {
  /** A problem, and the signal behind it. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Draw(Problem problem, double[] signal) {
    /** How many entries are decided wrongly. */
    public int errors(Recovery recovery) {
      int parts = problem.prior().isComplex() ? 2 : 1;
      double[] decided = recovery.symbols();
      return (int)
          IntStream.range(0, signal.length)
              .filter(i -> decided[i] != signal[i])
              .map(i -> i / parts)
              .distinct()
              .count();
    }
  }

  public static Draws of(MatrixFamily family, int rows, int columns, Prior prior) {
    return new Draws(family, rows, columns, prior, OptionalInt.empty(), 20);
  }

  public static Draws mimo(int receive, int streams, Prior prior) {
    return of(MatrixFamily.rayleigh(), receive, streams, prior);
  }

  public static Draws paperRademacher() {
    return of(MatrixFamily.rademacher(), 205, 512, Prior.uniform(-1, +1)).sparsity(20);
  }

  public Draws matrix(MatrixFamily other) {
    return new Draws(other, rows, columns, given, nonZeros, db);
  }

  public Draws rows(int count) {
    return new Draws(family, count, columns, given, nonZeros, db);
  }

  public Draws columns(int count) {
    return new Draws(family, rows, count, given, nonZeros, db);
  }

  public Draws sparsity(int count) {
    return new Draws(family, rows, columns, given, OptionalInt.of(count), db);
  }

  public Draws noiseDb(double level) {
    return new Draws(family, rows, columns, given, nonZeros, level);
  }

  /** With a fixed K, it has the density K/W. */
  public Prior prior() {
    return nonZeros.isPresent()
        ? Priors.withDensity(given, (double) nonZeros.getAsInt() / columns)
        : given;
  }

  public double noiseVariance() {
    return StrictMath.pow(10, -db / 10);
  }

  public Draw trial(long seed, long number) {
    Rng random = Rng.of(seed, number);
    MeasurementMatrix psi = family.draw(rows, columns, random.nextLong());
    Prior prior = prior();
    double[] b =
        nonZeros.isPresent()
            ? prior.drawSparse(columns, nonZeros.getAsInt(), random)
            : prior.draw(columns, random);
    double[] v = Matrices.forSignals(psi, prior.isComplex()).apply(b);
    Arrays.setAll(v, r -> v[r] + Math.sqrt(noiseVariance()) * random.nextGaussian());
    Problem problem = Problem.of(psi, v, prior).withNoiseVariance(noiseVariance());
    return new Draw(nonZeros.isPresent() ? problem.withSparsity(nonZeros.getAsInt()) : problem, b);
  }
}
