package org.alphamp.internal.chart;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Stores a chart in 256 colours, which keeps committed notebooks small. The JDK's own conversion
 * dithers to a fixed palette, and so changes the colours of the series.
 */
final class IndexedColours {
  /** The most that a pixel's red, green or blue may move, out of 255. Tuned by eye. */
  static final int MAX_ERROR = 16;

  /** Derived: the colours in a PNG's palette. */
  private static final int SIZE = 256;

  private final int[] colours = new int[SIZE];
  private final Map<Integer, Integer> indexOf = new HashMap<>();
  private int size;

  private IndexedColours() {}

  /** An indexed copy of the image, or the image itself if it has too many distinct colours. */
  static BufferedImage reduce(BufferedImage image) {
    int width = image.getWidth();
    int height = image.getHeight();
    int[] pixels = image.getRGB(0, 0, width, height, null, 0, width);
    List<Integer> commonestFirst = commonestFirst(pixels);
    for (int tolerance = 0; tolerance <= MAX_ERROR; tolerance += 2) {
      IndexedColours palette = new IndexedColours();
      if (palette.cover(commonestFirst, tolerance)) {
        var model =
            new IndexColorModel(8, SIZE, palette.colours, 0, false, -1, DataBuffer.TYPE_BYTE);
        var indexed = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model);
        int[] indices = Arrays.stream(pixels).map(palette.indexOf::get).toArray();
        indexed.getRaster().setPixels(0, 0, width, height, indices);
        return indexed;
      }
    }
    return image;
  }

  private static List<Integer> commonestFirst(int[] pixels) {
    Map<Integer, Integer> counts = new HashMap<>();
    int start = 0;
    for (int end = 1; end <= pixels.length; end++) {
      if (end == pixels.length || pixels[end] != pixels[start]) {
        counts.merge(pixels[start], end - start, Integer::sum);
        start = end;
      }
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
