package org.alphamp.internal;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks the iterative solver behind any wrappers, the user's too, for its answer after each
 * iteration. The first such solver that starts on this thread takes the request.
 *
 * @param iterations how many are wanted
 * @param watcher is given each recovery, whose class this package must not know
 */
public record Trace(int iterations, Consumer<Object> watcher) {
  private static final ThreadLocal<@Nullable Trace> OPEN = new ThreadLocal<>();

  /** Does the work with this request open. */
  public <T> T during(Supplier<T> work) {
    OPEN.set(this);
    try {
      return work.get();
    } finally {
      OPEN.remove();
    }
  }

  /** Closes the open request, if there is one, and returns it. */
  public static Optional<Trace> take() {
    Trace open = OPEN.get();
    OPEN.set(null);
    return Optional.ofNullable(open);
  }
}
