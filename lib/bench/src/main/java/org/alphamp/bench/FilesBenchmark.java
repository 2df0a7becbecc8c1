package org.alphamp.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.alphamp.internal.Text;
import org.alphamp.io.DataFiles;
import org.alphamp.matrix.Matrices;

/** Reading takes time in proportion to the file's size. */
public final class FilesBenchmark {
  private static final int COLUMNS = 5000;

  private FilesBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Report.start();
    for (String kind : List.of(".csv", ".npy")) {
      Path large = Files.createTempFile("large", kind);
      Path small = Files.createTempFile("small", kind);
      try {
        write(large, 2000);
        write(small, 200);
        double ratio =
            Report.timeRatio(() -> DataFiles.matrix(large), () -> DataFiles.matrix(small));
        double seconds = Report.seconds(() -> DataFiles.matrix(large));
        Report.row(
            Text.format("2,000 × 5,000 %s, %d MB", kind, Files.size(large) >> 20),
            Text.format("%.2f s, %.1f times a tenth of it", seconds, ratio),
            "at most 15 times",
            ratio <= 15);
      } finally {
        Files.delete(large);
        Files.delete(small);
      }
    }
  }

  private static void write(Path file, int rows) throws IOException {
    double[] row = Matrices.gaussian(100, COLUMNS, 1).row(0);
    String header = "";
    byte[] bytes = new byte[8 * COLUMNS];
    if (file.toString().endsWith(".npy")) {
      String fields =
          Text.format("{'descr': '>f8', 'fortran_order': False, 'shape': (%d, %d)}", rows, COLUMNS);
      header = Text.format("\223NUMPY\1\0%c\0%-117s\n", 118, fields);
      ByteBuffer.wrap(bytes).asDoubleBuffer().put(row);
    } else {
      String line =
          Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n"));
      bytes = line.getBytes(StandardCharsets.US_ASCII);
    }
    try (var out = Files.newOutputStream(file)) {
      out.write(header.getBytes(StandardCharsets.ISO_8859_1));
      for (int r = 0; r < rows; r++) {
        out.write(bytes);
      }
    }
  }
}
