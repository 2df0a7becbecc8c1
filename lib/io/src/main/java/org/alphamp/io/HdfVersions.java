package org.alphamp.io;

import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * A view of an HDF5 file in which new version numbers appear as old ones, so that jHDF opens it.
 *
 * <p>Versions 4 and 5 of a compound, an enumeration, a sequence or an array are encoded as version
 * 3 is. Version 5 of the layout differs from version 4 only in the width of a chunk's size, which
 * {@link HdfIndex} takes from the index itself.
 *
 * <p>jHDF lists no group that holds an object which it cannot open. So such objects appear empty.
 */
final class HdfVersions implements SeekableByteChannel {
  /** The letters OHDR, which start an object's header. Derived from the HDF5 specification. */
  private static final int HEADER = 0x5244484f;

  /** A tuned limit against a damaged file. */
  private static final int LONGEST_HEADER = 1 << 24;

  private static final Set<Integer> SAME_CLASSES = Set.of(6, 8, 9, 10);

  private final FileChannel file;
  private final long base;
  private final NavigableMap<Long, Byte> changes = new TreeMap<>();
  private final Set<Long> seen = new HashSet<>();

  /** The address of the last header that jHDF began to read. */
  long last;

  /**
   * The base is the size of the user block, from whose end the addresses of the hidden objects
   * count.
   */
  HdfVersions(FileChannel file, long base, Set<Long> hidden) {
    this.file = file;
    this.base = base;
    for (long address : hidden) {
      seen.add(base + address);
      for (int k = 0; k < 24; k++) { // a header of version 1, with 1 empty message of 8 bytes
        changes.put(base + address + k, (byte) (k == 0 || k == 2 ? 1 : k == 8 ? 8 : 0));
      }
    }
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    long at = file.position();
    // jHDF reads the first byte of a header by itself, to learn the header's version.
    last = into.remaining() == 1 ? at - base : last;
    if (into.remaining() == 1 && bytes(at, 4).getInt() == HEADER) {
      int flags = bytes(at + 5, 1).get();
      int lead = 6 + (flags & 32) / 2 + (flags & 16) / 4;
      int width = 1 << (flags & 3);
      long length = HdfIndex.number(bytes(at + lead, width), width);
      lower(at, lead + width, lead + width + length, (flags & 4) == 0 ? 4 : 6);
    }
    int start = into.position();
    int count = file.read(into);
    changes
        .subMap(at, at + Math.max(count, 0))
        .forEach((place, value) -> into.put(start + (int) (place - at), value));
    return count;
  }

  /** Changes one block of messages and its checksum. A damaged block is left for jHDF to refuse. */
  @SuppressWarnings("ByteBufferBackingArray") // the block is freshly allocated
  private void lower(long at, int first, long length, int prefix) throws IOException {
    if (length < first || length > LONGEST_HEADER || !seen.add(at)) {
      return;
    }
    int end = (int) length;
    ByteBuffer block = bytes(at, end + 4);
    if (ChecksumUtils.checksum(block.slice(0, end)) != block.getInt(end)) {
      return;
    }
    byte[] before = block.array().clone();
    for (int m = first; m + prefix < end; m += prefix + block.getChar(m + 1)) {
      int body = m + prefix;
      int type = block.get(m);
      if (type == 3) {
        lowerType(block, body);
      } else if (type == 8 && block.get(body) == 5) {
        block.put(body, (byte) 4);
      } else if (type == 12 && block.get(body) == 3) {
        // An attribute's type follows its name.
        lowerType(block, body + 9 + block.getChar(body + 2));
      } else if (type == 16 && block.getChar(m + 1) == 16) {
        // The messages go on in another block.
        lower(base + block.getLong(body), 4, block.getLong(body + 8) - 4, prefix);
      }
    }
    block.putInt(end, ChecksumUtils.checksum(block.slice(0, end)));
    for (int k = 0; k < before.length; k++) {
      if (block.get(k) != before[k]) {
        changes.put(at + k, block.get(k));
      }
    }
  }

  private static void lowerType(ByteBuffer block, int at) {
    int version = block.get(at) >> 4;
    int kind = block.get(at) & 15;
    if ((version == 4 || version == 5) && SAME_CLASSES.contains(kind)) {
      block.put(at, (byte) (3 << 4 | kind));
    }
  }

  /** With zeros beyond the file's end. */
  private ByteBuffer bytes(long at, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    file.read(bytes, at);
    return bytes.clear();
  }

  @Override
  public long position() throws IOException {
    return file.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    file.position(position);
    return this;
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
