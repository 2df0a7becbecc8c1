package org.alphamp.internal.chart;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Stores a chart in 256 colours, which keeps committed notebooks small. The JDK's own conversion
 * dithers to a fixed palette, and so changes the colours of the series.
 */
final class IndexedColours {
  /** The most that a pixel's red, green or blue may move, out of 255. Tuned by eye. */
  static final int MAX_ERROR = 16;

  private static final List<Integer> TOLERANCES = List.of(0, 4, 8, MAX_ERROR);

  /** Derived: the colours in a PNG's palette. */
  private static final int SIZE = 256;

  private final int[] colours = new int[SIZE];
  private final Map<Integer, Integer> indexOf = new HashMap<>();
  private int size;

  private IndexedColours() {}

  /** Empty if the pixels have too many distinct colours. */
  static Optional<IndexedColours> of(int[] pixels) {
    List<Integer> commonestFirst = commonestFirst(pixels);
    for (int tolerance : TOLERANCES) {
      IndexedColours palette = new IndexedColours();
      if (palette.cover(commonestFirst, tolerance)) {
        return Optional.of(palette);
      }
    }
    return Optional.empty();
  }

  int[] colours() {
    return Arrays.copyOf(colours, size);
  }

  /** For the pixels that it was made of. */
  byte[] indices(int[] pixels) {
    byte[] indices = new byte[pixels.length];
    for (int start = 0, end; start < pixels.length; start = end) {
      end = endOfRun(pixels, start);
      Arrays.fill(
          indices, start, end, Objects.requireNonNull(indexOf.get(pixels[start])).byteValue());
    }
    return indices;
  }

  /** Of pixels with one colour, which is where a pixel first differs from the next. */
  private static int endOfRun(int[] pixels, int start) {
    int length =
        Arrays.mismatch(pixels, start, pixels.length - 1, pixels, start + 1, pixels.length);
    return length < 0 ? pixels.length : start + length + 1;
  }

  private static List<Integer> commonestFirst(int[] pixels) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int start = 0, end; start < pixels.length; start = end) {
      end = endOfRun(pixels, start);
      counts.merge(pixels[start], end - start, Integer::sum);
    }
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Gives each colour the nearest entry within the tolerance, or a new one while there is room. */
  private boolean cover(List<Integer> wanted, int tolerance) {
    for (int colour : wanted) {
      int nearest = size;
      int least = tolerance + 1;
      for (int i = 0; i < size; i++) {
        int distance = distance(colour, colours[i]);
        if (distance < least) {
          least = distance;
          nearest = i;
        }
      }
      if (nearest == SIZE) {
        return false;
      }
      if (nearest == size) {
        colours[size++] = colour;
      }
      indexOf.put(colour, nearest);
    }
    return true;
  }

  private static int distance(int first, int second) {
    int distance = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      distance = Math.max(distance, Math.abs(((first >> shift) & 255) - ((second >> shift) & 255)));
    }
    return distance;
  }
}
