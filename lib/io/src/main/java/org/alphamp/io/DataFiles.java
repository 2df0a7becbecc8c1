package org.alphamp.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logging;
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
 *
 * <h2>Tables</h2>
 *
 * <p>A number may be written as {@code 1.5}, {@code 1,5}, {@code TRUE}, {@code 1+i}, {@code (1+2j)}
 * or {@code (1,2)}. Titles, comments, names, units and an instrument's settings may stand above the
 * numbers. A column of words is left out, and so is a last row that is named like "Total" and is
 * the sum of those above. If a table has two readings, the message gives the {@link TextFormat} for
 * each. Some things cannot be seen:
 *
 * <ul>
 *   <li>Column names, row numbers, totals without a name, and settings right above named values may
 *       look like data.
 *   <li>A first row 0,1,2 above rows of decimals is taken for a pandas header, and so is a word in
 *       place of a single column's first value.
 *   <li>Two tables of one width that only blank lines part look like one.
 *   <li>A row with every value missing looks empty, and a text cut off in its last number may look
 *       whole.
 * </ul>
 *
 * <h2>Workbooks</h2>
 *
 * <p>A hidden sheet is read only if it is named. A number is read as it is stored, whatever unit
 * its format shows, and a formula gives the value that was saved with it. A formula without one is
 * refused, and so is a date among the numbers.
 *
 * <h2>HDF5, and MATLAB v7.3</h2>
 *
 * <p>A dataset may be contiguous, compact or chunked, and filtered with gzip, shuffle, Fletcher-32,
 * LZF or LZ4. Entries that were never written have its fill value. Other filters, numbers of an
 * unusual width, the complex type of HDF5 2.0, datasets of over 2 GB, and virtual or external ones
 * are refused, with advice on how to save them instead. The other datasets of such a file are read
 * by name. Links are not followed.
 *
 * <p>A JLD2 file from Julia has the rows and columns that Julia shows. netCDF's scale_factor and
 * add_offset are applied, and a dataset with a missing value is refused. A pandas frame is read if
 * all its numbers have one type.
 *
 * <p>In Matrix Market, repeated entries add up.
 */
public final class DataFiles {
  static {
    Logging.allowNone();
  }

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
