package org.alphamp.solver;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a solver takes a problem that says more than it can use. Its result says what was left out.
 */
final class Simplified {
  private Simplified() {}

  /** Takes the readings as exact, and their rounding as more noise. */
  static Recovery ignoringQuantiser(Problem problem, Function<Problem, Recovery> solve) {
    return problem.readings() == null
        ? solve.apply(problem)
        : asExact(problem, solve, ", ignoring the quantiser");
  }

  static Recovery asExact(Problem problem, Function<Problem, Recovery> solve, String remark) {
    Recovery plain = solve.apply(problem.withoutQuantiser());
    Belief belief = plain.belief();
    return verdict(
        plain.solver() + remark, belief.about(ended(problem, List.of(belief))), List.of(plain));
  }

  /** Makes no use of the support that the snapshots share. */
  static Recovery eachAlone(Problem problem, Function<Problem, Recovery> solve) {
    if (problem.snapshots() == 1) {
      return solve.apply(problem);
    }
    List<Recovery> results =
        IntStream.range(0, problem.snapshots())
            .mapToObj(l -> solve.apply(problem.snapshot(l)))
            .toList();
    List<Belief> beliefs = results.stream().map(Recovery::belief).toList();
    String names =
        results.stream().map(Recovery::solver).distinct().collect(Collectors.joining(" or "));
    return verdict(
        names + ", each snapshot alone", Belief.joined(ended(problem, beliefs), beliefs), results);
  }

  /** Both at once. */
  static Recovery plainly(Problem problem, Function<Problem, Recovery> solve) {
    return ignoringQuantiser(problem, exact -> eachAlone(exact, solve));
  }

  /** The problem, with the prior that the beliefs assumed and the σ² that they learned. */
  private static Problem ended(Problem problem, List<Belief> beliefs) {
    Problem assumed = problem.withPrior(beliefs.get(0).problem().prior());
    OptionalDouble learned =
        beliefs.stream()
            .flatMapToDouble(belief -> belief.problem().noiseVariance().stream())
            .average();
    return problem.noiseVariance().isEmpty() && learned.isPresent()
        ? assumed.withNoiseVariance(learned.getAsDouble())
        : assumed;
  }

  /** A success only if every part was one. */
  private static Recovery verdict(String solver, Belief belief, List<Recovery> parts) {
    StopReason reason =
        parts.stream()
            .map(Recovery::stopReason)
            .filter(stop -> stop != StopReason.CONVERGED)
            .findFirst()
            .orElse(StopReason.CONVERGED);
    int iterations = parts.stream().mapToInt(Recovery::iterations).max().orElseThrow();
    return new Recovery(solver, belief, iterations, reason, Double.POSITIVE_INFINITY);
  }
}
