package org.alphamp.experiment;

import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.results.Failure;
import org.alphamp.internal.results.Tally;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.jspecify.annotations.Nullable;

/** How one solver did in one trial, and how long it took. */
record Outcome(Tally tally, @Nullable Failure failure, long nanos) {
  static Outcome of(Solver solver, Trial trial, long number) {
    long start = System.nanoTime();
    try {
      Recovery recovery = solver.solve(trial.problem());
      Tally tally = trial.score(recovery);
      return new Outcome(tally, null, System.nanoTime() - start);
    } catch (Memory.TooLargeException endsTheSweep) {
      throw endsTheSweep;
    } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
      Interrupts.poll(); // a solver that was told to stop has not failed
      Tally tally = trial.scoreFailure();
      return new Outcome(tally, new Failure(number, thrown.toString()), System.nanoTime() - start);
    }
  }
}
