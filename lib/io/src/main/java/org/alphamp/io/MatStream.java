package org.alphamp.io;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;

/** The elements of one variable of a .mat file, unpacked as they are read. */
final class MatStream implements Closeable {
  // Sizes and types are derived from the specification of MAT-files. The limit on names is tuned.
  static final int TAG = 8;
  static final int UINT8 = 2;
  static final int INT32 = 5;
  static final int DOUBLE = 9;
  private static final int ARRAY = 14;
  private static final int PACKED = 15;
  private static final int LONGEST_NAMES = 1 << 22;

  /** The kind and the size of a number, by the type of its element. */
  private static final String KINDS = "-iuiuiuf-f--iu";

  private static final String SIZES = "01122444080088";

  /** The type and the bytes of an element, and where to read them. */
  record Element(int type, long bytes, InputStream data) {
    int size() {
      int size = type >= 0 && type < SIZES.length() ? SIZES.charAt(type) - '0' : 0;
      requireSound(size > 0 && bytes % size == 0);
      return size;
    }

    long count() {
      return bytes / size();
    }
  }

  private final Counted in;
  private final ByteOrder order;
  private final boolean packed;
  private long next;

  /** Opens the variable that starts at this offset. */
  MatStream(Path file, long offset, ByteOrder order) throws IOException {
    this.order = order;
    InputStream raw = new BufferedInputStream(Files.newInputStream(file));
    try {
      raw.skipNBytes(offset);
      raw.mark(TAG);
      packed = Numbers.take(raw, TAG).order(order).getInt() == PACKED;
      if (!packed) {
        raw.reset();
      }
    } catch (IOException | RuntimeException failure) {
      raw.close();
      throw failure;
    }
    in = new Counted(packed ? new InflaterInputStream(raw) : raw);
  }

  static void requireSound(boolean condition) {
    Checks.require(condition, "the .mat file is damaged: its parts do not fit together");
  }

  /** Where the next element starts. */
  long position() {
    return next;
  }

  void seek(long position) {
    next = position;
  }

  /** Moves to the next element. One of up to four bytes may lie within its own tag. */
  Element element() throws IOException {
    requireSound(next >= in.position);
    in.skipNBytes(next - in.position);
    ByteBuffer tag = Numbers.take(in, TAG).order(order);
    int type = tag.getInt();
    int small = type >>> 16;
    requireSound(small <= 4);
    long bytes = small > 0 ? small : Integer.toUnsignedLong(tag.getInt());
    next = in.position + (small > 0 ? 0 : (bytes + 7) / 8 * 8);
    byte[] inline = new byte[4];
    tag.get(4, inline);
    return new Element(type & 0xFFFF, bytes, small > 0 ? new ByteArrayInputStream(inline) : in);
  }

  /** Steps into the next element, an array, and returns where it ends. */
  long enter() throws IOException {
    requireSound(element().type() == ARRAY);
    long end = next;
    next = in.position;
    return end;
  }

  Numbers numbers(Element element) {
    int size = element.size();
    return Numbers.of(element.data(), element.bytes(), KINDS.charAt(element.type()), size, order);
  }

  int[] places(Element element) throws IOException {
    return numbers(element).places(element.count());
  }

  String text() throws IOException {
    Element element = element();
    requireSound(element.bytes() <= LONGEST_NAMES);
    return Numbers.text(element.data(), (int) element.bytes());
  }

  /** Reads on to the end of a packed variable, where its checksum is tested. */
  void finish(long end) throws IOException {
    requireSound(in.position <= end);
    if (packed) {
      in.skipNBytes(Math.max(0, end - TAG - in.position));
      in.readNBytes(2 * TAG); // the padding may be missing
      requireSound(in.read() < 0);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Knows how much has been read. */
  private static final class Counted extends InputStream {
    private final InputStream source;
    private long position;

    Counted(InputStream source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int from, int count) throws IOException {
      Interrupts.poll();
      int read = source.read(bytes, from, count);
      position += Math.max(read, 0);
      return read;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
