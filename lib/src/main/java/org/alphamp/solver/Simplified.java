package org.alphamp.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Task;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Bussgang;
import org.alphamp.internal.model.Group;
import org.alphamp.internal.model.LearnedPriors;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.QuantisedLikelihood;
import org.alphamp.prior.Prior;

/**
 * A model as the simpler ones that a solver can take, and how their answers make one.
 *
 * @param remark what the result says was left out
 */
record Simplified(Model whole, List<Group> parts, String remark) {
  private static final List<StopReason> WORST_FIRST =
      List.of(
          StopReason.DIVERGED,
          StopReason.RESIDUAL_TOO_LARGE,
          StopReason.UNVERIFIED,
          StopReason.ITERATION_LIMIT,
          StopReason.CONVERGED);

  /** Leaves nothing out. */
  static Simplified not(Model model) {
    return new Simplified(model, List.of(), "");
  }

  /** Takes the readings as exact, and their rounding as more noise. */
  static Simplified ignoringQuantiser(Model model) {
    if (model.channel().isGaussian()) {
      return not(model);
    }
    Checks.require(
        model.channel() instanceof QuantisedLikelihood,
        "this solver needs Gaussian noise, and cannot use the problem's likelihood. Use Solvers.auto(), amp(), vamp(), ep() or exact(), or solver.withoutLikelihood()");
    int[] all = IntStream.range(0, model.snapshots() * model.entries()).toArray();
    return new Simplified(
        model, List.of(new Group(Bussgang.linearised(model), all)), ", ignoring the quantiser");
  }

  /** Makes no use of the support that the snapshots share. */
  static Simplified eachSnapshotAlone(Model model) {
    return model.snapshots() == 1
        ? not(model)
        : new Simplified(model, Group.snapshots(model), ", each snapshot alone");
  }

  /** Both at once. */
  static Simplified plainly(Model model) {
    Simplified exact = ignoringQuantiser(model);
    Simplified alone =
        eachSnapshotAlone(exact.parts.isEmpty() ? model : exact.parts.get(0).model());
    return alone.parts.isEmpty()
        ? exact
        : new Simplified(model, alone.parts, alone.remark + exact.remark);
  }

  Recovery solve(Function<Model, Recovery> solver) {
    return solve((part, inWhole) -> solver.apply(part));
  }

  /** The solver is also given a function that shows an answer for its part as one for the whole. */
  Recovery solve(BiFunction<Model, UnaryOperator<Recovery>, Recovery> solver) {
    if (parts.isEmpty()) {
      return solver.apply(whole, UnaryOperator.identity());
    }
    List<Recovery> done = new ArrayList<>();
    try (Task task = Task.begin("part by part")) {
      for (Group part : parts) {
        Interrupts.poll();
        if (parts.size() > 1) { // a lone part shows its own progress
          task.report((double) done.size() / parts.size());
        }
        done.add(solver.apply(part.model(), latest -> soFar(done, latest)));
      }
    }
    return joined(done);
  }

  /** The parts that are still to come stand at the prior. */
  private Recovery soFar(List<Recovery> done, Recovery latest) {
    List<Recovery> all = new ArrayList<>(done);
    all.add(latest);
    for (Group part : parts.subList(all.size(), parts.size())) {
      all.add(
          new Recovery(
              latest.solver(), Belief.ignorant(part.model()), 0, StopReason.ITERATION_LIMIT));
    }
    return joined(all);
  }

  /** The worst of the parts' stop reasons is that of the whole. */
  private Recovery joined(List<Recovery> results) {
    List<Belief> beliefs = results.stream().map(Recovery::belief).toList();
    Belief belief =
        Belief.joined(ended(beliefs), beliefs, parts.stream().map(Group::places).toList());
    String names =
        results.stream().map(Recovery::solver).distinct().collect(Collectors.joining(" or "));
    int iterations = results.stream().mapToInt(Recovery::iterations).max().orElseThrow();
    StopReason worst =
        results.stream()
            .map(Recovery::stopReason)
            .min(Comparator.comparingInt(WORST_FIRST::indexOf))
            .orElseThrow();
    return new Recovery(names + remark, belief, iterations, worst)
        .withWarning(
            results.stream().flatMap(result -> result.warning().stream()).findFirst().orElse(null))
        .after(results.stream().flatMap(result -> result.rungs().stream()).distinct().toList());
  }

  /** The whole model, with the mean of the priors and of the σ² that the parts ended on. */
  private Model ended(List<Belief> beliefs) {
    List<Prior> priors = beliefs.stream().map(belief -> belief.model().prior()).toList();
    boolean same =
        IntStream.range(0, parts.size())
            .allMatch(p -> priors.get(p).equals(parts.get(p).model().prior()));
    Model assumed = same ? whole : whole.withPrior(LearnedPriors.mean(priors));
    OptionalDouble noise =
        beliefs.stream()
            .flatMapToDouble(belief -> belief.model().noiseVariance().stream())
            .average();
    return noise.isPresent() ? assumed.withLearnedNoise(noise.getAsDouble()) : assumed;
  }
}
