package org.alphamp.internal.results;

import java.util.Arrays;
import java.util.regex.Pattern;

/** The library's version, for results files. A test holds it equal to the one in the POM. */
public final class Version {
  public static final String CURRENT = "1.3.0";

  private Version() {}

  static boolean precedes(String first, String second) {
    return Arrays.compare(numbers(first), numbers(second)) < 0;
  }

  private static int[] numbers(String version) {
    return Pattern.compile("\\d+")
        .matcher(version)
        .results()
        .mapToInt(n -> Integer.parseInt(n.group()))
        .toArray();
  }
}
