package org.alphamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Reads a matrix or a vector, real or complex, from delimited text, MATLAB .mat (v5 to v7), NumPy
 * .npy and .npz, or Matrix Market. The content decides the format, not the file's name.
 *
 * <p>A file that is damaged, ambiguous or too large for the heap gets an {@link
 * IllegalArgumentException} that names the place and the cause; one that cannot be opened gets an
 * {@link UncheckedIOException}.
 */
public final class DataFiles {
  private DataFiles() {}

  /** The file's only matrix. A complex R×W matrix comes in its real form, 2R×2W. */
  public static MeasurementMatrix matrix(Path file) {
    return matrix(file, TextFormat.detect());
  }

  /** The matrix of that name in a .mat or .npz file. */
  public static MeasurementMatrix matrix(Path file, String variable) {
    return read(file, new Request(false, variable, TextFormat.detect()), Grid::matrix);
  }

  /** The matrix in a text file that could be read in more than one way. */
  public static MeasurementMatrix matrix(Path file, TextFormat format) {
    return read(file, new Request(false, null, format), Grid::matrix);
  }

  /** The file's only vector, a row or a column. A complex one comes as re, im, re, im, …. */
  public static double[] vector(Path file) {
    return vector(file, TextFormat.detect());
  }

  /** The vector of that name in a .mat or .npz file. */
  public static double[] vector(Path file, String variable) {
    return read(file, new Request(true, variable, TextFormat.detect()), Grid::vector);
  }

  /** The vector in a text file that could be read in more than one way. */
  public static double[] vector(Path file, TextFormat format) {
    return read(file, new Request(true, null, format), Grid::vector);
  }

  private static <T> T read(Path file, Request request, Function<Grid, T> result) {
    try {
      return result.apply(grid(file, request));
    } catch (IllegalArgumentException refusal) {
      throw new IllegalArgumentException(file + ": " + refusal.getMessage(), refusal);
    } catch (NoSuchFileException missing) {
      throw new UncheckedIOException("there is no file " + file.toAbsolutePath(), missing);
    } catch (IOException failure) {
      Interrupts.poll();
      throw new UncheckedIOException(file + " cannot be read: " + failure, failure);
    } catch (OutOfMemoryError full) {
      throw new IllegalArgumentException(
          file
              + " does not fit in the heap. Raise it with -Xmx (for a notebook, in JJAVA_JVM_OPTS)",
          full);
    }
  }

  private static Grid grid(Path file, Request request) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(128), StandardCharsets.ISO_8859_1);
    }
    Checks.require(
        !start.startsWith("MATLAB 7.3") && !start.startsWith("\211HDF"),
        "this is HDF5, as in a v7.3 .mat. Save it again with save('data.mat', 'A', '-v7')");
    Checks.require(
        !start.matches("(?s)\200[\2-\5].*"),
        "this is a Python pickle. Save the array again with numpy.save");
    Checks.require(!start.startsWith("\37\213"), "this is compressed with gzip. Unpack it first");
    if (start.startsWith("MATLAB 5.0") || start.endsWith("\0\1IM") || start.endsWith("\1\0MI")) {
      return MatReader.read(file, request);
    }
    if (start.startsWith("PK\3\4")) {
      return NpzReader.read(file, request);
    }
    Checks.require(
        request.variable() == null,
        "only .mat and .npz files name their variables: leave the name out");
    if (start.startsWith(NpyArray.MAGIC)) {
      try (InputStream in = Files.newInputStream(file)) {
        return NpyArray.header(in).read(in, Files.size(file));
      }
    }
    TextFile text = TextFile.read(file);
    return MarketReader.recognises(text)
        ? MarketReader.read(text)
        : TableReader.read(text, request);
  }
}
