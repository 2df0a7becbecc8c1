package org.alphamp.internal.sweep;

import java.lang.ref.WeakReference;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Task;
import org.alphamp.internal.trial.Draw;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;

/**
 * One worker's trials, in lots. Where the matrix stays the same, the library's solvers take a lot
 * through {@link Solver#solveAll}, which shares passes over it and gives the same bits.
 */
public final class Lots {
  /** The trials of a lot. Tuned: AMP gains nothing from more. */
  private static final int MOST = 16;

  /** The nanoseconds of a lot. Tuned, so that little is done in vain when a point ends. */
  private static final double LONGEST = 2e8;

  private final SweepPoint point;
  private WeakReference<MeasurementMatrix> matrix = new WeakReference<>(null);
  private int size = 1;

  public Lots(SweepPoint point) {
    this.point = point;
  }

  /** How many trials the next lot should have. */
  public int size() {
    return size;
  }

  /**
   * Runs the trials from the first to before the end, and passes on the outcomes of each.
   *
   * @param needed the first trial that each slot needs
   */
  public void run(
      long first,
      long end,
      List<Long> needed,
      BooleanSupplier goesOn,
      BiConsumer<Long, Outcome[]> done) {
    long start = System.nanoTime();
    List<Draw> trials = LongStream.range(first, end).mapToObj(point::trial).toList();
    List<Problem> problems = trials.stream().map(Draw::problem).toList();
    IdentityHashMap<Solver, List<Recovery>> answers = new IdentityHashMap<>();
    for (int i = 0; i < trials.size(); i++) {
      long number = first + i;
      int place = i;
      Function<Solver, Recovery> answer =
          solver -> {
            List<Recovery> all = answers.computeIfAbsent(solver, own -> together(own, problems));
            return all.isEmpty() ? Scoring.answer(solver, trials.get(place)) : all.get(place);
          };
      Scoring.of(point, trials.get(i), number, slot -> number >= needed.get(slot), goesOn, answer)
          .ifPresent(outcomes -> done.accept(number, outcomes));
    }
    MeasurementMatrix latest = problems.get(0).matrix();
    double fitting = LONGEST * trials.size() / (System.nanoTime() - start);
    size =
        matrix.refersTo(latest) && point.iterations() == 0
            ? (int) Math.max(1, Math.min(MOST, fitting))
            : 1;
    matrix = new WeakReference<>(latest);
  }

  /** Empty if they must be solved one by one: a user's code need not be as indifferent to lots. */
  private static List<Recovery> together(Solver solver, List<Problem> problems) {
    try {
      boolean ours = problems.size() > 1 && !Identity.of(solver).contains(Identity.OWN_CODE);
      return ours ? Task.unseen(() -> solver.solveAll(problems)) : List.of();
    } catch (RuntimeException thrown) { // which then costs only the trial that causes it
      return List.of();
    }
  }
}
