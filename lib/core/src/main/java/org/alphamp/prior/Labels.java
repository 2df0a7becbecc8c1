package org.alphamp.prior;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * The bits that each symbol stands for, as a number whose highest bit is sent first.
 *
 * @param own whether the user gave them
 */
@SuppressWarnings("ArrayRecordComponent") // compared by content
record Labels(int[] words, boolean own) {
  static final Labels NONE = new Labels(new int[0], false);

  /** The user's labels, once they are known to use every word once. */
  static Labels own(int[] words, int size) {
    Checks.require(
        size >= 2 && Integer.bitCount(size) == 1,
        "labels need an alphabet of 2, 4, 8, … symbols, but this one has %d",
        size);
    Checks.require(words.length == size, "%d symbols cannot take %d labels", size, words.length);
    boolean[] taken = new boolean[size];
    for (int s = 0; s < size; s++) {
      int word = words[s];
      Checks.require(
          word >= 0 && word < size,
          "labels[%d] must lie between 0 and %d, but is %d",
          s,
          size - 1,
          word);
      Checks.require(!taken[word], "duplicate label %d: each must be distinct", word);
      taken[word] = true;
    }
    return new Labels(words.clone(), true);
  }

  /** The reflected Gray code, round the circle. */
  static Labels psk(int order) {
    return standard(order, k -> k ^ (k >> 1));
  }

  static Labels pam(int order) {
    return standard(order, k -> gray(2 * k + 1 - order, order));
  }

  /** For the points of {@link Constellations#grid}. */
  static Labels qam(int order) {
    int[] grid = Constellations.grid(order);
    int side = (int) Math.sqrt(order);
    return standard(
        order,
        k ->
            side * side == order
                ? interleaved(gray(grid[2 * k], side), gray(grid[2 * k + 1], side))
                : cross(grid[2 * k], grid[2 * k + 1], (int) Math.sqrt(order / 8.0)));
  }

  private static Labels standard(int order, IntUnaryOperator word) {
    return Integer.bitCount(order) == 1
        ? new Labels(IntStream.range(0, order).map(word).toArray(), false)
        : NONE;
  }

  /**
   * The label of one of the levels ±1, ±3, …, as on an axis of 3GPP TS 38.211, section 5.1. For
   * eight of them, level = (1 − 2b₀)(4 − (1 − 2b₁)(2 − (1 − 2b₂))).
   */
  private static int gray(int level, int levels) {
    int word = 0;
    int rest = level;
    for (int half = levels / 2; half >= 1; half /= 2) {
      word = 2 * word + (rest < 0 ? 1 : 0);
      rest = half - Math.abs(rest);
    }
    return word;
  }

  /** Bits of the real part take the even places, counted from the first one sent. */
  private static int interleaved(int re, int im) {
    int word = 0;
    for (int bit = 0; (re | im) >> bit != 0; bit++) {
      word |= (2 * ((re >> bit) & 1) + ((im >> bit) & 1)) << (2 * bit);
    }
    return word;
  }

  /**
   * Smith's labels (1975): a Gray rectangle of 4s × 2s points, whose outer columns have moved above
   * and below it. The bits of the rectangle's column come first.
   */
  private static int cross(int re, int im, int s) {
    int x = Math.abs(re);
    int y = Math.abs(im);
    boolean moved = y > 2 * s;
    int column = !moved ? x : x > s ? x + 2 * s : 4 * s - x;
    int row = !moved ? y : x > s ? 4 * s - y : y - 2 * s;
    return 2 * s * gray(Integer.signum(re) * column, 4 * s) + gray(Integer.signum(im) * row, 2 * s);
  }

  /** The bits in a label, or 0 if there are no labels. */
  int width() {
    return words.length == 0 ? 0 : Integer.numberOfTrailingZeros(words.length);
  }

  /** Writes the bits of symbol s, from this place on. */
  void write(int s, int[] bits, int from) {
    int width = width();
    for (int bit = 0; bit < width; bit++) {
      bits[from + bit] = (words[s] >> (width - 1 - bit)) & 1;
    }
  }

  /** What an alphabet adds to its description. The standard labels follow from the symbols. */
  String suffix() {
    return own ? " labelled " + Arrays.toString(words) : "";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Labels that && Arrays.equals(words, that.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words);
  }
}
