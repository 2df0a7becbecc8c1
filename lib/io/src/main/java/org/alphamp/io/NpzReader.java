package org.alphamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.alphamp.internal.Checks;

/** Reads a .npz file: a zip archive of .npy arrays, which may be the parts of a SciPy matrix. */
final class NpzReader {
  private final ZipFile zip;
  private final Map<String, NpyArray> arrays = new LinkedHashMap<>();

  private NpzReader(ZipFile zip) {
    this.zip = zip;
  }

  static Grid read(ZipFile zip, Request request) throws IOException {
    NpzReader reader = new NpzReader(zip);
    for (ZipEntry entry : Collections.list(zip.entries())) {
      Checks.require(
          entry.getName().endsWith(".npy"),
          "this zip archive is no .npz or .xlsx file. Unpack it, or save a spreadsheet as .xlsx");
      try (InputStream in = zip.getInputStream(entry)) {
        reader.arrays.put(entry.getName().replaceFirst("\\.npy$", ""), NpyArray.header(in));
      }
    }
    return reader.catalogue(request.variable() != null).read(request);
  }

  private Catalogue catalogue(boolean named) throws IOException {
    Catalogue catalogue = new Catalogue(false);
    boolean parts =
        Stream.of("data", "shape", "indptr", "offsets", "row", "coords")
                .filter(arrays::containsKey)
                .count()
            > 1;
    String format = arrays.containsKey("format") && array("format").isText() ? format() : "";
    if (format.matches("csr|csc|coo|bsr|dia") && parts) {
      List<Long> sides = Arrays.stream(places("shape")).asLongStream().boxed().toList();
      Checks.require(
          sides.size() == 2 || (sides.size() == 1 && format.matches("csr|coo")),
          "the sparse array has the shape %s. Save one matrix of it",
          sides);
      boolean complex = array("data").complex();
      catalogue.add("", Variable.numeric(sides, complex, false, s -> sparse(format, sides, s)));
      return catalogue;
    }
    Checks.require(
        named
            || !arrays.keySet().containsAll(List.of("data", "shape"))
            || Stream.of("indptr", "offsets").noneMatch(arrays::containsKey),
        "the file holds the parts of a sparse matrix, but not its format. Save it with scipy.sparse.save_npz");
    arrays.forEach(
        (name, array) ->
            catalogue.add(
                name,
                array.isText()
                    ? Variable.other(Variable.TEXT, false)
                    : Variable.numeric(
                        array.sides(),
                        array.complex(),
                        false,
                        slice -> array.read(open(name), entry(name).getSize(), slice))));
    return catalogue;
  }

  private String format() throws IOException {
    return new String(open("format").readNBytes(64), StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  private Grid sparse(String format, List<Long> sides, Slice slice) throws IOException {
    Shape shape = slice.whole();
    Numbers real = numbers("data");
    Numbers imaginary = shape.complex() ? real : Numbers.ZEROS;
    long count = array("data").count();
    Grid grid = shape.sparse(count);
    if (!format.startsWith("cs")) {
      Places places =
          format.equals("coo") ? listed(count) : format.equals("dia") ? diagonals() : blocks(shape);
      Checks.require(
          !array("data").fortran(),
          "save this matrix again with scipy.sparse.save_npz(path, a.tocsr())");
      for (int k = 0; k < count; k++) {
        int r = places.row().applyAsInt(k);
        int c = places.column().applyAsInt(k);
        double re = real.next();
        double im = imaginary.next();
        // Diagonals are padded to equal lengths.
        if (!format.equals("dia") || (r >= 0 && r < shape.rows() && c < shape.columns())) {
          grid.add(r, c, re, im);
        }
      }
      return grid;
    }
    boolean byColumn = format.equals("csc") || sides.size() == 1;
    int[] starts = places("indptr");
    int[] places = places("indices");
    Compressed.count(
        starts, byColumn ? shape.columns() : shape.rows(), Math.min(count, places.length));
    return Compressed.fill(grid, byColumn, starts, places, real, imaginary);
  }

  /** The row and the column of each stored value. */
  private record Places(IntUnaryOperator row, IntUnaryOperator column) {}

  private Places listed(long count) throws IOException {
    boolean vector = arrays.containsKey("coords");
    int[] rows = places(vector ? "coords" : "row");
    int[] columns = vector ? new int[rows.length] : places("col");
    requireFit(rows.length == count && columns.length == count);
    return new Places(k -> rows[k], k -> columns[k]);
  }

  private Places diagonals() throws IOException {
    List<Long> sides = array("data").sides();
    requireFit(sides.size() == 2 && sides.get(0) == array("offsets").count());
    Numbers stored = numbers("offsets");
    int[] offsets = new int[sides.get(0).intValue()];
    for (int d = 0; d < offsets.length; d++) {
      offsets[d] = (int) stored.next();
    }
    int length = sides.get(1).intValue();
    return new Places(k -> k % length - offsets[k / length], k -> k % length);
  }

  private Places blocks(Shape shape) throws IOException {
    List<Long> sides = array("data").sides();
    int[] starts = places("indptr");
    int[] across = places("indices");
    requireFit(sides.size() == 3 && sides.get(0) == across.length && sides.get(1) > 0);
    int high = sides.get(1).intValue();
    int wide = sides.get(2).intValue();
    requireFit(Compressed.count(starts, shape.rows() / high, across.length) == across.length);
    int[] down = new int[across.length];
    for (int line = 0; line + 1 < starts.length; line++) {
      Arrays.fill(down, starts[line], starts[line + 1], line);
    }
    return new Places(
        k -> down[k / wide / high] * high + k / wide % high,
        k -> across[k / wide / high] * wide + k % wide);
  }

  private static void requireFit(boolean condition) {
    Checks.require(condition, "the sparse matrix is damaged: it has not one place for each value");
  }

  private int[] places(String name) throws IOException {
    return numbers(name).places(array(name).count());
  }

  private Numbers numbers(String name) throws IOException {
    return array(name).numbers(open(name), entry(name).getSize());
  }

  private NpyArray array(String name) {
    NpyArray array = arrays.get(name);
    if (array == null) {
      throw new IllegalArgumentException("the sparse matrix is damaged: it has no " + name);
    }
    return array;
  }

  private ZipEntry entry(String name) {
    return zip.getEntry(name + ".npy");
  }

  /** The bytes after an array's header. The stream is closed with the archive. */
  private InputStream open(String name) throws IOException {
    Archive.verify(zip, entry(name));
    InputStream in = zip.getInputStream(entry(name));
    in.skipNBytes(array(name).headerBytes());
    return in;
  }
}
