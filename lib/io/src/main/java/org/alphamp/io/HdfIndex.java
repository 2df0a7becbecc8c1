package org.alphamp.io;

import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;

/**
 * Finds the chunks of an HDF5 dataset, in each of the six indexes of the HDF5 File Format
 * Specification. jHDF's own search misplaces the chunks of a dataset that can grow or has gaps.
 */
final class HdfIndex {
  // All are derived from the HDF5 specification.

  /** An address that leads nowhere, and a side that has no limit. */
  static final long NONE = -1;

  /** The bytes of a block's signature, version and kind. */
  private static final int START = 6;

  private static final int CHECKSUM = 4;

  /** Receives the chunks that were written. */
  interface Sink {
    /**
     * Takes one chunk.
     *
     * @param place its place along each side, counted in chunks
     * @param skipped a bit for each filter that was not applied to it
     */
    void accept(long[] place, ByteBuffer stored, int skipped);
  }

  private final HdfBackingStorage file;
  private final int pointer;
  private final int[] chunk;
  private final int chunkBytes;
  private final Sink sink;

  /** How many chunks each side can ever have. */
  private final long[] most;

  HdfIndex(HdfBackingStorage file, long[] limits, int[] chunk, int chunkBytes, Sink sink) {
    this.file = file;
    this.chunk = chunk.clone();
    this.chunkBytes = chunkBytes;
    this.sink = sink;
    pointer = file.getSizeOfOffsets();
    most = new long[chunk.length];
    Arrays.setAll(most, d -> limits[d] == NONE ? NONE : (limits[d] - 1) / chunk[d] + 1);
  }

  static void intact(boolean condition) {
    Checks.require(condition, "the file is damaged: the chunks of a dataset do not fit together");
  }

  /** Walks the B-tree that holds every chunked dataset in the format of HDF5 1.8. */
  void readOld(long address, int levelAbove) {
    if (address == NONE) {
      return;
    }
    ByteBuffer node = bytes(address, 8);
    intact(signature(node).equals("TREE") && node.get() == 1);
    int level = (int) number(node, 1);
    long count = number(node, 2);
    intact(level < levelAbove && (count > 0 || level == 0));
    node = bytes(address + 8 + 2L * pointer, count * (16 + 8L * chunk.length + pointer));
    while (node.hasRemaining()) {
      long size = number(node, 4);
      int skipped = node.getInt();
      long[] place = new long[chunk.length];
      for (int d = 0; d < place.length; d++) {
        long first = node.getLong();
        intact(first % chunk[d] == 0);
        place[d] = first / chunk[d];
      }
      node.getLong();
      if (level > 0) {
        readOld(address(node), level);
      } else {
        sink.accept(place, bytes(address(node), size), skipped);
      }
    }
  }

  /** Walks one of the indexes that came with HDF5 1.10. */
  void read(ChunkedDataLayoutMessageV4 layout) {
    long address = layout.getAddress();
    if (address == NONE) {
      return;
    }
    switch (layout.getIndexingType()) {
      case 1 -> single(layout);
      case 2 -> {
        long count = Arrays.stream(most).reduce(1, Math::multiplyExact);
        for (long n = 0; n < count; n++) {
          sink.accept(place(n), bytes(address + n * chunkBytes, chunkBytes), 0);
        }
      }
      case 3 -> fixedArray(address);
      case 4 -> extensibleArray(address);
      default -> tree(address);
    }
  }

  private void single(ChunkedDataLayoutMessageV4 layout) {
    boolean filtered = layout.isFilteredSingleChunk();
    long[] mask = filtered ? layout.getFilterMaskFilteredSingleChunk().toLongArray() : new long[0];
    int size = filtered ? layout.getSizeOfFilteredSingleChunk() : chunkBytes;
    sink.accept(
        new long[chunk.length], bytes(layout.getAddress(), size), (int) Arrays.stream(mask).sum());
  }

