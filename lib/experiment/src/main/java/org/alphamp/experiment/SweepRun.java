package org.alphamp.experiment;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.alphamp.experiment.Progress.State;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.resume.ResultsFile;
import org.alphamp.internal.sweep.EverySweep;
import org.alphamp.internal.sweep.FailurePolicy;
import org.alphamp.internal.sweep.Plan;
import org.alphamp.internal.sweep.Results;
import org.alphamp.internal.sweep.SweepPointRun;
import org.alphamp.internal.sweep.Workers;
import org.jspecify.annotations.Nullable;

/** One run of a sweep: its sweep points in turn, its workers, its reports and its saves. */
final class SweepRun {
  // The times between reports and between saves are tuned for the reader.
  private static final long REPORT_MILLIS = 250;
  private static final long SAVE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Plan plan;
  private final Workers workers;
  private final Consumer<Progress> watcher;
  private final @Nullable ResultsFile file;
  private final Results results;
  private final long resumed;
  private final boolean[] wanted;
  private final double[] secondsPerTrial;
  private final long started = System.nanoTime();
  private long reported = started;
  private long saved;
  private @Nullable SweepPointRun running;
  private int sweepPoint;
  private double fraction;

  SweepRun(Plan plan, Workers workers, Consumer<Progress> watcher, @Nullable ResultsFile file) {
    this.file = file;
    this.plan = plan;
    this.workers = workers;
    this.watcher = watcher;
    results = new Results(plan, file == null ? (at, s) -> at.empty(s) : file::point);
    resumed = results.trials();
    wanted = new boolean[plan.slots()];
    secondsPerTrial = Vectors.filled(wanted.length, Double.NaN);
    Arrays.fill(wanted, true);
  }

  Curves run() {
    try {
      save(); // so that a folder that cannot be written costs no trials
      for (; sweepPoint < plan.sweepPoints().size(); sweepPoint++) {
        runSweepPoint();
      }
    } catch (Throwable thrown) {
      throw endEarly(thrown);
    }
    workers.stop();
    return report(State.DONE).curves();
  }

  /** Saves and reports once more. A fault in that must not hide the first. */
  private RuntimeException endEarly(Throwable thrown) {
    boolean interrupted = FailurePolicy.isInterrupt(thrown);
    boolean flagged = Thread.interrupted(); // cleared for the last save and report
    if (running != null) {
      running.abort(thrown);
    }
    workers.stop();
    try {
      Progress last = report(State.INTERRUPTED);
      if (interrupted) {
        return new SweepInterruptedException(last);
      }
    } catch (Throwable second) {
      if (interrupted) {
        throw second;
      }
      if (!second.equals(thrown)) {
        thrown.addSuppressed(second);
      }
    } finally {
      if (interrupted || flagged) {
        Thread.currentThread().interrupt();
      }
    }
    return FailurePolicy.ending(thrown);
  }

  private void runSweepPoint() throws InterruptedException {
    if (file != null) {
      file.admit(plan.sweepPoints().get(sweepPoint), wanted);
    }
    SweepPointRun run = workers.start(sweepPoint, results, wanted);
    running = run;
    for (boolean finished = false; !finished; ) {
      try {
        finished = run.await(REPORT_MILLIS);
      } finally {
        results.update(sweepPoint, run.points());
        if (file != null) {
          file.update(plan.sweepPoints().get(sweepPoint), results.sweepPoint(sweepPoint));
        }
      }
      double[] measured = run.secondsPerTrial();
      Arrays.setAll(secondsPerTrial, s -> measured[s] > 0 ? measured[s] : secondsPerTrial[s]);
      if (System.nanoTime() - reported >= TimeUnit.MILLISECONDS.toNanos(REPORT_MILLIS)) {
        report(State.RUNNING);
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
    Point[] points = results.sweepPoint(sweepPoint);
    for (int s = 0; s < wanted.length; s++) {
      wanted[s] = wanted[s] && !plan.endsCurve(points[s].errorRate());
    }
  }

  private Progress report(State state) {
    reported = System.nanoTime();
    if (state != State.RUNNING || reported - saved >= SAVE_NANOS) {
      save();
    }
    Duration elapsed = Duration.ofNanos(reported - started);
    double left = state == State.RUNNING ? secondsLeft() : state == State.DONE ? 0 : Double.NaN;
    Duration remaining = Double.isNaN(left) ? null : Duration.ofMillis((long) (1e3 * left));
    if (remaining != null) {
      double spent = 1e-9 * elapsed.toNanos();
      fraction =
          state == State.DONE ? 1 : Math.max(fraction, Math.min(0.99, spent / (spent + left)));
    }
    String label = plan.scenario();
    if (sweepPoint < plan.sweepPoints().size() && plan.sweepPoints().get(0).iterations() == 0) {
      double x = plan.sweepPoints().get(sweepPoint).x();
      label += ", " + plan.parameter().column() + " = " + Text.number(x);
    }
    Curves curves = new Curves(plan.parameter(), results.curves());
    Progress progress =
        new Progress(state, label, fraction, elapsed, remaining, results.trials(), resumed, curves);
    try {
      watcher.accept(progress);
    } finally {
      EverySweep.report(progress);
    }
    return progress;
  }

  private void save() {
    saved = System.nanoTime();
    if (file != null) {
      file.save();
    }
  }

  private double secondsLeft() {
    double seconds = 0;
    for (int s = 0; s < wanted.length; s++) {
      double trials = wanted[s] ? results.trialsLeft(s, sweepPoint) : 0;
      seconds += trials == 0 ? 0 : trials * secondsPerTrial[s];
    }
    return seconds / workers.count(); // the times per trial include any wait for a core
  }
}
