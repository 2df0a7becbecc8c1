package org.alphamp.internal;

import java.util.concurrent.CancellationException;

/** A kernel's interrupt only sets the thread's flag, so every long loop polls it here. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if the thread is interrupted, and leaves its flag set. */
  public static void poll() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
