package org.alphamp.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Sums;
import org.alphamp.internal.tally.Tally;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatTest {
  private static final Tally PLAIN = Tally.ofTrial(3, 0.1, true, false);

  @Test
  void aNewTallyNeedsNoNewFormatAndIsMissingWhereItWasNotCounted(@TempDir Path folder)
      throws IOException {
    Tally more =
        PLAIN.with("not yet thought of", 1e-300).plus(PLAIN.with("not yet thought of", 0.3));
    Source source = new Source("1.0.0", "a\tb", "c\\n", 0.5, "0a1b2c3d", 7, true);
    List<Entry> entries =
        List.of(
            new Entry(1, "old", PLAIN, Map.of(), null, source, true),
            new Entry(2, "new", more, Map.of(), new Failure(1, "x"), source, false));
    Saved saved = new Saved("1.0.0", -4, "x", "", "mine", entries);
    Format.write(folder.resolve("run.txt"), saved);
    assertThat(Format.read(folder.resolve("run.txt"))).isEqualTo(saved);
    assertThat(more.more()).containsValue(new Sums(0.3, 0.09, 0.3));
    assertThat(PLAIN.plus(more).more()).isEmpty();
    assertThat(Tally.EMPTY.plus(more)).isEqualTo(more);
  }

  @Test
  void nothingIsAddedToTheTalliesOfALaterRelease() {
    assertThat(Changes.since("10.0.0", "AMP", "")).isTrue();
    assertThat(Changes.since(Version.CURRENT, "auto: ", "")).isFalse();
  }
}
