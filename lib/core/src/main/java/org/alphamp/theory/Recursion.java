package org.alphamp.theory;

import org.alphamp.internal.Task;
import org.alphamp.prior.Prior;
import org.jspecify.annotations.Nullable;

/**
 * The one recursion of state evolution: the denoiser's errors say how the entries are seen next,
 * and that gives the next errors.
 *
 * @param matched whether the solver is right about everything, so that one number is the state
 * @param iterations the most that it runs
 */
record Recursion(InputSide input, OutputSide output, boolean matched, int iterations) {
  /** How the entries are seen, and the prior that the solver has learned before that. */
  record State(Seen seen, @Nullable Prior learned) {}

  static final State START = new State(Seen.NOTHING, null);

  State step(State state) {
    InputSide.Errors errors = input.denoise(state.seen, state.learned);
    Seen next = output.next(state.seen, errors);
    return new State(matched ? Seen.matched(next.believed()) : next, errors.prior());
  }

  /** The relative change from one state to the next. */
  static double change(State before, State after) {
    return Math.max(
        Math.abs(before.seen.eta() / after.seen.eta() - 1),
        Math.abs(before.seen.believed() / after.seen.believed() - 1));
  }

  /** The last state. Once η is negligible it is taken as 0, and one that explodes is left there. */
  State end() {
    try (Task task = Task.begin("state evolution")) {
      State state = step(START);
      double first = state.seen.eta();
      double done = 0; // the share of the digits that have settled
      for (int t = 1; t < iterations && done < 1 && state.seen.eta() < 1e30 * first; t++) {
        task.report(done);
        if (state.seen.eta() <= 1e-14 * first) {
          return step(new State(Seen.matched(0), state.learned));
        }
        State next = step(state);
        done = Math.max(done, Math.log(change(state, next)) / Math.log(input.tolerance()));
        state = next;
      }
      return state;
    }
  }
}
