package org.alphamp.prior;

import java.util.stream.LongStream;
import org.alphamp.internal.Text;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Tells apart, in a results file, priors that have too many numbers to list. */
final class Checksum {
  private Checksum() {}

  static String of(LongStream words) {
    long sum = words.reduce(0, (before, word) -> new SplitMix64(before + word).next());
    return Text.format("checksum %016x", sum);
  }
}
