package org.alphamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.alphamp.matrix.MeasurementMatrix;

/** Files that are cut or corrupted give right values or a refusal, within the tests' heap. */
class DamageTest {
  /** Every value in these is under a checksum. */
  private static final List<String> CHECKED =
      List.of(
          "real.npz",
          "real-coo.npz",
          "real-bsr.npz",
          "real-dia.npz",
          "complex-csr.npz",
          "complex.mat",
          "complex-sparse.mat",
          "real-pandas.xlsx",
          "saved/packed.mtx.gz");

  /** In these a changed digit is just another number, but a cut shows. */
  private static final List<String> BINARY =
      List.of(
          "real-c.npy",
          "real-v6.mat",
          "sparse-logical.mat",
          "saved/struct.mat",
          "saved/v73.mat",
          "real.h5");

  private static final List<String> TEXT =
      List.of("complex.mtx", "real-pandas.csv", "real-german.csv");

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(DataFilesTest.FIXTURES.resolve(name));
  }

  private static byte[] corrupted(String name, int place, int change) throws IOException {
    byte[] bytes = bytes(name);
    bytes[Math.floorMod(place, bytes.length)] ^= (byte) change;
    return bytes;
  }

  /** Empty after a refusal, which must name the file and not come from a heap that ran out. */
  private static Optional<MeasurementMatrix> read(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("damaged", null), bytes);
    try {
      return Optional.of(DataFiles.matrix(file));
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageStartingWith(file + ": ");
      return Optional.empty();
    } finally {
      Files.delete(file);
    }
  }

  private static void assertRightOrRefused(String name, byte[] damaged) throws IOException {
    double[][] right = DataFilesTest.rows(read(bytes(name)).orElseThrow());
    read(damaged)
        .ifPresent(matrix -> assertThat(DataFilesTest.rows(matrix)).as(name).isEqualTo(right));
  }

  @Property(tries = 40, seed = "1")
  void aCutGivesNoWrongValue(@ForAll @IntRange(max = 1 << 20) int place) throws IOException {
    for (String name : Stream.concat(CHECKED.stream(), BINARY.stream()).toList()) {
      assertRightOrRefused(name, Arrays.copyOf(bytes(name), place % bytes(name).length));
    }
  }

  @Property(tries = 60, seed = "2")
  void aChecksumLetsNoWrongValuePass(
      @ForAll int place, @ForAll @IntRange(min = 1, max = 255) int change) throws IOException {
    for (String name : CHECKED) {
      assertRightOrRefused(name, corrupted(name, place, change));
    }
  }

  @Property(tries = 60, seed = "3")
  void otherDamageGivesFiniteValuesOrARefusal(
      @ForAll int place, @ForAll @IntRange(min = 1, max = 255) int change) throws IOException {
    for (String name : Stream.concat(BINARY.stream(), TEXT.stream()).toList()) {
      read(corrupted(name, place, change))
          .ifPresent(matrix -> assertThat(Arrays.stream(matrix.row(0))).allMatch(Double::isFinite));
    }
  }

  @Example
  void unpackingStopsAtTheSizeOfTheHeap() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] bytes, int from, int count) {
            return count;
          }
        };
    assertThatThrownBy(() -> Archive.copy(endless, OutputStream.nullOutputStream()))
        .hasMessageContaining("-Xmx");
  }
}
