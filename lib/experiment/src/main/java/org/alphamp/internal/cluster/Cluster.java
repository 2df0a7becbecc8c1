package org.alphamp.internal.cluster;

import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.alphamp.internal.sweep.SweepPoint;
import org.jspecify.annotations.Nullable;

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

  /**
   * What a cluster needs of a sweep, and no public method gives.
   *
   * @param onCluster makes the same sweep, with its trials run there
   * @param pointAt gives a sweep point, from the side of a phase diagram or 0, and the swept value
   */
  record Access(
      Function<Cluster, Object> onCluster, BiFunction<Integer, Double, SweepPoint> pointAt) {}

  /** Reaches into a sweep, whose class this package must not know. That class fills it in. */
  final class Hook {
    private static volatile @Nullable Function<Object, Access> access;

    private Hook() {}

    public static <S> void define(Class<S> type, Function<S, Access> how) {
      access = sweep -> how.apply(type.cast(sweep));
    }

    static Access open(Object sweep) {
      return Objects.requireNonNull(access, "no sweep has been made").apply(sweep);
    }

    /** The same sweep, with its trials run on the cluster. */
    public static <S> S attach(Class<S> type, S sweep, Cluster cluster) {
      return type.cast(open(sweep).onCluster.apply(cluster));
    }
  }
}
