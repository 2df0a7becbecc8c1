package org.alphamp.internal.sweep;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.alphamp.internal.Memory;
import org.jspecify.annotations.Nullable;

/** What a sweep makes of anything that is thrown. A notebook shows a message, but no causes. */
public final class FailurePolicy {
  /** Characters of a message that are kept. Tuned. */
  private static final int LONGEST = 1000;

  /** Ends the sweep, even if it is thrown while a solver runs. */
  static final class Refusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Refusal(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private FailurePolicy() {}

  /** Whether this costs a solver only its trial. Lack of memory or of a class ends the sweep. */
  public static boolean failsOneTrial(Throwable thrown) {
    return thrown instanceof Error
        ? thrown instanceof AssertionError || thrown instanceof StackOverflowError
        : !(thrown instanceof Memory.TooLargeException || thrown instanceof Refusal);
  }

  /** Its type and message, and those of its root cause. */
  static String describe(Throwable thrown) {
    String own = shortened(words(thrown));
    Throwable root = root(thrown);
    return shows(own, root) ? own : own + ", caused by " + shortened(words(root));
  }

  /**
   * What ends a sweep: the thing itself if it is unchecked and shows its root cause, and otherwise
   * an exception that does. Only an interrupt comes out as a cancellation.
   */
  public static RuntimeException ending(Throwable thrown) {
    boolean plain = shows(words(thrown), root(thrown));
    if (plain && thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException unchecked
        && (thrown instanceof CancellationException ? isInterrupt(thrown) : plain)) {
      return unchecked;
    }
    String message = "the sweep was ended by " + describe(thrown);
    return thrown instanceof IllegalArgumentException
        ? new IllegalArgumentException(message, thrown)
        : new IllegalStateException(message, thrown);
  }

  /** Whether this says that the current thread was interrupted, and it truly was. */
  public static boolean isInterrupt(Throwable thrown) {
    return thrown instanceof InterruptedException
        || (thrown instanceof CancellationException && Thread.currentThread().isInterrupted());
  }

  /** A refusal is shown by its message alone, which is how the library quotes one. */
  private static boolean shows(String text, Throwable root) {
    String said = shortened(words(root));
    return text.contains(
        root instanceof IllegalArgumentException ? said.substring(said.indexOf(' ') + 1) : said);
  }

  private static String shortened(String words) {
    return words.substring(0, Math.min(words.length(), LONGEST));
  }

  private static Throwable root(Throwable thrown) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Throwable root = thrown;
    while (seen.add(root) && root.getCause() != null && !seen.contains(root.getCause())) {
      root = root.getCause();
    }
    return root;
  }

  private static String words(Throwable thrown) {
    try {
      return Objects.requireNonNull(thrown.toString());
    } catch (RuntimeException | StackOverflowError speechless) {
      return thrown.getClass().getName();
    }
  }
}
