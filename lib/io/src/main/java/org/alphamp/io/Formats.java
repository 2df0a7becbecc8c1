package org.alphamp.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;

/** Knows a format by a file's first bytes, and hands the file to its reader. */
final class Formats {
  /** A tuned limit against a damaged file. */
  private static final int MOST_GZIPS = 3;

  /** The starts of files that are not read, and what to do about each. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\200[\2-\5]", "a Python pickle. Save the array again with numpy.save",
          "(..\0\0|\0\0..).{8}(\0\0\0[\0\1]|\1\0\0\0)([^\0]\0\0\0|\0\0\0[^\0])",
              "a .mat file of version 4. Save it again with save('data.mat', 'A', '-v7')",
          "\320\317\21\340", "an old .xls workbook, or one with a password. Save it as plain .xlsx",
          "BZh[1-9]1AY|\3757zXZ|\\(\265/\375|7z\274\257|Rar!\32|.{257}ustar[\0 ]",
              "packed, and not with gzip alone. Unpack it first",
          "RD[XA][23]\n|X\n\0\0\0", "R's own format. Save the matrix again with write.csv",
          "ARMA_[A-Z]{3}_(TXT|BIN)", "Armadillo's own format. Save it again with csv_ascii",
          "PAR1[\0-\37]|ARROW1\0", "a Parquet or Feather table. Save it again as CSV");

  private Formats() {}

  /** Reads a file that lay within so many layers of gzip. */
  static Grid read(Path file, Request request, int gzips) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(520), StandardCharsets.ISO_8859_1);
    }
    try {
      if (start.startsWith("\37\213")) {
        return unpack(file, request, gzips);
      }
      if (start.startsWith("MATLAB 7.3")
          || start.startsWith("\211HDF")
          || HdfReader.recognises(file)) {
        boolean reversed = start.matches("(?s)(MATLAB|HDF5-based Julia|Julia data).*");
        return guarded(
            "HDF5 file (such as a v7.3 .mat)", () -> HdfReader.read(file, reversed, request));
      }
      if (start.startsWith("MATLAB 5.0")
          || start.startsWith("\0\1IM", 124)
          || start.startsWith("\1\0MI", 124)) {
        return MatReader.read(file, request);
      }
      if (start.startsWith("PK\3\4")) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
          return zip.getEntry("xl/workbook.xml") == null
              ? NpzReader.read(zip, request)
              : guarded("workbook", () -> SheetReader.read(zip, file, request));
        }
      }
    } catch (ZipException | EOFException damage) {
      throw new IllegalArgumentException(
          "the file is cut off or damaged: "
              + Objects.toString(damage.getMessage(), "it ends early"),
          damage);
    }
    return start.startsWith(NpyArray.MAGIC) ? npy(file, request) : text(file, start, request);
  }

  /** Most readers move about in a file, so the content goes to a temporary one. */
  private static Grid unpack(Path file, Request request, int gzips) throws IOException {
    Checks.require(gzips < MOST_GZIPS, "it is packed over %d times. Unpack it first", MOST_GZIPS);
    Path plain = Files.createTempFile("alphamp", null);
    try {
      try (InputStream packed = Files.newInputStream(file);
          InputStream in = new GZIPInputStream(packed, 1 << 16);
          OutputStream out = Files.newOutputStream(plain)) {
        Archive.copy(in, out);
      }
      return read(plain, request, gzips + 1);
    } finally {
      if (!plain.toFile().delete()) {
        plain.toFile().deleteOnExit();
      }
    }
  }

  private static Grid npy(Path file, Request request) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      NpyArray array = NpyArray.header(in);
      long size = Files.size(file);
      Catalogue only = new Catalogue(false);
      only.add(
          "",
          Variable.numeric(array.sides(), array.complex(), false, s -> array.read(in, size, s)));
      return only.read(request);
    }
  }

  private static Grid text(Path file, String start, Request request) throws IOException {
    FOREIGN.forEach(
        (magic, what) ->
            Checks.require(!start.matches("(?s)(" + magic + ").*"), "this is %s", what));
    boolean market = MarketReader.recognises(file);
    Checks.require(
        request.variable() == null || (request.vector() && !market),
        "a text file names no variables: leave the name out");
    return market
        ? MarketReader.read(file)
        : TableReader.read(TextFile.read(file), request.variable(), request);
  }

  /** A library may fail in any way on a damaged file. Refusals that were made here pass. */
  private static Grid guarded(String format, Callable<Grid> reader) {
    try {
      return reader.call();
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (Exception | StackOverflowError | InternalError failure) {
      Interrupts.poll();
      if (failure instanceof IllegalArgumentException refusal
          && Arrays.stream(refusal.getStackTrace())
              .limit(1)
              .anyMatch(frame -> frame.getClassName().startsWith("org.alphamp."))) {
        throw refusal;
      }
      throw new IllegalArgumentException(
          "the " + format + " is cut off, damaged or of a kind that is not read: " + failure,
          failure);
    }
  }
}
