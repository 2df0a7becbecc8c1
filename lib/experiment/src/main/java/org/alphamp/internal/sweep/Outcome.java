package org.alphamp.internal.sweep;

import java.io.Serializable;
import java.util.Objects;
import org.alphamp.internal.Task;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Tally;
import org.alphamp.internal.trial.Draw;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.jspecify.annotations.Nullable;

/** How one solver did in one trial, and how long it took. */
public record Outcome(Tally tally, @Nullable Failure failure, long nanos) implements Serializable {
  public static Outcome of(Solver solver, Draw trial, long number) {
    long start = System.nanoTime();
    try {
      Tally tally = trial.score(answer(solver, trial));
      return new Outcome(tally, null, System.nanoTime() - start);
    } catch (Throwable thrown) {
      if (!FailurePolicy.failsOneTrial(thrown)) {
        throw thrown;
      }
      Failure failure = new Failure(number, FailurePolicy.describe(thrown));
      return new Outcome(trial.scoreFailure(), failure, System.nanoTime() - start);
    }
  }

  public static Recovery answer(Solver solver, Draw trial) {
    return Objects.requireNonNull(
        Task.unseen(() -> solver.solve(trial.problem())), "the solver returned null");
  }
}
