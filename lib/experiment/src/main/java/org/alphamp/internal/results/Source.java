package org.alphamp.internal.results;

/**
 * All that identifies the trials of an {@link Entry}.
 *
 * @param release the version of the library that ran the first of them
 * @param fingerprint 0 unless the user's own code has a part in them
 * @param matrices a checksum of the first trials' matrices; empty if the family is the library's,
 *     or if 1.0.0 saved them
 * @param entries how many values a signal has
 * @param symbols whether those come from an alphabet
 */
public record Source(
    String release,
    String settings,
    String scenario,
    double fingerprint,
    String matrices,
    int entries,
    boolean symbols) {
  Source withMatrices(String digest) {
    return new Source(release, settings, scenario, fingerprint, digest, entries, symbols);
  }
}
