package org.alphamp.io;

import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FillValueOldMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;

/** The values of one HDF5 dataset, with its last side changing fastest. */
final class HdfValues {
  /** IEEE 754: the bytes, then the place, bits and bias of the exponent, then the fraction's. */
  private static final Set<List<Integer>> IEEE =
      Set.of(
          List.of(2, 10, 5, 15, 0, 10),
          List.of(4, 23, 8, 127, 0, 23),
          List.of(8, 52, 11, 1023, 0, 52));

  /**
   * The setting by which a dataset's fill value is never used. Derived from the HDF5 specification.
   */
  private static final int NEVER = 1;

  /** What netCDF leaves in a real that was never written. Derived from its specification. */
  private static final double UNWRITTEN = 9.969209968386869e36;

  private final Dataset data;
  private final HdfBackingStorage file;
  private final ObjectHeader header;
  private final int size;
  private final ByteBuffer bytes;

  HdfValues(Dataset data) {
    this.data = data;
    file = data.getHdfFile().getHdfBackingStorage();
    header = ObjectHeader.readObjectHeader(file, data.getAddress());
    size = type(data).getSize();
    double chunk = data instanceof ChunkedDataset set ? product(set.getChunkDimensions()) : 0;
    bytes = Memory.guard(size * (data.getSize() + 4 * chunk), data::getPath, "", this::load);
  }

  /** The real parts for 0, and the imaginary parts for 1. */
  Numbers part(int part) {
    if (type(data) instanceof CompoundDataType pair) {
      var member = pair.getMembers().get(part);
      return numbers(member.getDataType(), member.getOffset());
    }
    return part == 1 ? Numbers.ZEROS : numbers(type(data), 0);
  }

  /** The real parts, less netCDF's packing (the CF conventions). A missing value is refused. */
  Numbers unpacked() {
    Numbers stored = part(0);
    double scale = attribute("scale_factor", 1);
    double offset = attribute("add_offset", 0);
    double fill = attribute("_FillValue", UNWRITTEN);
    double missing = attribute("missing_value", UNWRITTEN);
    return () -> {
      double value = stored.next();
      if (value == fill || value == missing) {
        throw Checks.refusal(
            "%s has a missing value, marked as %s. Leave it out", data.getPath(), value);
      }
      return scale * value + offset;
    };
  }

  private double attribute(String name, double usual) {
    Object held = data.getAttribute(name) == null ? "" : data.getAttribute(name).getData();
    Object first = held != null && held.getClass().isArray() ? Array.get(held, 0) : held;
    return first instanceof Number number ? number.doubleValue() : usual;
  }

  private Numbers numbers(DataType type, int offset) {
    if (type instanceof EnumDataType logical) {
      Numbers codes = numbers(logical.getBaseType(), offset);
      return () -> {
        String word = logical.getEnumMapping().get((int) codes.next());
        Checks.require(word != null, "the file is damaged: a value is neither true nor false");
        return "TRUE".equals(word) ? 1 : 0;
      };
    }
    int width = type.getSize();
    Checks.require(
        isUsual(type),
        "%s holds an unusual type of number, of %d bytes. Save it again as float64",
        data.getPath(),
        width);
    boolean signed = type instanceof FixedPoint whole && whole.isSigned();
    char kind = type instanceof FloatingPoint ? 'f' : signed ? 'i' : 'u';
    ByteOrder order =
        type instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN;
    ByteBuffer view = bytes.slice().order(order);
    int[] next = {0};
    return () -> Numbers.decode(view.position(size * next[0]++ + offset), kind, width);
  }

  private static boolean isUsual(DataType type) {
    if (type instanceof FloatingPoint real) {
      return IEEE.contains(
          List.of(
              real.getSize(),
              (int) real.getExponentLocation(),
              (int) real.getExponentSize(),
              real.getExponentBias(),
              (int) real.getMantissaLocation(),
              (int) real.getMantissaSize()));
    }
    boolean full =
        type instanceof FixedPoint whole
            ? whole.getBitPrecision() == 8 * type.getSize()
            : type instanceof Reference;
    return full && Set.of(1, 2, 4, 8).contains(type.getSize());
  }

