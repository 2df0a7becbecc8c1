package org.alphamp.internal;

import java.util.function.Supplier;

/** Refuses work that the heap cannot hold. */
public final class Memory {
  /** A refusal. Unlike a solver's other failures, it ends a sweep. */
  public static final class TooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private TooLargeException(String message) {
      super(message);
    }
  }

  /** Derived: the bytes of a megabyte. */
  private static final double MB = 1 << 20;

  private Memory() {}

  /**
   * Does the work if about so many bytes are free.
   *
   * @param what the subject of the refusal's sentence
   * @param advice what to do instead, to be followed by ", or raise the heap"; may be empty
   */
  public static <T> T guard(double bytes, Supplier<String> what, String advice, Supplier<T> work) {
    if (!fits(bytes)) {
      throw refusal(about(bytes), what.get(), advice);
    }
    try {
      return work.get();
    } catch (OutOfMemoryError underestimated) { // or another thread took the room
      throw refusal("more memory", what.get(), advice);
    }
  }

  /** Refuses unless about so many bytes are free. */
  public static void require(double bytes, Supplier<String> what) {
    if (!fits(bytes)) {
      throw refusal(about(bytes), what.get(), "");
    }
  }

  /** Zeros for so many entries, each of which takes so many places. */
  public static double[] array(int entries, int parts) {
    if (entries != 0) {
      Checks.size("the number of entries", entries);
    }
    return guard(
        8.0 * parts * entries,
        () -> Text.format("An array of %,d entries", entries),
        "",
        () -> new double[parts * entries]);
  }

  /** A refusal of a size that is too large for another reason than memory. */
  public static TooLargeException tooLarge(String message) {
    return new TooLargeException(message);
  }

  /** Whether so many bytes are free, after a garbage collection if that could help. */
  public static boolean fits(double bytes) {
    if (bytes < MB || bytes < free()) {
      return true;
    }
    if (bytes < Runtime.getRuntime().maxMemory()) {
      System.gc();
    }
    return bytes < free();
  }

  /** A tenth of what is unused stays with the collector. */
  private static double free() {
    Runtime runtime = Runtime.getRuntime();
    return 0.9 * (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
  }

  private static String about(double bytes) {
    return "about " + size(bytes) + " of memory";
  }

  private static TooLargeException refusal(String need, String what, String advice) {
    return new TooLargeException(
        Text.format(
            "%s needs %s, but the heap of %s has no room for that. %s the heap with"
                + " -Xmx (for a notebook, in JJAVA_JVM_OPTS)",
            what,
            need,
            size((double) Runtime.getRuntime().maxMemory()),
            advice.isEmpty() ? "Raise" : advice + ", or raise"));
  }

  private static String size(double bytes) {
    return bytes < 1024 * MB
        ? Text.format("%.0f MB", Math.ceil(bytes / MB))
        : Text.format("%.1f GB", bytes / MB / 1024);
  }
}
