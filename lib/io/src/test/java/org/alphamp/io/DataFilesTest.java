package org.alphamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that NumPy, SciPy, pandas and Octave wrote; the scripts lie beside them. */
class DataFilesTest {
  static final Path FIXTURES = Path.of("src/test/resources/io");
  private static final double[][] REAL = {{1.5, -2, 0}, {4, 0.25, -6}};
  @TempDir Path folder;

  static double[][] rows(MeasurementMatrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(r -> Arrays.stream(matrix.row(r)).map(x -> x + 0.0).toArray())
        .toArray(double[][]::new);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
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
        "no-index.csv",
        "real-csr.npz",
        "real-csc.npz",
        "real-coo.npz",
        "real-bsr.npz",
        "real-dia.npz",
        "real.h5",
        "real-pandas.xlsx",
        "real-v6.mat",
        "real-sparse.mat",
        "real-octave.txt"
      })
  void realMatricesWhateverTheFileIsCalled(String name) throws IOException {
    assertThat(rows(DataFiles.matrix(Files.copy(FIXTURES.resolve(name), folder.resolve("data")))))
        .isEqualTo(REAL);
    Path packed =
        Files.write(folder.resolve("packed"), gzip(Files.readAllBytes(FIXTURES.resolve(name))));
    assertThat(rows(DataFiles.matrix(packed))).isEqualTo(REAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "complex.npy",
        "complex-numpy.txt",
        "complex.mtx",
        "complex-csr.npz",
        "complex.xlsx",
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

  @ParameterizedTest
  @ValueSource(strings = {"nested-v6.mat", "nested-v7.mat", "nested-v73.mat", "nested-octave.h5"})
  void everyKindOfVariable(String name) {
    Path file = FIXTURES.resolve(name);
    for (String real : List.of("data.inner.psi", "data.thin", "stack(:,:,2)", "padded")) {
      assertThat(rows(DataFiles.matrix(file, real))).as(real).isEqualTo(REAL);
    }
    for (String complex : List.of("data.both", "data.thinBoth")) {
      assertThat(rows(DataFiles.matrix(file, complex))).as(complex).isEqualTo(read("complex.npy"));
    }
    assertThat(rows(DataFiles.matrix(file, "data.thinMask")))
        .isEqualTo(new double[][] {{1, 0, 0}, {1, 1, 0}});
    assertThat(rows(DataFiles.matrix(file, "data.nothing"))).isEqualTo(new double[2][3]);
    assertThat(DataFiles.vector(file, "stack(2,:,2)")).containsExactly(REAL[1]);
    assertThatThrownBy(() -> DataFiles.matrix(file, "note")).hasMessageContaining("holds text");
    assertThatThrownBy(() -> DataFiles.matrix(file, "stack(:,:,3)")).hasMessageContaining("1 to 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested-v6.mat", "nested-v7.mat", "nested-v73.mat"})
  void cellsAndArraysOfStructs(String name) {
    assertThat(rows(DataFiles.matrix(FIXTURES.resolve(name), "cells{2}"))).isEqualTo(REAL);
    assertThat(rows(DataFiles.matrix(FIXTURES.resolve(name), "runs(2).psi"))).isEqualTo(REAL);
  }

  @Test
  void sparseFilesStaySparse() throws IOException {
    String text = "%%MatrixMarket matrix coordinate complex general\n500000 900000 1\n7 9 1 2\n";
    MeasurementMatrix matrix = DataFiles.matrix(Files.writeString(folder.resolve("wide"), text));
    assertThat(matrix.isComplex()).isTrue();
    assertThat(Arrays.copyOfRange(matrix.row(12), 15, 19)).containsExactly(0, 1, -2, 0);
  }

  @Test
  void variablesByNameOrByShape() {
    Path several = FIXTURES.resolve("several.mat");
    for (Path file : List.of(several, FIXTURES.resolve("sparse-logical.mat"))) {
      assertThat(rows(DataFiles.matrix(file, "mask")))
          .isEqualTo(new double[][] {{1, 0, 0}, {1, 1, 0}});
    }
    assertThat(rows(DataFiles.matrix(several, "thinMask")))
        .isEqualTo(new double[][] {{1, 0, 0}, {1, 1, 0}});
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
    "absent.csv, there is no file"
  })
  void refusals(String name, String cause) {
    assertThatThrownBy(() -> read(name)).hasMessageContainingAll(name, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"real-c.npy", "real.npz", "real-v6.mat", "complex.mat", "real-csr.npz"})
  void aCutAtAnyByteIsRefused(String name) throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURES.resolve(name));
    for (int length = 0; length < whole.length; length++) {
      Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> DataFiles.matrix(cut), "%d bytes", length)
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
