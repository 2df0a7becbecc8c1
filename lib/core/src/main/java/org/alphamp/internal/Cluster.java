package org.alphamp.internal;

import java.io.Serializable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** Other machines, each with its own copy of one sweep. The Spark module implements this. */
public interface Cluster {
  /** How many tasks can run at once, as of now. */
  int cores();

  /** Starts a task without waiting for it. Cancelling the future cancels the task. */
  CompletableFuture<byte[]> start(Task task);

  /** Some trials of the sweep. Running them twice gives the same outcomes. */
  interface Task extends Serializable {
    byte[] run(Object sweep, BooleanSupplier cancelled);
  }

  /** Reaches a setting of a sweep that is not public. The sweep's class fills in the function. */
  final class Hook {
    private static volatile BiFunction<Object, Cluster, Object> setting =
        (sweep, cluster) -> {
          throw new IllegalArgumentException(sweep + " is not a sweep");
        };

    private Hook() {}

    public static <S> void define(Class<S> type, BiFunction<S, Cluster, S> how) {
      setting = (sweep, cluster) -> how.apply(type.cast(sweep), cluster);
    }

    /** The same sweep, with its trials run on the cluster. */
    public static <S> S attach(Class<S> type, S sweep, Cluster cluster) {
      return type.cast(setting.apply(sweep, cluster));
    }
  }
}
