package org.alphamp.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Task;
import org.alphamp.internal.channel.QuantisedLikelihood;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.Joining;
import org.alphamp.internal.posterior.LearnedPriors;
import org.alphamp.internal.reduction.Bussgang;
import org.alphamp.internal.reduction.Subproblem;
import org.alphamp.prior.Prior;

/**
 * A model as the simpler ones that a solver can take, and how their answers make one.
 *
 * @param remark what the result says was left out
 */
record Reduction(Model whole, List<Subproblem> parts, String remark) {

  /** Leaves these out, if the model has them. If it has none, there are no parts. */
  static Reduction of(Model model, Set<Omission> omissions) {
    String remark = "";
    Model exact = model;
    if (omissions.contains(Omission.QUANTISER) && !model.channel().isGaussian()) {
      Checks.require(
          model.channel() instanceof QuantisedLikelihood,
          "this solver needs Gaussian noise, and cannot use the problem's likelihood. Use Solvers.auto(), amp(), vamp(), ep() or exact(), or solver.withoutLikelihood()");
      exact = Bussgang.linearised(model);

      remark = ", " + Omission.QUANTISER.remark();
    }
    if (omissions.contains(Omission.COUPLING) && model.isCoupled()) {
      exact = exact.withPrior(Capabilities.independent(model.prior()));
      remark += ", " + Omission.COUPLING.remark();
    }
    List<Subproblem> parts = List.of();
    if (omissions.contains(Omission.SHARED_SUPPORT) && model.snapshots() > 1) {
      parts = Subproblem.snapshots(exact);
      remark = ", " + Omission.SHARED_SUPPORT.remark() + remark;
    } else if (!remark.isEmpty()) {
      int[] all = IntStream.range(0, model.snapshots() * model.entries()).toArray();
      parts = List.of(new Subproblem(exact, all));
    }
    return new Reduction(model, parts, remark);
  }

  /** Takes the snapshots one by one, unless they say something about each other. */
  static Reduction whereIndependent(Model model) {
    return of(model, model.sharesSupport() ? Set.of() : Set.of(Omission.SHARED_SUPPORT));
  }

  Diagnosis solve(Function<Model, Diagnosis> solver) {
    return solve((part, inWhole) -> solver.apply(part));
  }

  /** The solver is also given a function that shows an answer for its part as one for the whole. */
  Diagnosis solve(BiFunction<Model, UnaryOperator<Diagnosis>, Diagnosis> solver) {
    if (parts.isEmpty()) {
      return solver.apply(whole, UnaryOperator.identity());
    }
    List<Diagnosis> done = new ArrayList<>();
    try (Task task = Task.begin("part by part")) {
      for (Subproblem part : parts) {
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
  private Diagnosis soFar(List<Diagnosis> done, Diagnosis latest) {
    List<Diagnosis> all = new ArrayList<>(done);
    all.add(latest);
    for (Subproblem part : parts.subList(all.size(), parts.size())) {
      Belief prior = Beliefs.ofPrior(part.model());
      double any = Double.POSITIVE_INFINITY;
      all.add(
          Diagnosis.of(Finding.chosen(latest.solver(), prior, 0, Finding.Ending.UNSETTLED, any)));
    }
    return joined(all);
  }

  private Diagnosis joined(List<Diagnosis> results) {
    List<Belief> beliefs = results.stream().map(Diagnosis::belief).toList();
    Belief belief =
        new Joining(beliefs, parts.stream().map(Subproblem::indices).toList())
            .belief(ended(beliefs));
    return Diagnosis.joined(results, belief, remark);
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
