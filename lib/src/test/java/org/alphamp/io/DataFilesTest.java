package org.alphamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that NumPy, SciPy, pandas and Octave wrote; the scripts lie beside them. */
class DataFilesTest {
  private static final Path FIXTURES = Path.of("src/test/resources/io");
  private static final double[][] REAL = {{1.5, -2, 0}, {4, 0.25, -6}};
  @TempDir Path folder;

  static double[][] rows(MeasurementMatrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(r -> Arrays.stream(matrix.row(r)).map(x -> x + 0.0).toArray())
        .toArray(double[][]::new);
  }

  private static double[][] read(String name) {
    return rows(DataFiles.matrix(FIXTURES.resolve(name)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "real-c.npy",
        "real-fortran-big.npy",
        "real-half.npy",
        "real.npz",
        "real-numpy.txt",
        "real-scipy.mat",
        "real-array.mtx",
        "real-pandas.csv",
        "real-german.csv",
        "real-v6.mat",
        "real-sparse.mat",
        "real-octave.txt"
      })
  void realMatricesWhateverTheFileIsCalled(String name) throws IOException {
    assertThat(rows(DataFiles.matrix(Files.copy(FIXTURES.resolve(name), folder.resolve("data")))))
        .isEqualTo(REAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "complex.npy",
        "complex-numpy.txt",
        "complex.mtx",
        "complex-pandas.csv",
        "complex.mat",
        "complex-sparse.mat",
        "complex-octave.csv"
      })
  void complexMatrices(String name) {
    assertThat(read(name))
        .isEqualTo(
            rows(
                Matrices.complex(
                    new double[][] {{1.5, 4, -2, 0.25, 0, -6}, {4, 1.5, 0.25, -2, -6, 0}})));
  }

  @Test
  void matrixMarketSymmetries() {
    assertThat(read("symmetric.mtx")).isEqualTo(new double[][] {{0, 1, 2}, {1, 0, 3}, {2, 3, 0}});
    assertThat(read("skew.mtx")).isEqualTo(new double[][] {{0, 1, 2}, {-1, 0, 3}, {-2, -3, 0}});
    assertThat(read("pattern.mtx")).isEqualTo(new double[][] {{0, 1, 1}, {0, 0, 1}, {0, 0, 0}});
    assertThat(read("hermitian.mtx"))
        .isEqualTo(rows(Matrices.complex(new double[][] {{1, 0, 0, 2}, {0, -2, 3, 0}})));
  }

  @Test
  void variablesByNameOrByShape() {
    Path several = FIXTURES.resolve("several.mat");
    for (Path file : List.of(several, FIXTURES.resolve("sparse-logical.mat"))) {
      assertThat(rows(DataFiles.matrix(file, "mask")))
          .isEqualTo(new double[][] {{1, 0, 0}, {1, 1, 0}});
    }
    assertThatThrownBy(() -> DataFiles.matrix(several, "thinMask"))
        .hasMessageContaining("double(A)");
    assertThat(DataFiles.vector(several)).containsExactly(0, 255);
    assertThat(DataFiles.vector(FIXTURES.resolve("real.npz"))).containsExactly(REAL[0]);
    assertThatThrownBy(() -> DataFiles.matrix(several, "A"))
        .hasMessageContainingAll("'A'", "psi=2×3");
    assertThatThrownBy(() -> DataFiles.vector(several, "psi")).hasMessageContaining("2×3 matrix");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void integersToTheirLimits(int bytes) {
    Path file = FIXTURES.resolve("limits.npz");
    double half = Math.scalb(1.0, 8 * bytes - 1);
    assertThat(DataFiles.vector(file, "i" + bytes)).containsExactly(-half, half - 1);
    assertThat(DataFiles.vector(file, "u" + bytes)).containsExactly(0, 2 * half - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "pickled.npy, numpy.save",
    "nan.npy, 'row 2, column 1'",
    "several.mat, Name the variable",
    "no-index.csv, header(true)",
    "absent.csv, there is no file"
  })
  void refusals(String name, String cause) {
    assertThatThrownBy(() -> read(name)).hasMessageContainingAll(name, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"real-c.npy", "real.npz", "real-v6.mat", "complex.mat", "complex.mtx"})
  void aCutAtAnyByteIsRefused(String name) throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURES.resolve(name));
    for (int length = 0; length < whole.length; length++) {
      Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> DataFiles.matrix(cut), "%d bytes", length)
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
