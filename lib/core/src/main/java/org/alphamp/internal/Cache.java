package org.alphamp.internal;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/**
 * What was worked out for each object, for as long as that lives. A value must not hold its key.
 */
public final class Cache<K, V> {
  private final Map<K, V> known = Collections.synchronizedMap(new WeakHashMap<>());

  /** Two threads may both do the work, and neither waits for the other. */
  public V get(K key, Supplier<V> work) {
    V value = known.get(key);
    if (value == null) {
      value = work.get();
      known.put(key, value);
    }
    return value;
  }
}
