package org.alphamp.io;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Reads one variable of a MATLAB file, v5 to v7, and leaves the others packed. */
final class MatReader {
  private static final int HEADER = 128;
  private static final int TAG = 8;

  private MatReader() {}

  static Grid read(Path file, Request request) throws IOException {
    long size = Files.size(file);
    Checks.require(size < Integer.MAX_VALUE, "a .mat file may have 2 GB at most");
    byte[] bytes = Memory.guard((double) size, () -> "the file", "", () -> new byte[(int) size]);
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      in.readFully(bytes);
    }
    requireWhole(bytes);
    Map<String, Shape> arrays = unpack(() -> shapes(bytes));
    String name = request.choose(arrays);
    Grid grid = Objects.requireNonNull(arrays.get(name)).allocate();
    Matrix matrix =
        unpack(
            () ->
                Mat5.newReader(Sources.wrap(bytes))
                    .setEntryFilter(entry -> entry.getName().equals(name))
                    .readMat()
                    .getMatrix(name));
    if (matrix instanceof Sparse sparse) {
      sparse.forEach(grid::add);
      return grid;
    }
    boolean unsigned = matrix.getType() == MatlabType.UInt64;
    for (int r = 0; r < matrix.getNumRows(); r++) {
      Interrupts.poll();
      for (int c = 0; c < matrix.getNumCols(); c++) {
        double real = matrix.getDouble(r, c);
        grid.add(
            r,
            c,
            unsigned && real < 0 ? real + 0x1p64 : real,
            matrix.isComplex() ? matrix.getImaginaryDouble(r, c) : 0);
      }
    }
    return grid;
  }

  /** Each variable starts with a tag that gives its length. */
  private static void requireWhole(byte[] bytes) {
    Checks.require(bytes.length >= HEADER, "the file is cut off in its header");
    ByteBuffer tags =
        ByteBuffer.wrap(bytes)
            .order(bytes[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long end = HEADER;
    while (end < bytes.length) {
      end +=
          TAG + (end + TAG > bytes.length ? 0 : Integer.toUnsignedLong(tags.getInt((int) end + 4)));
    }
    Checks.require(
        end == bytes.length,
        "the file is cut off: it claims %d bytes, but has %d",
        end,
        bytes.length);
  }

  private static Map<String, Shape> shapes(byte[] bytes) throws IOException {
    Map<String, Shape> arrays = new LinkedHashMap<>();
    Mat5.newReader(Sources.wrap(bytes))
        .setEntryFilter(
            entry -> {
              int[] sides = entry.getDimensions();
              boolean numeric = entry.getType().name().matches("Sparse|Double|Single|U?Int\\d+");
              if (numeric && sides.length == 2 && !entry.getName().isEmpty()) {
                arrays.put(entry.getName(), new Shape(sides[0], sides[1], entry.isComplex()));
              }
              return false;
            })
        .readMat();
    return arrays;
  }

  private static <T> T unpack(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception damage) {
      throw new IllegalArgumentException(
          "the .mat file is damaged, or holds a sparse logical from Octave (save double(A) instead): "
              + damage,
          damage);
    }
  }
}
