package org.alphamp.internal;

import java.util.Objects;

/**
 * Describes a prior, a matrix family or a solver for a results file. The library's own say all
 * their settings in {@code toString}, and those words are part of that file's format. Nothing that
 * other code says about itself can show that it was not edited.
 */
public final class Identity {
  /** Stands for whatever was defined outside the library. */
  public static final String OWN_CODE = "<own code>";

  private Identity() {}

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
