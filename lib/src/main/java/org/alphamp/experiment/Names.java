package org.alphamp.experiment;

import java.util.Set;

/** Tells equal names apart. */
final class Names {
  private Names() {}

  /** Adds to the set, and returns, the first of "name", "name (2)", … that it does not hold. */
  static String claim(String name, Set<String> taken) {
    String candidate = name;
    for (int copy = 2; !taken.add(candidate); copy++) {
      candidate = name + " (" + copy + ")";
    }
    return candidate;
  }
}
