package org.alphamp.io;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.alphamp.internal.Checks;

/** Undoes the filters that a chunk of an HDF5 dataset went through. */
final class HdfFilters {
  private static final Map<Integer, String> UNREAD =
      Map.of(
          4, "szip",
          5, "nbit",
          6, "scaleoffset",
          307, "bzip2",
          32001, "Blosc",
          32008, "bitshuffle",
          32013, "ZFP",
          32015, "Zstandard",
          32026, "Blosc2");

  private HdfFilters() {}

  /** The chunk's values, which take so many bytes. Each bit of skipped leaves one filter out. */
  static byte[] undo(List<FilterInfo> filters, int skipped, byte[] stored, int size) {
    byte[] bytes = stored;
    // A checksum may have been added before the chunk was compressed.
    int room = size + 4 * filters.size();
    for (int k = filters.size() - 1; k >= 0; k--) {
      if ((skipped >> k & 1) == 0) {
        bytes = undo(filters.get(k), bytes, room);
      }
    }
    HdfIndex.intact(bytes.length == size);
    return bytes;
  }

  private static byte[] undo(FilterInfo filter, byte[] bytes, int room) {
    int[] settings = filter.getData();
    return switch (filter.getId()) {
      case 1 -> inflate(bytes, room);
      case 2 -> new ByteShuffleFilter().decode(bytes, settings);
      case 3 -> fletcher(bytes);
      case 32000 -> lzf(bytes, room);
      case 32004 -> new Lz4Filter().decode(bytes, settings);
      default ->
          throw Checks.refusal(
              "the dataset is packed with the filter %s, which is not read. Save it again with compression='gzip' and no other filter",
              UNREAD.getOrDefault(filter.getId(), "number " + filter.getId()));
    };
  }

  private static byte[] inflate(byte[] packed, int room) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] plain = new byte[room];
      int size = inflater.inflate(plain);
      HdfIndex.intact(inflater.finished());
      return Arrays.copyOf(plain, size);
    } catch (DataFormatException damage) {
      throw new IllegalArgumentException("the file is damaged: " + damage.getMessage(), damage);
    } finally {
      inflater.end();
    }
  }

  /** LZF alternates runs of plain bytes and references to bytes that came before. */
  private static byte[] lzf(byte[] packed, int room) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    ByteBuffer out = ByteBuffer.allocate(room);
    while (in.hasRemaining()) {
      int code = in.get() & 255;
      if (code < 32) {
        out.put(packed, in.position(), code + 1);
        HdfIndex.skip(in, code + 1);
      } else {
        int length = 2 + code / 32 + (code / 32 == 7 ? in.get() & 255 : 0);
        int back = 1 + code % 32 * 256 + (in.get() & 255);
        for (int k = 0; k < length; k++) {
          out.put(out.get(out.position() - back));
        }
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Checks and drops the last four bytes, which are two running sums of 16-bit words. */
  private static byte[] fletcher(byte[] bytes) {
    int size = bytes.length - 4;
    int sum = 0;
    int sumOfSums = 0;
    for (int k = 0; k < size; k += 2) {
      sum = (sum + (bytes[k] & 255) * 256 + (k + 1 < size ? bytes[k + 1] & 255 : 0)) % 65535;
      sumOfSums = (sumOfSums + sum) % 65535;
    }
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Checks.require(
        stored.getChar(size) % 65535 == sum && stored.getChar(size + 2) % 65535 == sumOfSums,
        "the file is damaged: a chunk does not match its checksum");
    return Arrays.copyOf(bytes, size);
  }
}
