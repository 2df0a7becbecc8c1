package org.alphamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.alphamp.matrix.MeasurementMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The files of write_hdf5.py give what h5py reads from them, or a refusal with its cause. */
class HdfTest {
  private static final Path KEPT = DataFilesTest.FIXTURES.resolve("hdf5");
  private static final Path GRID = Path.of(System.getProperty("hdf5.grid", KEPT.toString()));
  @TempDir Path folder;

  static Stream<Arguments> files() throws IOException {
    return Files.readAllLines(GRID.resolve("h5py.tsv")).stream()
        .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
  }

  private static double[][] read(String name) {
    return DataFilesTest.rows(DataFiles.matrix(KEPT.resolve(name + ".h5.gz")));
  }

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(KEPT.resolve(name + ".h5.gz")))) {
      return in.readAllBytes();
    }
  }

  /** Row by row, with the two parts of a complex entry side by side. */
  private static double[] entries(Path file, String name, String sides) {
    if (!sides.contains("x")) {
      return DataFiles.vector(file, name);
    }
    MeasurementMatrix matrix = DataFiles.matrix(file, name);
    int step = matrix.isComplex() ? 2 : 1;
    assertThat(matrix.rows() / step + "x" + matrix.columns() / step).isEqualTo(sides);
    double[][] rows = matrix.toArray();
    DoubleStream.Builder entries = DoubleStream.builder();
    for (int r = 0; r < rows.length; r += step) {
      for (int c = 0; c < rows[r].length; c += step) {
        for (int part = 0; part < step; part++) {
          entries.add(rows[r + part][c]);
        }
      }
    }
    return entries.build().toArray();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void agreesWithH5py(String file, String name, String sides, long crc, String cause) {
    if (!cause.equals("-")) {
      assertThatThrownBy(() -> entries(GRID.resolve(file), name, sides))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageMatching("(?i).*\\.gz: .*(" + cause + ").*")
          .hasMessageMatching("(?i).*\\bsave .*")
          .hasMessageNotContaining("damaged");
      return;
    }
    CRC32 sum = new CRC32();
    for (double entry : entries(GRID.resolve(file), name, sides)) {
      sum.update(ByteBuffer.allocate(8).putDouble(entry + 0.0).array());
    }
    assertThat(sum.getValue()).as("the CRC of the entries of %s", file).isEqualTo(crc);
  }

  @Test
  void growingColumnsStayInTheirPlaces() {
    assertThat(read("growing-columns")).isEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
  }

  @Test
  void anUnwrittenRowHasTheFillValue() {
    assertThat(read("unwritten-row")).isEqualTo(new double[][] {{1, 2, 3}, {7, 7, 7}});
  }

  @Test
  void aUserBlockIsPassedOver() {
    assertThat(read("user-block")).isEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
  }

  @Test
  void theNewestLayoutWithGzipIsRead() {
    assertThat(read("newest-layout-gzip")).isEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
  }

  @Test
  void bytesPutBeforeAFinishedFileAreNamedAsTheCause() throws IOException {
    byte[] plain = bytes("gaps-old");
    byte[] longer = ByteBuffer.allocate(512 + plain.length).put(512, plain).array();
    Path file = Files.write(folder.resolve("a.h5"), longer);
    assertThatThrownBy(() -> DataFiles.matrix(file)).hasMessageContaining("put before the HDF5");
  }

  @ParameterizedTest
  @CsvSource({"gaps-fixed,FADB", "gaps-growing,EAIB", "growing-pages,EASB", "deep-tree,BTIN"})
  void aDamagedIndexIsRefused(String name, String signature) throws IOException {
    byte[] bytes = bytes(name);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(signature) + 22] ^= 8;
    Path file = Files.write(folder.resolve("a.h5"), bytes);
    assertThatThrownBy(() -> DataFiles.matrix(file)).hasMessageContaining("do not fit together");
  }

  @Test
  void aValueThatBreaksItsChecksumIsRefused() throws IOException {
    byte[] bytes = bytes("filter-fletcher");
    ByteBuffer start = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(read("filter-fletcher")[0], 0, 2).forEach(start::putDouble);
    String sought = new String(start.array(), StandardCharsets.ISO_8859_1);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(sought) + 5] ^= 1;
    Path file = Files.write(folder.resolve("a.h5"), bytes);
    assertThatThrownBy(() -> DataFiles.matrix(file)).hasMessageContaining("match its checksum");
  }
}
