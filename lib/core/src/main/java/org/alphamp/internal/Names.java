package org.alphamp.internal;

import java.util.Set;
import java.util.regex.Pattern;

/** Tells equal names apart. */
public final class Names {
  private Names() {}

  /** Adds to the set, and returns, the first of "name", "name (2)", … that it does not hold. */
  public static String claim(String name, Set<String> taken) {
    String candidate = name;
    for (int copy = 2; !taken.add(candidate); copy++) {
      candidate = name + " (" + copy + ")";
    }
    return candidate;
  }

  /** Whether the candidate is the name, with or without a number from {@link #claim}. */
  public static boolean numbers(String name, String candidate) {
    return candidate.matches(Pattern.quote(name) + "( \\(\\d+\\))?");
  }
}
