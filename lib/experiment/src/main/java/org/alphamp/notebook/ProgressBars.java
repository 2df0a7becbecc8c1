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
    draw(sweeps, progress.state() == State.RUNNING, progress.elapsed(), ProgressView.of(progress));
  }

  void accept(Task.Report report) {
    draw(tasks, report.running(), report.elapsed(), ProgressView.of(report));
  }

  private synchronized void draw(
      Map<Thread, Consumer<Output>> bars, boolean running, Duration elapsed, Output view) {
    Thread thread = Thread.currentThread();
    Consumer<Output> bar = running ? bars.get(thread) : bars.remove(thread);
    if (bar != null) {
      JupyterKernel.uninterrupted(() -> bar.accept(view));
    } else if (running && elapsed.compareTo(PATIENCE) >= 0 && !(thread instanceof Frames.Frame)) {
      JupyterKernel.uninterrupted(() -> bars.put(thread, kernel.displayLive(view)));
    }
  }
}
