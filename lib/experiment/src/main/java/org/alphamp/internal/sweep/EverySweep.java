package org.alphamp.internal.sweep;

import java.util.function.Consumer;

/** Carries every sweep's progress to the notebook, which the sweep's package must not know. */
public final class EverySweep {
  private static volatile Consumer<Object> watcher = progress -> {};

  private EverySweep() {}

  public static <T> void watch(Class<T> type, Consumer<T> newWatcher) {
    watcher = progress -> newWatcher.accept(type.cast(progress));
  }

  public static void report(Object progress) {
    watcher.accept(progress);
  }
}
