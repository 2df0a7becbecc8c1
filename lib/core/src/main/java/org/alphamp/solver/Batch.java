package org.alphamp.solver;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.alphamp.internal.Cores;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Shared;
import org.alphamp.internal.Task;

/** Deals many problems out to the cores, so that those with a common matrix follow each other. */
final class Batch {
  private final List<Problem> problems;
  private final Function<List<Problem>, List<Recovery>> together;
  private final List<List<Integer>> lots =
      new ArrayList<>(); // the numbers of problems with one matrix
  private final AtomicInteger next = new AtomicInteger();
  private final Recovery[] answers;
  private final Thread caller = Thread.currentThread();

  private Batch(
      List<Problem> problems, int most, Function<List<Problem>, List<Recovery>> together) {
    this.problems = problems;
    this.together = together;
    answers = new Recovery[problems.size()];
    IdentityHashMap<Object, List<Integer>> byMatrix = new IdentityHashMap<>();
    for (int i = 0; i < answers.length; i++) {
      byMatrix
          .computeIfAbsent(problems.get(i).model().single(), matrix -> new ArrayList<>())
          .add(i);
    }
    for (int i = 0; i < answers.length; i++) {
      List<Integer> same = byMatrix.remove(problems.get(i).model().single());
      for (int first = 0; same != null && first < same.size(); first += most) {
        lots.add(same.subList(first, Math.min(same.size(), first + most)));
      }
    }
  }

  /**
   * Solves them all.
   *
   * @param together solves up to the most, which have one matrix
   */
  static List<Recovery> solve(
      Solver solver,
      List<Problem> problems,
      int most,
      Function<List<Problem>, List<Recovery>> together) {
    Batch batch = new Batch(List.copyOf(problems), most, together);
    try (Task task = Task.begin(solver.name())) {
      int cores = Math.min(Cores.COUNT, batch.lots.size());
      Cores.each(cores, Double.POSITIVE_INFINITY, core -> Shared.during(() -> batch.work(task)));
    }
    return List.of(batch.answers);
  }

  private void work(Task task) {
    try {
      for (int lot = next.getAndIncrement(); lot < lots.size(); lot = next.getAndIncrement()) {
        Interrupts.poll();
        if (Thread.currentThread().equals(caller)) {
          task.report((double) lot / lots.size());
        }
        solve(lots.get(lot));
      }
    } finally {
      next.set(lots.size()); // after a fault, the other cores stop too
    }
  }

  private void solve(List<Integer> lot) {
    try {
      List<Recovery> found =
          Task.unseen(() -> together.apply(lot.stream().map(problems::get).toList()));
      for (int k = 0; k < lot.size(); k++) {
        answers[lot.get(k)] = found.get(k);
      }
    } catch (IllegalArgumentException refused) {
      if (lot.size() == 1) {
        throw new IllegalArgumentException(
            "problem " + lot.get(0) + ": " + refused.getMessage(), refused);
      }
      lot.forEach(number -> solve(List.of(number))); // to find which
    }
  }
}
