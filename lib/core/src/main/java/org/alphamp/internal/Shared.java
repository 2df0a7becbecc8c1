package org.alphamp.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One kind of work that the problems of a batch may have in common, such as a factorisation. While
 * a batch runs, each of its threads remembers the latest result of each kind. Unlike a {@link
 * Cache}, that holds no memory afterwards.
 */
public final class Shared<V> {
  private record Latest(List<?> inputs, Object result) {}

  private static final ThreadLocal<@Nullable Map<Shared<?>, Latest>> OPEN = new ThreadLocal<>();

  /** Runs this thread's part of a batch, which may be part of a larger one. */
  public static void during(Runnable work) {
    Map<Shared<?>, Latest> outer = OPEN.get();
    OPEN.set(outer != null ? outer : new HashMap<>());
    try {
      work.run();
    } finally {
      OPEN.set(outer);
    }
  }

  /** The result of the work, which depends on the inputs alone. Neither may be changed later. */
  @SuppressWarnings("unchecked") // only this method stores a result, under its own kind
  public V get(List<?> inputs, Supplier<V> work) {
    Map<Shared<?>, Latest> known = OPEN.get();
    if (known == null) {
      return work.get();
    }
    Latest latest = known.get(this);
    if (latest == null || !latest.inputs.equals(inputs)) {
      known.remove(this); // to make room
      latest = new Latest(inputs, work.get());
      known.put(this, latest);
    }
    return (V) latest.result;
  }
}