  private void fixedArray(long address) {
    ByteBuffer header = block("FAHD", address, 2 + file.getSizeOfLengths() + pointer);
    int width = (int) number(header, 1);
    long page = 1L << number(header, 1);
    long count = number(header, file.getSizeOfLengths());
    long data = address(header);
    if (data != NONE && count <= page) {
      entries(skip(block("FADB", data, pointer + count * width), pointer), 0, count, width);
    } else if (data != NONE) {
      ByteBuffer body = block("FADB", data, pointer + ((count - 1) / page + 8) / 8);
      pages(data + body.limit(), skip(body, pointer).slice(), 0, 0, count, page, width);
    }
  }

  /** Its blocks of entries come in rounds, which double in turn the blocks' size and number. */
  private void extensibleArray(long address) {
    ByteBuffer header = block("EAHD", address, 6 + 6L * file.getSizeOfLengths() + pointer);
    int width = (int) number(header, 1);
    int bits = (int) number(header, 1);
    long direct = number(header, 1);
    long leastEntries = number(header, 1);
    long leastBlocks = number(header, 1);
    long page = 1L << number(header, 1);
    long root = address(skip(header, 6 * file.getSizeOfLengths()));
    if (root == NONE) {
      return;
    }
    int rounds = 1 + bits - Long.numberOfTrailingZeros(leastEntries);
    int rootRounds = 2 * Long.numberOfTrailingZeros(leastBlocks);
    long pointers = 2 * (leastBlocks - 1) + rounds - rootRounds;
    ByteBuffer index = block("EAIB", root, pointer + direct * width + pointers * pointer);
    entries(skip(index, pointer), 0, direct, width);
    int lead = pointer + (bits + 7) / 8;
    long first = direct;
    for (int round = 0; round < rounds; round++) {
      long blocks = 1L << (round / 2);
      long count = leastEntries << ((round + 1) / 2);
      long pages = count > page ? count / page : 0;
      long start = first;
      first += blocks * count;
      ByteBuffer list = index;
      ByteBuffer written = ByteBuffer.allocate(0);
      if (round >= rootRounds) {
        long secondary = address(index);
        if (secondary == NONE) {
          continue;
        }
        int map = Math.toIntExact(blocks * ((pages + 7) / 8));
        list = block("EASB", secondary, lead + map + blocks * pointer);
        written = skip(list, lead).slice();
        skip(list, map);
      }
      for (long b = 0; b < blocks; b++) {
        long data = address(list);
        if (data != NONE && pages == 0) {
          ByteBuffer body = block("EADB", data, lead + count * width);
          entries(skip(body, lead), start + b * count, count, width);
        } else if (data != NONE) {
          long after = data + block("EADB", data, lead).limit();
          pages(after, written, b * pages, start + b * count, count, page, width);
        }
      }
    }
  }

  /** A long block is cut into pages, and a map has a bit for each page that was written. */
  private void pages(
      long address, ByteBuffer map, long firstBit, long first, long count, long page, int width) {
    for (long p = 0; p * page < count; p++) {
      long bit = firstBit + p;
      if ((map.get(Math.toIntExact(bit / 8)) & (0x80 >> (int) (bit % 8))) != 0) {
        long here = Math.min(page, count - p * page);
        ByteBuffer body = checked(address + p * (page * width + CHECKSUM), here * width);
        entries(body, first + p * page, here, width);
      }
    }
  }

  private void entries(ByteBuffer body, long first, long count, int width) {
    for (long n = 0; n < count; n++) {
      entry(body, width).accept(place(first + n));
    }
  }

  /** Reads where a chunk is stored. The result hands it on, once its place is known. */
  private Consumer<long[]> entry(ByteBuffer body, int width) {
    long address = address(body);
    long size = width == pointer ? chunkBytes : number(body, width - pointer - 4);
    int skipped = width == pointer ? 0 : body.getInt();
    return place -> {
      if (address != NONE) {
        sink.accept(place, bytes(address, size), skipped);
      }
    };
  }

