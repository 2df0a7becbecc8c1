package org.alphamp.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.alphamp.internal.Interrupts;
import org.alphamp.matrix.MeasurementMatrix;

/**
 * Reads a matrix or a vector, real or complex, from delimited text, Excel .xlsx, MATLAB .mat (v5 to
 * v7.3), HDF5, NumPy .npy and .npz, or Matrix Market, each also packed with gzip. The content
 * decides the format, not the file's name. A sparse matrix stays sparse.
 *
 * <p>A name is that of a variable or a sheet, or for a vector that of a column in a table. It may
 * lead into a struct, as in {@code "data.H"}, and end in a slice: {@code "H(:,:,1)"} counts from 1,
 * and {@code "H[0,:,:]"} from 0.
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

  /** The matrix of that name. */
  public static MeasurementMatrix matrix(Path file, String variable) {
    return read(file, new Request(false, variable, TextFormat.detect()), Grid::matrix);
  }

  /** The matrix in a text file that could be read in more than one way. */
  public static MeasurementMatrix matrix(Path file, TextFormat format) {
    return read(file, new Request(false, null, format), Grid::matrix);
  }

  /** The matrix on a named sheet that could be read in more than one way. */
  public static MeasurementMatrix matrix(Path file, String sheet, TextFormat format) {
    return read(file, new Request(false, sheet, format), Grid::matrix);
  }

  /** The file's only vector, a row or a column. A complex one comes as re, im, re, im, …. */
  public static double[] vector(Path file) {
    return vector(file, TextFormat.detect());
  }

  /** The vector of that name: a variable, a sheet, or else a column of a text file or workbook. */
  public static double[] vector(Path file, String variable) {
    return read(file, new Request(true, variable, TextFormat.detect()), Grid::vector);
  }

  /** The vector in a text file that could be read in more than one way. */
  public static double[] vector(Path file, TextFormat format) {
    return read(file, new Request(true, null, format), Grid::vector);
  }

  /** The vector on a named sheet that could be read in more than one way. */
  public static double[] vector(Path file, String sheet, TextFormat format) {
    return read(file, new Request(true, sheet, format), Grid::vector);
  }

  private static <T> T read(Path file, Request request, Function<Grid, T> result) {
    try {
      return result.apply(Formats.read(file, request, 0));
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
}
