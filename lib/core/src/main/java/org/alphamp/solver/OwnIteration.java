package org.alphamp.solver;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.alphamp.internal.Identity;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;
import org.jspecify.annotations.Nullable;

/**
 * A step of your own in the library's loop: see {@link Solvers#iterative}. The defaults are 50
 * iterations and a tolerance of 1e-5.
 */
public final class OwnIteration extends IterativeSolver<OwnIteration> {
  private final String name;
  private final Function<Problem, Supplier<Recovery>> start;
  private @Nullable Problem problem; // only in the copy that solves it

  OwnIteration(String name, Function<Problem, Supplier<Recovery>> start) {
    super(Behaviour.Method.NONE, 50, 1e-5);
    this.name = name;
    this.start = start;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  String settings() {
    return ", " + Identity.OWN_CODE;
  }

  @Override
  OwnIteration toldOf(Problem given) {
    return with(copy -> copy.problem = given);
  }

  @Override
  Iteration start(Model model) {
    Supplier<Recovery> step = start.apply(Objects.requireNonNull(problem));
    Scales scales = Scales.of(model.prior());
    return new Iteration() {
      private @Nullable Belief latest;

      @Override
      public double step() {
        Belief before = latest;
        Recovery answer = step.get();
        latest = answer.belief();
        if (answer.stopReason() == StopReason.DIVERGED) {
          return Double.POSITIVE_INFINITY;
        }
        return before == null ? 1 : scales.change(before.estimate(), latest.estimate(), 0, 0);
      }

      @Override
      public Belief belief() {
        return Objects.requireNonNull(latest);
      }

      @Override
      public double residualBound() {
        return ChiSquare.bound(belief().model());
      }
    };
  }
}