  /** Arrays count the chunks of the largest shape, and a side with no limit changes slowest. */
  private long[] place(long number) {
    long[] place = new long[most.length];
    long rest = number;
    for (int d = most.length - 1; d >= 0; d--) {
      if (most[d] != NONE) {
        place[d] = rest % most[d];
        rest /= most[d];
      }
    }
    for (int d = 0; d < most.length; d++) {
      place[d] = most[d] == NONE ? rest : place[d];
    }
    return place;
  }

  /** The B-tree of a dataset with several sides that have no limit. */
  private void tree(long address) {
    ByteBuffer header = block("BTHD", address, 12 + pointer + file.getSizeOfLengths());
    long room = number(header, 4) - START - CHECKSUM;
    int width = (int) number(header, 2);
    int depth = (int) number(header, 2);
    long root = address(skip(header, 2));
    // A link holds a child's count of records, and higher up also the count of all below it.
    long below = room / width;
    int countBytes = bytesFor(below);
    int[] totalBytes = new int[depth + 1];
    for (int level = 1; level < depth; level++) {
      int link = pointer + countBytes + totalBytes[level];
      long records = (room - link) / (width + link);
      below = (records + 1) * below + records;
      totalBytes[level + 1] = bytesFor(below);
    }
    if (root != NONE) {
      node(root, number(header, 2), depth, width, countBytes, totalBytes);
    }
  }

  private void node(
      long address, long count, int level, int width, int countBytes, int[] totalBytes) {
    long links = level == 0 ? 0 : count + 1;
    long size = count * width + links * (pointer + countBytes + totalBytes[level]);
    ByteBuffer body = block(level == 0 ? "BTLF" : "BTIN", address, size);
    for (long n = 0; n < count; n++) {
      Consumer<long[]> entry = entry(body, width - 8 * chunk.length);
      long[] place = new long[chunk.length];
      Arrays.setAll(place, d -> body.getLong());
      entry.accept(place);
    }
    for (long n = 0; n < links; n++) {
      node(address(body), number(body, countBytes), level - 1, width, countBytes, totalBytes);
      skip(body, totalBytes[level]);
    }
  }

  private static int bytesFor(long count) {
    return (71 - Long.numberOfLeadingZeros(count)) / 8;
  }

  /** A block that has so many bytes between its start and its checksum, placed at the first. */
  private ByteBuffer block(String signature, long address, long size) {
    ByteBuffer block = checked(address, START + size);
    intact(signature(block).equals(signature) && block.get() == 0);
    return block.position(START);
  }

  private ByteBuffer checked(long address, long size) {
    ByteBuffer block = bytes(address, size + CHECKSUM);
    intact(ChecksumUtils.checksum(block.slice(0, (int) size)) == block.getInt((int) size));
    return block;
  }

  private ByteBuffer bytes(long address, long size) {
    Interrupts.poll();
    intact(address >= 0 && size >= 0 && size <= file.size() - file.getUserBlockSize() - address);
    return file.readBufferFromAddress(address, Math.toIntExact(size));
  }

  private static String signature(ByteBuffer block) {
    byte[] letters = new byte[4];
    block.get(letters);
    return new String(letters, StandardCharsets.ISO_8859_1);
  }

  private long address(ByteBuffer block) {
    long address = number(block, pointer);
    return address == -1L >>> (64 - 8 * pointer) ? NONE : address;
  }

  /** An unsigned number, with its lowest byte first. */
  static long number(ByteBuffer block, int size) {
    long number = 0;
    for (int k = 0; k < size; k++) {
      number |= Byte.toUnsignedLong(block.get()) << (8 * k);
    }
    return number;
  }

  static ByteBuffer skip(ByteBuffer block, int size) {
    return block.position(block.position() + size);
  }
}
