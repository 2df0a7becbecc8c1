package org.alphamp.experiment;

import java.util.OptionalLong;
import org.alphamp.internal.results.Entry;
import org.alphamp.internal.results.Interval;
import org.alphamp.internal.results.Sums;
import org.alphamp.internal.results.Tally;
import org.alphamp.prior.Prior;

/** The bits in a tally. Where some trial did not count them, every answer is missing or NaN. */
final class BitErrors {
  // These names are part of the format of a results file.
  private static final String WRONG = "bit_errors";
  private static final String SENT = "bits";

  private BitErrors() {}

  /** The tally of one trial, with its bits. */
  static Tally added(Tally trial, int wrong, int sent) {
    return trial.with(WRONG, wrong).with(SENT, sent);
  }

  static OptionalLong count(Tally tally) {
    Sums wrong = tally.more().get(WRONG);
    return wrong == null ? OptionalLong.empty() : OptionalLong.of((long) wrong.total());
  }

  static double rate(Tally tally) {
    Sums wrong = tally.more().get(WRONG);
    Sums sent = tally.more().get(SENT);
    return wrong == null || sent == null ? Double.NaN : wrong.total() / sent.total();
  }

  /** How many bits a trial sends, or 0 if they were not counted. */
  static int perTrial(Tally tally) {
    Sums sent = tally.more().get(SENT);
    return sent == null ? 0 : (int) sent.worst();
  }

  static Interval interval(Tally tally) {
    Sums wrong = tally.more().get(WRONG);
    Sums sent = tally.more().get(SENT);
    return wrong == null || sent == null
        ? new Interval(Double.NaN, Double.NaN)
        : Interval.of(tally.trials(), wrong, (int) sent.worst());
  }

  /** Whether a saved row's alphabet has labels. If it began in 1.0.0, only its words can tell. */
  static boolean applyTo(Entry entry) {
    if (count(entry.tally()).isPresent()) {
      return true;
    }
    String scenario = entry.source().scenario();
    int size = (int) scenario.chars().filter(c -> c == ':').count(); // one for each symbol
    return Integer.bitCount(size) == 1
        && size >= 2
        && size <= 1 << 16
        && (scenario.endsWith(Prior.psk(size).toString())
            || (size != 2 && size != 8 && scenario.endsWith(Prior.qam(size).toString())));
  }
}
