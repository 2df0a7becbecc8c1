package org.alphamp.prior;

import java.util.stream.LongStream;
import org.alphamp.internal.Text;

/** Tells apart, in a results file, priors that have too many numbers to list. */
final class Checksum {
  private Checksum() {}

  static String of(LongStream words) {
    long sum = 0;
    for (long word : words.toArray()) { // the mixing function of SplitMix64
      sum += word + 0x9e3779b97f4a7c15L;
      sum = (sum ^ (sum >>> 30)) * 0xbf58476d1ce4e5b9L;
      sum = (sum ^ (sum >>> 27)) * 0x94d049bb133111ebL;
      sum ^= sum >>> 31;
    }
    return Text.format("checksum %016x", sum);
  }
}
