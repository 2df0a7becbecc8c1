package org.alphamp.internal;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries the progress of a computation that may be long to the notebook, which it must not know.
 *
 * <pre>{@code
 * try (Task task = Task.begin("sampling")) {
 *   for (int t = 0; t < sweeps; t++) {
 *     task.report((double) t / sweeps);
 *     …
 *   }
 * }
 * }</pre>
 *
 * <p>Tasks nest, and the watcher hears of those on one thread as one. Its share is that of the
 * outermost task that has reported any, so the tasks within that one only keep the clock running. A
 * task that reports no share is a heading for the stages within it.
 */
public final class Task implements AutoCloseable {
  /** What the watcher hears, on the task's own thread. If it hears anything, it hears the end. */
  public record Report(String name, double share, Duration elapsed, boolean running) {}

  /** Between two reports. Tuned for the reader's eye. */
  private static final long PERIOD_NANOS = 250_000_000;

  private static final Task UNSEEN = new Task("", null, report -> {});
  private static final ThreadLocal<@Nullable Task> INNERMOST = new ThreadLocal<>();
  private static volatile @Nullable Consumer<Report> everyTask;

  private final String name;
  private final @Nullable Task outer;
  private final Task outermost;
  private final Consumer<Report> watcher;
  private final long started = System.nanoTime();
  private long heard = started;
  private double share = Double.NaN;

  private Task(String name, @Nullable Task outer, Consumer<Report> watcher) {
    this.name = name;
    this.outer = outer;
    this.watcher = watcher;
    outermost = outer == null ? this : outer.outermost;
  }

  /** Sets the one watcher, or none. It hears of a computation at most four times a second. */
  public static void watch(@Nullable Consumer<Report> watcher) {
    everyTask = watcher;
  }

  /** Begins a task, which the same thread must close. */
  public static Task begin(String name) {
    Consumer<Report> watcher = everyTask;
    if (watcher == null) {
      return UNSEEN;
    }
    Task outer = INNERMOST.get();
    if (UNSEEN.equals(outer)) {
      return UNSEEN;
    }
    Task task = new Task(name, outer, watcher);
    INNERMOST.set(task);
    return task;
  }

  /** Does work whose tasks are the stages of one computation. */
  @SuppressWarnings("try") // a heading has no share to report
  public static <T> T inStages(String heading, Supplier<T> work) {
    try (Task task = begin(heading)) {
      return work.get();
    }
  }

  /** Does work whose tasks nobody hears of, because something else shows its progress. */
  public static <T> T unseen(Supplier<T> work) {
    Task outer = INNERMOST.get();
    INNERMOST.set(UNSEEN);
    try {
      return work.get();
    } finally {
      INNERMOST.set(outer);
    }
  }

  /** Says what share is done, from 0 to 1. It costs a look at the clock. */
  public void report(double done) {
    if (equals(UNSEEN)) {
      return;
    }
    share = done;
    long now = System.nanoTime();
    if (now - outermost.heard >= PERIOD_NANOS) {
      outermost.heard = now;
      Task shown = this;
      for (Task task = outer; task != null; task = task.outer) {
        shown = Double.isNaN(task.share) ? shown : task;
      }
      shown.tell(true);
    }
  }

  @Override
  public void close() {
    if (!equals(UNSEEN)) {
      INNERMOST.set(outer);
      if (heard != started) {
        tell(false);
      }
    }
  }

  private void tell(boolean running) {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - outermost.started);
    String label = outer == null ? name : outermost.name + ", " + name;
    outermost.watcher.accept(new Report(label, running ? share : 1, elapsed, running));
  }
}