  private static double product(int[] sides) {
    return Arrays.stream(sides).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private ByteBuffer load() {
    Checks.require(
        size * data.getSize() < Integer.MAX_VALUE - 8,
        "%s takes over 2 GB, which is more than is read from one dataset. Save it as .npy",
        data.getPath());
    if (!(data instanceof ChunkedDataset) && !data.isEmpty()) {
      return data instanceof ContiguousDataset whole
          ? file.map(whole.getDataAddress(), size * data.getSize())
          : ((DatasetBase) data).getDataBuffer();
    }
    byte[] all = new byte[(int) (size * data.getSize())];
    Optional<ByteBuffer> fill = fill();
    fill.ifPresent(
        value -> {
          for (int at = 0; at < all.length; at += size) {
            value.get(value.position(), all, at, size);
          }
        });
    long written = data instanceof ChunkedDataset chunked ? gather(chunked, all) : 0;
    if (written < data.getSize()) {
      Checks.require(
          written > 0 || fill.isPresent(),
          "no values were ever written to %s. Fill the unwritten dataset and save it again",
          data.getPath());
      Checks.require(
          header.getMessagesOfType(FillValueMessage.class).stream()
              .noneMatch(message -> message.getFillValueWriteTime() == NEVER),
          "parts of %s were never written, and it uses no fill value. Write them and save it again",
          data.getPath());
    }
    return ByteBuffer.wrap(all);
  }

  /** The value of entries that were never written, if the file sets one. Otherwise they are 0. */
  private Optional<ByteBuffer> fill() {
    return header.getMessagesOfType(FillValueMessage.class).stream()
        .filter(FillValueMessage::isFillValueDefined)
        .map(FillValueMessage::getFillValue)
        .findFirst()
        .or(
            () ->
                header.getMessagesOfType(FillValueOldMessage.class).stream()
                    .map(FillValueOldMessage::getFillValue)
                    .findFirst())
        .filter(ByteBuffer::hasRemaining);
  }

  /** Puts each chunk in its place, and counts the entries that they hold. */
  private long gather(ChunkedDataset chunked, byte[] all) {
    int[] sides = data.getDimensions();
    int[] chunk = chunked.getChunkDimensions();
    HdfIndex.intact(chunk.length == sides.length && Arrays.stream(chunk).allMatch(n -> n > 0));
    int chunkBytes = Math.toIntExact((long) (size * product(chunk)));
    List<FilterInfo> filters =
        header.getMessagesOfType(FilterPipelineMessage.class).stream()
            .flatMap(message -> message.getFilters().stream())
            .toList();
    boolean recent = header.hasMessageOfType(ChunkedDataLayoutMessageV4.class);
    boolean plainEdges = recent && !filters.isEmpty() && hasPlainEdges();
    BitSet seen = new BitSet();
    long[] written = {0};
    HdfIndex.Sink sink =
        (place, stored, skipped) -> {
          int[] used = new int[sides.length];
          int corner = 0;
          for (int d = 0; d < sides.length; d++) {
            HdfIndex.intact(place[d] >= 0);
            long first = Math.multiplyExact(place[d], chunk[d]);
            if (first >= sides[d]) {
              // Only an index without entries has chunks beyond the dataset's present shape.
              HdfIndex.intact(recent);
              return;
            }
            used[d] = (int) Math.min(chunk[d], sides[d] - first);
            corner = corner * sides[d] + (int) first;
          }
          HdfIndex.intact(!seen.get(corner));
          seen.set(corner);
          int mask = plainEdges && !Arrays.equals(used, chunk) ? -1 : skipped;
          byte[] packed = new byte[stored.remaining()];
          stored.get(packed);
          copy(HdfFilters.undo(filters, mask, packed, chunkBytes), chunk, used, all, sides, corner);
          written[0] += (long) product(used);
        };
    HdfIndex index = new HdfIndex(file, data.getMaxSize(), chunk, chunkBytes, sink);
    if (recent) {
      index.read(header.getMessageOfType(ChunkedDataLayoutMessageV4.class));
    } else {
      index.readOld(header.getMessageOfType(ChunkedDataLayoutMessage.class).getBTreeAddress(), 64);
    }
    return written[0];
  }

  /** Copies the used part of a chunk, row by row. */
  private void copy(byte[] from, int[] chunk, int[] used, byte[] to, int[] sides, int corner) {
    int last = sides.length - 1;
    int rows = (int) product(used) / used[last];
    for (int row = 0; row < rows; row++) {
      int source = 0;
      int target = corner;
      for (int d = last - 1, rest = row, inChunk = 1, inAll = 1; d >= 0; rest /= used[d], d--) {
        inChunk *= chunk[d + 1];
        inAll *= sides[d + 1];
        source += rest % used[d] * inChunk;
        target += rest % used[d] * inAll;
      }
      System.arraycopy(from, source * size, to, target * size, used[last] * size);
    }
  }

  /**
   * Whether chunks that reach over the edge skip the filters. jHDF drops this flag of the layout.
   */
  private boolean hasPlainEdges() {
    return message(data, 8).filter(layout -> (layout.get(2) & 1) == 1).isPresent();
  }

  /** The type of the values. jHDF misreads the address by which a dataset refers to a named one. */
  static DataType type(Dataset data) {
    HdfBackingStorage file = data.getHdfFile().getHdfBackingStorage();
    if (!typeAt(file, data.getAddress()).isMessageShared()) {
      return data.getDataType();
    }
    ByteBuffer shared = message(data, 3).orElseThrow();
    HdfIndex.skip(shared, shared.get(0) == 1 ? 8 : 2);
    return typeAt(file, HdfIndex.number(shared, file.getSizeOfOffsets())).getDataType();
  }

  private static DataTypeMessage typeAt(HdfBackingStorage file, long address) {
    return ObjectHeader.readObjectHeader(file, address).getMessageOfType(DataTypeMessage.class);
  }

  /** The body of a message, if it is among those that the dataset was made with. */
  private static Optional<ByteBuffer> message(Dataset data, int wanted) {
    HdfBackingStorage file = data.getHdfFile().getHdfBackingStorage();
    boolean old = file.readBufferFromAddress(data.getAddress(), 1).get() == 1;
    int flags = old ? 0 : file.readBufferFromAddress(data.getAddress() + 5, 1).get();
    long at = data.getAddress() + (old ? 8 : 6 + (flags & 32) / 2 + (flags & 16) / 4);
    int width = old ? 4 : 1 << (flags & 3);
    int length = (int) HdfIndex.number(file.readBufferFromAddress(at, width), width);
    ByteBuffer messages = file.readBufferFromAddress(at + (old ? 8 : width), length);
    while (messages.remaining() > 8) {
      long type = HdfIndex.number(messages, old ? 2 : 1);
      int body = (int) HdfIndex.number(messages, 2);
      HdfIndex.skip(messages, old ? 4 : 1 + (flags & 4) / 2);
      if (type == wanted) {
        return Optional.of(messages.slice().order(ByteOrder.LITTLE_ENDIAN));
      }
      HdfIndex.skip(messages, body);
    }
    return Optional.empty();
  }
}
