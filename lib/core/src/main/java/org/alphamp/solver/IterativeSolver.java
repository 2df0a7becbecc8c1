package org.alphamp.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Task;
import org.alphamp.internal.Text;
import org.alphamp.internal.Trace;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Behaviour;
import org.alphamp.internal.posterior.Beliefs;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.solver.Finding.Ending;
import org.jspecify.annotations.Nullable;

/**
 * The settings and the driving loop that the iterative solvers share. Each setting returns a new
 * solver.
 *
 * @param <S> the solver's own type, so that settings chain in any order
 */
public abstract class IterativeSolver<S extends IterativeSolver<S>> implements Solver, Cloneable {
  private final Behaviour.Method method; // the recursion of state evolution that describes it

  // These fields and the subclasses' change only in a fresh copy, before anyone else sees it.
  int iterations;
  boolean limited; // by the user
  double tolerance;
  @Nullable Consumer<Recovery> observer;
  Learning learning = Learning.NOTHING;

  IterativeSolver(Behaviour.Method method, int iterations, double tolerance) {
    this.method = method;
    this.iterations = iterations;
    this.tolerance = tolerance;
  }

  /** The most iterations to run: the paper's T. */
  public final S iterations(int limit) {
    Checks.positive("the number of iterations", limit);
    return with(
        copy -> {
          copy.iterations = limit;
          copy.limited = true;
        });
  }

  /** Raises the default limit, but not one that the user set. */
  final S iterationsByDefault(int least) {
    return with(copy -> copy.iterations = limited ? iterations : Math.max(least, iterations));
  }

  /**
   * Stops once the state is this close to settled, relative to the size of the signal. At 0, every
   * iteration runs. On large problems AMP, AMP-BPDN and Algorithm 1 do their heaviest work in
   * single precision, to about six digits. A tolerance above 0 and below 1e-6 makes them use double
   * precision.
   */
  public final S tolerance(double relative) {
    Checks.fraction("the tolerance", relative);
    return with(copy -> copy.tolerance = relative);
  }

  /** After each iteration, passes on what the solver would return if that were its last. */
  public final S observe(Consumer<Recovery> watcher) {
    return with(copy -> copy.observer = watcher);
  }

  @Override
  public final Recovery solve(Problem problem) {
    Identity.called(this);
    return Trace.take().map(this::traced).orElse(this).toldOf(problem).run(problem);
  }

  /** It runs for as long as the trace does, unless the user has set a lower limit. */
  private IterativeSolver<S> traced(Trace trace) {
    Consumer<Recovery> own = observer;
    Consumer<Recovery> watcher = trace.watcher()::accept;
    return iterations(limited ? Math.min(iterations, trace.iterations()) : trace.iterations())
        .observe(own == null ? watcher : own.andThen(watcher));
  }

  /** A solver that needs more of a problem than its model returns a copy that holds that. */
  IterativeSolver<S> toldOf(Problem problem) {
    return this;
  }

  private Recovery run(Problem problem) {
    if (!omissions().contains(Omission.QUANTISER)) {
      problem.model().checkNoiseIsLearnable();
    }
    Reduction parts = Reduction.of(problem.model(), omissions());
    Model reduced = parts.parts().isEmpty() ? problem.model() : parts.parts().get(0).model();
    return Recovery.unlessProbed(() -> behaviour(reduced, iterations), () -> run(parts));
  }

  private Recovery run(Reduction parts) {
    Consumer<Recovery> watcher = observer;
    if (watcher == null) {
      return new Recovery(parts.solve(part -> Diagnosis.of(find(part))).after(learning));
    }
    AtomicReference<Recovery> latest = new AtomicReference<>();
    parts.solve(
        (part, inWhole) ->
            Diagnosis.of(
                guarded(
                    part,
                    found -> {
                      latest.set(new Recovery(inWhole.apply(Diagnosis.of(found)).after(learning)));
                      watcher.accept(latest.get());
                    })));
    return Objects.requireNonNull(latest.get());
  }

  /** What it finds for a model that needs no simplifying. */
  final Finding find(Model model) {
    return guarded(model, null);
  }

