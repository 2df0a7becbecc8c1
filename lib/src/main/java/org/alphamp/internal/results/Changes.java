package org.alphamp.internal.results;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The releases in which a solver's answers changed. A solver's identity is its settings together
 * with the last of these that concerns it, and tallies of two identities are never added up.
 */
public final class Changes {
  /** The pattern is looked for in "settings | scenario", as a results file gives the two. */
  private record Change(String release, String pattern) {}

  private static final List<Change> ALL = List.of(new Change("1.1.0", "^auto: "));

  private Changes() {}

  /** Whether the answers may have changed since that release. Of a later one, nothing is known. */
  public static boolean since(String release, String settings, String scenario) {
    return Version.precedes(Version.CURRENT, release)
        || ALL.stream()
            .filter(change -> Version.precedes(release, change.release))
            .anyMatch(
                change ->
                    Pattern.compile(change.pattern).matcher(settings + " | " + scenario).find());
  }
}
