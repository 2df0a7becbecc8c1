package org.alphamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;

/** An array in NumPy's .npy format, versions 1 to 3, as its header describes it. */
record NpyArray(String type, boolean fortran, List<Long> sides, int headerBytes) {
  static final String MAGIC = "\223NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int BLOCK = 1 << 16;

  /** Reads up to the first entry. */
  static NpyArray header(InputStream in) throws IOException {
    String start = text(in, 8);
    Checks.require(
        start.startsWith(MAGIC) && start.charAt(6) <= 3,
        "this is not a .npy array of version 1 to 3");
    boolean first = start.charAt(6) == 1;
    int length = first ? take(in, 2).getChar() : take(in, 4).getInt();
    Checks.require(
        length > 0 && length <= LONGEST_HEADER,
        "the header claims %d bytes; the limit is %d",
        length,
        LONGEST_HEADER);
    String header = text(in, length);
    return new NpyArray(
        field(header, "descr", "'?(\\[|[^']+)"),
        field(header, "fortran_order", "(True|False)").equals("True"),
        Pattern.compile("\\d+")
            .matcher(field(header, "shape", "\\(([\\d, L]*)\\)"))
            .results()
            .map(side -> Long.valueOf(side.group()))
            .toList(),
        length + (first ? 10 : 12));
  }

  /** One dimension counts as a column. */
  Shape shape() {
    return new Shape(
        sides.isEmpty() ? 1 : sides.get(0),
        sides.size() < 2 ? 1 : sides.get(1),
        type.contains("c"));
  }

  /** Reads the entries that follow the header, in a file of so many bytes. */
  Grid read(InputStream in, long fileBytes) throws IOException {
    Checks.require(
        !type.contains("O"),
        "the array holds pickled objects. Save it again with numpy.save(path, numpy.asarray(a, dtype=float))");
    Checks.require(
        type.matches("[<>|](b1|[iu][1248]|f[248]|c8|c16)"),
        "the type '%s' is not a plain number of up to 64 bits. Save it again as float or complex",
        type);
    Checks.require(
        sides.size() <= 2, "the array has the shape %s, but may have only two dimensions", sides);
    Shape shape = shape();
    int size = Integer.parseInt(type.substring(2));
    double claimed = (double) size * shape.rows() * shape.columns();
    long held = fileBytes - headerBytes;
    Checks.require(
        claimed == held,
        "the header claims %s entries in %.0f bytes, but %d follow: %s",
        shape,
        claimed,
        held,
        claimed > held ? "the file is cut off" : "save one array to a file");
    Grid grid = shape.allocate();
    char kind = type.charAt(1);
    int part = shape.complex() ? size / 2 : size;
    int along = (int) (fortran ? shape.rows() : shape.columns());
    ByteBuffer block = ByteBuffer.allocate(0);
    for (long n = 0; n < held / size; n++) {
      if (!block.hasRemaining()) {
        Interrupts.poll();
        block = take(in, (int) Math.min(BLOCK, held - n * size));
        block.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      }
      int slow = (int) (n / along);
      int fast = (int) (n % along);
      double real = next(block, kind, part);
      grid.add(
          fortran ? fast : slow,
          fortran ? slow : fast,
          real,
          shape.complex() ? next(block, kind, part) : 0);
    }
    return grid;
  }

  private static double next(ByteBuffer block, char kind, int size) {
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

  private static String field(String header, String key, String value) {
    Matcher field = Pattern.compile("'" + key + "': *" + value).matcher(header);
    Checks.require(field.find(), "the header is damaged: it gives no %s", key);
    return field.group(1);
  }

  private static String text(InputStream in, int count) throws IOException {
    return StandardCharsets.ISO_8859_1.decode(take(in, count)).toString();
  }

  private static ByteBuffer take(InputStream in, int count) throws IOException {
    byte[] bytes = new byte[count];
    Checks.require(in.readNBytes(bytes, 0, count) == count, "the file is cut off");
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
