package org.alphamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;

/** The numbers of a binary array, one after another. */
interface Numbers {
  Numbers ZEROS = () -> 0;

  double next() throws IOException;

  /** The next numbers as places or sizes, which are whole and not negative. */
  default int[] places(long count) throws IOException {
    int[] places =
        Memory.guard(4.0 * count, () -> "an index", "", () -> new int[Math.toIntExact(count)]);
    for (int k = 0; k < places.length; k++) {
      double place = next();
      places[k] = (int) place;
      if (place < 0 || places[k] != place) {
        throw new IllegalArgumentException(
            "the file is damaged: " + place + " is no place or size");
      }
    }
    return places;
  }

  /**
   * Decodes so many bytes of a stream, and reads no further.
   *
   * @param kind as in NumPy: i is signed, u and b are unsigned, and f and c are floating point
   * @param size the bytes of one number
   */
  static Numbers of(InputStream in, long bytes, char kind, int size, ByteOrder order) {
    return new Numbers() {
      private ByteBuffer block = ByteBuffer.allocate(0);
      private long left = bytes;

      @Override
      public double next() throws IOException {
        if (!block.hasRemaining()) {
          Interrupts.poll();
          Checks.require(left >= size, "the file is damaged: an array has too few values");
          block = take(in, (int) Math.min(1 << 16, left - left % size)).order(order);
          left -= block.remaining();
        }
        return decode(block, kind, size);
      }
    };
  }

  /** Exactly so many bytes, with the lowest byte of a number first. */
  static ByteBuffer take(InputStream in, int count) throws IOException {
    byte[] bytes = new byte[count];
    Checks.require(in.readNBytes(bytes, 0, count) == count, "the file is cut off");
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The same, with a character for each byte. */
  static String text(InputStream in, int count) throws IOException {
    return StandardCharsets.ISO_8859_1.decode(take(in, count)).toString();
  }

  /** The number at a block's position, of a kind and size as above. */
  static double decode(ByteBuffer block, char kind, int size) {
    long bits =
        switch (size) {
          case 1 -> block.get();
          case 2 -> block.getShort();
          case 4 -> block.getInt();
          default -> block.getLong();
        };
    return switch (kind) {
      case 'i' -> (double) bits;
      case 'b', 'u' -> bits < 0 ? bits + Math.scalb(1.0, 8 * size) : (double) bits;
      default ->
          size == 8
              ? Double.longBitsToDouble(bits)
              : size == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
    };
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    double fraction = bits & 1023;
    double size =
        exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(1024 + fraction, exponent - 25);
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return bits < 0 ? -size : size;
  }
}
