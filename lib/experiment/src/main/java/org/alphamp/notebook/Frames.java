package org.alphamp.notebook;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the frames of a live view, one at a time and each on a thread of its own. Requests that
 * come meanwhile count as one, and interrupt a frame that is slow or has already shown something.
 */
final class Frames {
  /** A quicker frame is left to end, so that a drag shows frames at all. Tuned for the eye. */
  private static final long PATIENCE_MILLIS = 400;

  /** How long the next frame waits for one that does not heed its interrupt. Tuned likewise. */
  private static final long GRACE_MILLIS = 500;

  private final Supplier<?> work;
  private final Function<Object, Output> render;
  private final Supplier<Consumer<Output>> begin;
  private @Nullable Frame latest;
  private boolean due;
  private boolean driving;
  private boolean closed;

  /**
   * Makes none yet.
   *
   * @param begin is called before each frame, and gives the screen for that
   */
  Frames(Supplier<?> work, Function<Object, Output> render, Supplier<Consumer<Output>> begin) {
    this.work = work;
    this.render = render;
    this.begin = begin;
  }

  /** Asks for a new frame, and returns at once. */
  synchronized void request() {
    due = true;
    notifyAll();
    if (!driving) {
      driving = true;
      Thread driver = new Thread(this::drive, "alphamp-live");
      driver.setDaemon(true);
      driver.start();
    }
  }

  /** Waits until no frame is being made. An interrupt passes on to that. */
  synchronized void await() {
    try {
      while (driving) {
        wait();
      }
    } catch (InterruptedException stopped) {
      if (latest != null) {
        latest.interrupt();
      }
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  /** Stops the frame that is being made, and shows no more. */
  synchronized void close() {
    closed = true;
    notifyAll();
  }

  private synchronized void drive() {
    try {
      while (due && !closed) {
        due = false;
        Frame frame = new Frame(begin.get());
        latest = frame;
        frame.start();
        watch(frame);
      }
    } catch (InterruptedException shutdown) {
      Thread.currentThread().interrupt();
    } finally {
      driving = false;
      notifyAll();
    }
  }

  private void watch(Frame frame) throws InterruptedException {
    long start = millis();
    while (!frame.ended
        && !closed
        && !(due && (frame.shown || millis() - start >= PATIENCE_MILLIS))) {
      wait(due ? Math.max(1, start + PATIENCE_MILLIS - millis()) : 0);
    }
    frame.superseded = true;
    frame.interrupt();
    for (long end = millis() + GRACE_MILLIS; !frame.ended && millis() < end; ) {
      wait(Math.max(1, end - millis()));
    }
  }

  private static long millis() {
    return System.nanoTime() / 1_000_000;
  }

  /** The thread of one frame. Its flags are guarded by the lock of the frames. */
  final class Frame extends Thread {
    private final Consumer<Output> screen;
    private boolean shown;
    private boolean superseded;
    private boolean ended;

    private Frame(Consumer<Output> screen) {
      super("alphamp-frame");
      this.screen = screen;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        show(work.get());
      } catch (Throwable thrown) {
        synchronized (Frames.this) {
          if (!superseded) {
            show(Output.text("This frame failed: " + thrown));
          }
        }
      } finally {
        synchronized (Frames.this) {
          ended = true;
          Frames.this.notifyAll();
        }
      }
    }

    /** Shows the value in place of the last, unless a later frame has begun. */
    void show(@Nullable Object value) {
      synchronized (Frames.this) {
        if (shown && superseded) {
          return; // the last report of an interrupted sweep would only delay the next frame
        }
      }
      Output output = render.apply(value == null ? "null" : value);
      synchronized (Frames.this) {
        if (equals(latest) && !closed) {
          JupyterKernel.uninterrupted(() -> screen.accept(output));
        }
        shown = true;
        Frames.this.notifyAll();
      }
    }
  }
}
