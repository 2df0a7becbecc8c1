package org.alphamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.io.MatStream.Element;

/**
 * Reads one variable of a MATLAB file, v5 to v7, and leaves the others packed. It follows
 * MathWorks' "MAT-File Format", and allows for the ways in which MATLAB's and Octave's sparse
 * matrices depart from it.
 */
final class MatReader {
  // All are derived from the specification of MAT-files: the header's bytes, classes and flags.
  private static final int HEADER = 128;
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int SPARSE = 5;
  private static final int UINT64 = 15;
  private static final int OPAQUE = 17;
  private static final int LOGICAL = 1 << 9;
  private static final int COMPLEX = 1 << 11;

  private final Catalogue catalogue = new Catalogue(true);
  private final Path file;
  private final ByteOrder order;

  /** An array's flags, the offset of its variable, and where its values lie within that. */
  private record Place(int flags, long offset, long values, long end) {}

  private MatReader(Path file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  static Grid read(Path file, Request request) throws IOException {
    long size = Files.size(file);
    try (InputStream in = Files.newInputStream(file)) {
      boolean little = Numbers.take(in, HEADER).get(HEADER - 1) == 'M';
      MatReader reader =
          new MatReader(file, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      for (long offset = HEADER; offset < size; ) {
        ByteBuffer tag = Numbers.take(in, MatStream.TAG).order(reader.order);
        long bytes = Integer.toUnsignedLong(tag.getInt(4));
        long end = offset + MatStream.TAG + bytes;
        Checks.require(
            end <= size, "the file is cut off: it claims %d bytes, but has %d", end, size);
        try (MatStream stream = new MatStream(file, offset, reader.order)) {
          reader.list(stream, offset, "", 0);
        }
        in.skipNBytes(bytes);
        offset = end;
      }
      return reader.catalogue.read(request);
    }
  }

  /** Lists the next array, or those within it. Only one at depth 0 carries its own name. */
  private void list(MatStream in, long offset, String path, int depth) throws IOException {
    catalogue.visit(depth);
    long end = in.enter();
    if (in.position() == end) {
      return;
    }
    int flags = (int) (long) in.numbers(in.element()).next();
    int type = flags & 0xFF;
    int[] sides = type == OPAQUE ? new int[0] : in.places(in.element());
    String own = in.text();
    String name = depth == 0 ? own : path;
    double count = Arrays.stream(sides).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (name.isEmpty()) {
      return; // MATLAB's private data on objects
    } else if (type == CELL) {
      for (int n = 1; n <= count; n++) {
        list(in, offset, name + "{" + n + "}", depth + 1);
      }
    } else if (type == STRUCT) {
      List<String> fields = fields(in);
      for (int n = 1; n <= count && !fields.isEmpty(); n++) {
        for (String field : fields) {
          list(in, offset, name + (count > 1 ? "(" + n + ")." : ".") + field, depth + 1);
        }
      }
    } else if (type >= SPARSE && type <= UINT64) {
      MatStream.requireSound(sides.length >= 2 && sides.length <= 64);
      Place place = new Place(flags, offset, in.position(), end);
      List<Long> shape = Arrays.stream(sides).asLongStream().boxed().toList();
      boolean complex = (flags & COMPLEX) != 0;
      catalogue.add(name, Variable.numeric(shape, complex, depth > 0, s -> load(place, count, s)));
    } else {
      catalogue.add(name, Variable.other(type == CHAR ? Variable.TEXT : "an object", depth > 0));
    }
    in.seek(end);
  }

  private static List<String> fields(MatStream in) throws IOException {
    int width = (int) in.numbers(in.element()).next();
    String names = in.text();
    return IntStream.range(0, width > 0 ? names.length() / width : 0)
        .mapToObj(n -> names.substring(n * width, (n + 1) * width).replaceFirst("(?s)\0.*", ""))
        .toList();
  }

  private Grid load(Place place, double count, Slice slice) throws IOException {
    try (MatStream in = new MatStream(file, place.offset(), order)) {
      long end = in.enter();
      in.seek(place.values());
      Element first = in.element();
      boolean logical = (place.flags() & LOGICAL) != 0;
      // Octave labels a sparse logical as dense, but an index follows.
      boolean sparse =
          (place.flags() & 0xFF) == SPARSE
              || (logical && first.type() == MatStream.INT32 && in.position() < place.end());
      Grid grid = sparse ? sparse(in, first, logical, slice) : dense(in, first, count, slice);
      MatStream.requireSound(in.position() == place.end());
      in.finish(end);
      return grid;
    }
  }

  /** All the real parts come first, and then any imaginary ones. */
  private static Grid dense(MatStream in, Element real, double count, Slice slice)
      throws IOException {
    MatStream.requireSound(real.count() == count);
    Grid grid = slice.fill(slice.shape().dense(), true, in.numbers(real), Numbers.ZEROS);
    return grid.shape.complex()
        ? slice.fill(grid, true, Numbers.ZEROS, in.numbers(in.element()))
        : grid;
  }

  private static Grid sparse(MatStream in, Element index, boolean logical, Slice slice)
      throws IOException {
    Shape shape = slice.whole();
    int[] rows = in.places(index);
    int[] starts = in.places(in.element());
    int count = Compressed.count(starts, shape.columns(), rows.length);
    Element real = in.element();
    // MATLAB labels the single bytes of a sparse logical as doubles.
    if (logical
        && real.type() == MatStream.DOUBLE
        && (real.bytes() < 8L * count || real.bytes() == rows.length)) {
      real = new Element(MatStream.UINT8, real.bytes(), real.data());
    }
    Grid grid = shape.sparse((long) count * shape.parts());
    Compressed.fill(grid, true, starts, rows, in.numbers(real), Numbers.ZEROS);
    return shape.complex()
        ? Compressed.fill(grid, true, starts, rows, Numbers.ZEROS, in.numbers(in.element()))
        : grid;
  }
}