  private Finding guarded(Model model, @Nullable Consumer<Finding> watcher) {
    return Memory.guard(
        bytes(model),
        () -> Text.format("%s on a %s", name(), model.matrix()),
        lighterSolver(),
        () -> iterate(model, watcher));
  }

  private Finding iterate(Model model, @Nullable Consumer<Finding> watcher) {
    try (Task task = Task.begin(name())) {
      Iteration state = start(model);
      for (int t = 1; ; t++) {
        Interrupts.poll();
        task.report((t - 1.0) / iterations);
        Finding found = ending(model, state, t, state.step(), watcher);
        if (found != null) {
          return found;
        }
      }
    }
  }

  /** Shows iteration t to the watcher, and returns what was found if that is the last. */
  private @Nullable Finding ending(
      Model model, Iteration state, int t, double unsettled, @Nullable Consumer<Finding> watcher) {
    boolean diverged = !Double.isFinite(unsettled);
    boolean settled = unsettled <= tolerance;
    boolean last = diverged || t == iterations || (settled && tolerance > 0);
    if (!last && watcher == null) {
      return null;
    }
    Ending ending = diverged ? Ending.BLOWN_UP : settled ? Ending.SETTLED : Ending.UNSETTLED;
    Belief belief = diverged ? nothingLearned(model) : state.belief();
    Finding found = Finding.chosen(name(), belief, t, ending, state.residualBound());
    if (watcher != null) {
      watcher.accept(found);
    }
    return last ? found : null;
  }

  /**
   * Solves problems with one matrix, by steps that move all those that are still running. Snapshots
   * already share their passes, and complex values have none in single precision.
   */
  final List<Recovery> solveInStep(
      List<Problem> problems, Function<List<Iteration>, double[]> step) {
    List<Model> models = problems.stream().map(Problem::model).toList();
    if (observer != null
        || models.size() == 1
        || models.stream().anyMatch(model -> model.snapshots() > 1 || model.isComplex())) {
      return problems.stream().map(this::solve).toList();
    }
    Identity.called(this);
    models.forEach(Model::checkNoiseIsLearnable);
    List<Iteration> states = models.stream().map(this::start).toList();
    List<Iteration> running = new ArrayList<>(states);
    Recovery[] answers = new Recovery[states.size()];
    for (int t = 1; !running.isEmpty(); t++) {
      Interrupts.poll();
      double[] unsettled = step.apply(running);
      for (int k = running.size() - 1; k >= 0; k--) {
        int i = states.indexOf(running.get(k));
        Finding found = ending(models.get(i), states.get(i), t, unsettled[k], null);
        if (found != null) {
          answers[i] = new Recovery(Diagnosis.of(found).after(learning));
          running.remove(k);
        }
      }
    }
    return List.of(answers);
  }

  /** The name and every setting that can change a result. */
  @Override
  public final String toString() {
    return Text.format(
        "%s [at most %d iterations, tolerance %s%s]",
        name(), iterations, Text.exact(tolerance), settings());
  }

  abstract Iteration start(Model model);

  /** For state evolution, if it runs at most so many iterations. */
  Behaviour behaviour(Model model, int most) {
    return new Behaviour(method, model, learning, most);
  }

  /** Whether the tolerance can be reached with six digits. */
  final boolean allowsSinglePrecision() {
    return tolerance == 0 || tolerance >= 1e-6;
  }

  /** The result of an iteration that blew up. */
  Belief nothingLearned(Model model) {
    return Beliefs.ofPrior(model);
  }

  /** The settings beyond the name's and this class's, each after a comma. */
  String settings() {
    return "";
  }

  /** About how much memory a solve takes: by default, a dozen vectors and the result. */
  double bytes(Model model) {
    return 8.0 * (12.0 * model.matrix().columns() + 4.0 * model.matrix().rows());
  }

  /** Advice for a problem that does not fit. */
  String lighterSolver() {
    return "";
  }

  @SuppressWarnings("unchecked") // S is the class of this
  final S with(Consumer<S> change) {
    try {
      S copy = (S) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
