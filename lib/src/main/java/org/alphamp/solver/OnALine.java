package org.alphamp.solver;

import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Cloud;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/**
 * Message passing has one η for both parts of a complex entry, which only a complex matrix evens
 * out. On a real matrix, symbols that lie on a line are a real problem: only the part of v along
 * that line says anything about them. Other lopsided priors are refused.
 */
final class OnALine implements Iteration {
  private final Problem problem;
  private final Alphabet alphabet;
  private final Iteration real;

  private OnALine(Problem problem, Alphabet alphabet, Function<Problem, Iteration> start) {
    this.problem = problem;
    this.alphabet = alphabet;
    double angle = Cloud.of(alphabet.symbols(), alphabet.probabilities()).angle();
    Alphabet line = Prior.of(along(angle, alphabet.symbols()), alphabet.probabilities());
    if (alphabet.entries().isPresent()) {
      line = line.perEntry(problem.probabilities());
    }
    real = start.apply(problem.asReal(along(angle, problem.measurements()), line));
  }

  /** Starts the iteration on the problem itself, or on the real one that it amounts to. */
  static Iteration start(Problem problem, String solver, Function<Problem, Iteration> start) {
    if (!lopsided(problem)) {
      return start.apply(problem);
    }
    Checks.require(
        flat(problem),
        "on a real matrix, %s needs a complex prior whose two parts vary alike, or whose symbols lie on a line and are read without a quantiser. Use Solvers.auto() or Solvers.ep()",
        solver);
    return new OnALine(problem, (Alphabet) problem.prior(), start);
  }

  static boolean suitsMessagePassing(Problem problem) {
    return !lopsided(problem) || flat(problem);
  }

  private static boolean lopsided(Problem problem) {
    return problem.partsApart() && Scales.shape(problem.prior()).lopsided();
  }

  /** Every symbol counts, even one of probability 0. The cells of a quantiser cannot be turned. */
  private static boolean flat(Problem problem) {
    return problem.readings() == null
        && problem.prior() instanceof Alphabet alphabet
        && Cloud.of(
                alphabet.symbols(),
                DoubleStream.generate(() -> 1.0 / alphabet.size()).limit(alphabet.size()).toArray())
            .flat();
  }

  private static double[] along(double angle, double[] points) {
    double re = Math.cos(angle);
    double im = Math.sin(angle);
    return IntStream.range(0, points.length / 2)
        .mapToDouble(i -> re * points[2 * i] + im * points[2 * i + 1])
        .toArray();
  }

  @Override
  public double step() {
    return real.step();
  }

  @Override
  public Belief belief() {
    Belief found = real.belief();
    Alphabet learned =
        alphabet.entries().isPresent()
            ? alphabet
            : alphabet.withProbabilities(((Alphabet) found.problem().prior()).probabilities());
    Problem ended =
        problem.withPrior(learned).withNoiseVariance(found.problem().noiseVariance().orElseThrow());
    return Belief.ofPosterior(ended, learned, Objects.requireNonNull(found.posterior()))
        .withLogs(Objects.requireNonNull(found.logs()));
  }

  /** The noise across the line is as large again. */
  @Override
  public double residualBound() {
    return Math.sqrt(2) * real.residualBound();
  }
}
