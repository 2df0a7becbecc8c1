package org.alphamp.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;

/** A kernel's interrupt only sets the thread's flag, so every long loop polls it here. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if the thread is interrupted, and leaves its flag set. */
  public static void poll() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Takes the lock, or throws as {@link #poll} does. */
  public static void lock(Lock lock) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      poll();
    }
  }
}
