package org.alphamp.internal;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/**
 * Describes a prior, a matrix family or a solver for a results file. The library's own say all
 * their settings in {@code toString}, and those words are part of that file's format. Nothing that
 * other code says about itself can show that it was not edited.
 */
public final class Identity {
  /** Stands for whatever was defined outside the library. */
  public static final String OWN_CODE = "<own code>";

  private static final ThreadLocal<Set<String>> CALLED = new ThreadLocal<>();

  private Identity() {}

  /** Does the work, and returns the identities of the library's solvers that it called. */
  public static Set<String> solversCalledBy(Runnable work) {
    Set<String> called = new HashSet<>();
    CALLED.set(called);
    try {
      work.run();
    } finally {
      CALLED.remove();
    }
    return called;
  }

  /** Each of the library's solvers says this as it starts. */
  public static void called(Object solver) {
    Set<String> called = CALLED.get();
    if (called != null) {
      called.add(solver.toString());
    }
  }

  public static String of(Object part) {
    Class<?> type = part.getClass();
    boolean ours =
        !type.isSynthetic()
            && type.getName().startsWith("org.alphamp.")
            && Objects.equals(
                type.getProtectionDomain().getCodeSource(),
                Identity.class.getProtectionDomain().getCodeSource());
    return ours ? part.toString() : OWN_CODE;
  }
}
