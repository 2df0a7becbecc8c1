package org.alphamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;

/** An array in NumPy's .npy format, versions 1 to 3, as its header describes it. */
record NpyArray(String type, boolean fortran, List<Long> sides, int headerBytes) {
  static final String MAGIC = "\223NUMPY";

  /** A tuned limit against a damaged file. */
  private static final int LONGEST_HEADER = 1 << 16;

  /** Reads up to the first entry. */
  static NpyArray header(InputStream in) throws IOException {
    String start = Numbers.text(in, 8);
    Checks.require(
        start.startsWith(MAGIC) && start.charAt(6) <= 3,
        "this is not a .npy array of version 1 to 3");
    boolean first = start.charAt(6) == 1;
    int length = first ? Numbers.take(in, 2).getChar() : Numbers.take(in, 4).getInt();
    Checks.require(
        length > 0 && length <= LONGEST_HEADER,
        "the header claims %d bytes; the limit is %d",
        length,
        LONGEST_HEADER);
    String header = Numbers.text(in, length).replace('"', '\'');
    return new NpyArray(
        field(header, "descr", "'?(\\[|[^']+)"),
        field(header, "fortran_order", "(True|False)").equals("True"),
        Pattern.compile("\\d+")
            .matcher(field(header, "shape", "\\(([\\d, L]*)\\)"))
            .results()
            .map(side -> (long) Double.parseDouble(side.group()))
            .toList(),
        length + (first ? 10 : 12));
  }

  boolean complex() {
    return type.contains("c");
  }

  boolean isText() {
    return type.matches(".[SU].*");
  }

  long count() {
    return (long) sides.stream().mapToDouble(side -> side).reduce(1, (a, b) -> a * b);
  }

  /** The numbers that follow the header, in a file of so many bytes. A complex entry gives two. */
  Numbers numbers(InputStream in, long fileBytes) {
    Checks.require(
        !type.contains("O"),
        "the array holds pickled objects. Save it again with numpy.save(path, numpy.asarray(a, dtype=float)), or a sparse matrix with scipy.sparse.save_npz");
    Checks.require(
        type.matches("[<>|=](b1|[iu][1248]|f[248]|c8|c16)"),
        "the type '%s' is not a plain number of up to 64 bits. Save it again as float or complex",
        type);
    int size = Integer.parseInt(type.substring(2));
    double claimed = (double) size * count();
    long held = fileBytes - headerBytes;
    Checks.require(
        claimed == held,
        "the header claims the shape %s in %.0f bytes, but %d follow: %s",
        sides,
        claimed,
        held,
        claimed > held ? "the file is cut off" : "save one array to a file");
    ByteOrder order = type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return Numbers.of(in, held, type.charAt(1), complex() ? size / 2 : size, order);
  }

  /** Reads the entries that follow the header. */
  Grid read(InputStream in, long fileBytes, Slice slice) throws IOException {
    Numbers numbers = numbers(in, fileBytes);
    return slice.fill(slice.shape().dense(), fortran, numbers, complex() ? numbers : Numbers.ZEROS);
  }

  private static String field(String header, String key, String value) {
    Matcher field = Pattern.compile("'" + key + "' *: *" + value).matcher(header);
    Checks.require(field.find(), "the header is damaged: it gives no %s", key);
    return field.group(1);
  }
}
