package org.alphamp.notebook;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.alphamp.experiment.Progress;
import org.alphamp.experiment.Progress.State;

/** Gives each sweep that makes the reader wait one output, and redraws it at every report. */
final class ProgressBars implements Consumer<Progress> {
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private final JupyterKernel kernel;

  /** A sweep reports on the thread that runs it, which tells simultaneous sweeps apart. */
  private final Map<Thread, String> displayIds = new HashMap<>();

  ProgressBars(JupyterKernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public synchronized void accept(Progress progress) {
    Thread sweep = Thread.currentThread();
    boolean running = progress.state() == State.RUNNING;
    String id = running ? displayIds.get(sweep) : displayIds.remove(sweep);
    // The kernel's sockets use interruptible channels, so they must not see the flag.
    boolean interrupted = Thread.interrupted();
    try {
      if (id != null) {
        kernel.update(id, ProgressView.of(progress));
      } else if (running && progress.elapsed().compareTo(PATIENCE) >= 0) {
        id = UUID.randomUUID().toString();
        displayIds.put(sweep, id);
        kernel.display(id, ProgressView.of(progress));
      }
    } finally {
      if (interrupted) {
        sweep.interrupt();
      }
    }
  }
}
