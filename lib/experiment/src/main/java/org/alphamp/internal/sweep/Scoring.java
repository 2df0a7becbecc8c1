package org.alphamp.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Task;
import org.alphamp.internal.Text;
import org.alphamp.internal.Trace;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Tally;
import org.alphamp.internal.trial.Draw;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/** One solver's work on one trial, and its outcomes: one, or one for each iteration. */
public final class Scoring {
  private final SweepPoint point;
  private final Solver solver;
  private final Draw trial;
  private final long number;
  private final List<Outcome> outcomes = new ArrayList<>();
  private long clock = System.nanoTime();
  private @Nullable Recovery latest; // of the iterations so far

  private Scoring(SweepPoint point, Solver solver, Draw trial, long number) {
    this.point = point;
    this.solver = solver;
    this.trial = trial;
    this.number = number;
  }

  /**
   * The outcomes of one trial by slot, with null for a solver none of whose slots is due.
   *
   * @param goesOn is asked before each solver, and at the end. If it says no, there is no result
   */
  public static Optional<Outcome[]> of(
      SweepPoint point, long number, IntPredicate due, BooleanSupplier goesOn) {
    Draw trial = point.trial(number);
    return of(point, trial, number, due, goesOn, solver -> answer(solver, trial));
  }

  /** The same for a trial that is drawn, with this way to each solver's answer. */
  static Optional<Outcome[]> of(
      SweepPoint point,
      Draw trial,
      long number,
      IntPredicate due,
      BooleanSupplier goesOn,
      Function<Solver, Recovery> answers) {
    Outcome[] all = new Outcome[point.slots()];
    for (int first = 0; goesOn.getAsBoolean(); first += point.steps()) {
      if (first == all.length) {
        return Optional.of(all);
      }
      if (IntStream.range(first, first + point.steps()).anyMatch(due)) {
        Scoring scoring = new Scoring(point, point.solver(first), trial, number);
        Outcome[] own = Cores.alone(() -> scoring.run(answers));
        System.arraycopy(own, 0, all, first, own.length);
      }
    }
    return Optional.empty();
  }

  public static Recovery answer(Solver solver, Draw trial) {
    return Objects.requireNonNull(
        Task.unseen(() -> solver.solve(trial.problem())), "the solver returned null");
  }

  /** A solver that has stopped keeps its last outcome for the iterations that remain. */
  private Outcome[] run(Function<Solver, Recovery> answers) {
    try {
      if (point.iterations() == 0) {
        add(answers.apply(solver));
      } else {
        follow();
      }
    } catch (Throwable thrown) {
      if (!FailurePolicy.failsOneTrial(thrown)) {
        throw thrown;
      }
      double[] zeros = new double[trial.signal().length];
      Recovery guess = Recovery.of(trial.problem(), zeros, 0, StopReason.DIVERGED);
      add(trial.scoreFailure(), guess, new Failure(number, FailurePolicy.describe(thrown)));
    }
    Outcome last = outcomes.get(outcomes.size() - 1);
    outcomes.addAll(
        Collections.nCopies(
            point.steps(), new Outcome(last.tally(), last.metrics(), last.failure(), 0)));
    return outcomes.subList(0, point.steps()).toArray(Outcome[]::new);
  }

  private void follow() {
    Recovery last = new Trace(point.iterations(), this::see).during(() -> answer(solver, trial));
    Recovery seen = latest;
    require(
        seen == null ? last.iterations() <= 1 : Arrays.equals(seen.estimate(), last.estimate()));
    if (seen == null) {
      add(last);
    }
  }

  private void see(Object recovery) {
    Recovery next = (Recovery) recovery;
    require(
        next.iterations() == outcomes.size() + 1
            && next.estimate().length == trial.signal().length);
    latest = next;
    add(next);
  }

  private void require(boolean followed) {
    if (!followed) {
      throw new FailurePolicy.Refusal(
          Text.format(
              "a sweep over the iteration cannot follow \"%s\", whose answer does not come from one run of iterations. Use a solver that has iterations(…), and Solvers.iterative for one of your own",
              solver.name()),
          null);
    }
  }

  private void add(Recovery answer) {
    add(trial.score(answer), answer, null);
  }

  private void add(Tally tally, Recovery answer, @Nullable Failure failure) {
    Map<String, Double> values = new HashMap<>();
    for (Recorder metric : point.metrics()) {
      try {
        values.put(metric.name(), trial.weight() * metric.formula().of(trial, number, answer));
      } catch (RuntimeException thrown) {
        if (failure == null) {
          throw new FailurePolicy.Refusal(
              Text.format(
                  "the metric \"%s\" cannot measure trial %d of \"%s\": %s",
                  metric.name(), number, solver.name(), FailurePolicy.describe(thrown)),
              thrown);
        }
        values.put(metric.name(), Double.NaN); // it asks for more than a guess of zeros has
      }
    }
    long now = System.nanoTime();
    outcomes.add(new Outcome(tally, values, failure, now - clock));
    clock = now;
  }
}
