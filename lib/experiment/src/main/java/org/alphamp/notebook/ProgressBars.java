package org.alphamp.notebook;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.alphamp.experiment.Progress;
import org.alphamp.experiment.Progress.State;
import org.alphamp.internal.Task;

/**
 * Gives each sweep or task that makes the reader wait one output, and redraws it at every report.
 */
final class ProgressBars implements Consumer<Progress> {
  /** Quicker work shows no bar. Tuned for the reader. */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private final JupyterKernel kernel;

  /** Each reports on the thread that runs it, which tells simultaneous ones apart. */
  private final Map<Thread, Consumer<Output>> sweeps = new HashMap<>();

  private final Map<Thread, Consumer<Output>> tasks = new HashMap<>();

  ProgressBars(JupyterKernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public void accept(Progress progress) {
    boolean running = progress.state() == State.RUNNING;
    boolean notable = progress.resumedTrials() > 0 || (running && isLong(progress.elapsed()));
    draw(sweeps, running, notable, ProgressView.of(progress));
  }

  void accept(Task.Report report) {
    boolean running = report.running();
    draw(tasks, running, running && isLong(report.elapsed()), ProgressView.of(report));
  }

  private static boolean isLong(Duration elapsed) {
    return elapsed.compareTo(PATIENCE) >= 0;
  }

  private synchronized void draw(
      Map<Thread, Consumer<Output>> bars, boolean running, boolean notable, Output view) {
    Thread thread = Thread.currentThread();
    Consumer<Output> bar = bars.get(thread);
    if (bar != null) {
      JupyterKernel.uninterrupted(() -> bar.accept(view));
    } else if (notable && !(thread instanceof Frames.Frame)) {
      JupyterKernel.uninterrupted(() -> bars.put(thread, kernel.displayLive(view)));
    }
    if (!running) {
      bars.remove(thread);
    }
  }
}
