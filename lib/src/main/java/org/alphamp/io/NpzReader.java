package org.alphamp.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.alphamp.internal.Checks;

/** Reads one array of a .npz file, which is a zip archive of .npy files. */
final class NpzReader {
  private NpzReader() {}

  static Grid read(Path file, Request request) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      Checks.require(
          zip.stream().allMatch(entry -> entry.getName().endsWith(".npy")),
          "this zip archive is no .npz file. Unpack it, or save a spreadsheet as CSV");
      Checks.require(
          zip.getEntry("format.npy") == null || zip.getEntry("shape.npy") == null,
          "this is a SciPy sparse matrix. Save it again with scipy.io.mmwrite");
      Map<String, Shape> arrays = new LinkedHashMap<>();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          NpyArray array = NpyArray.header(in);
          if (array.sides().size() <= 2 && !array.type().matches(".[SU].*")) {
            arrays.put(entry.getName().replaceFirst("\\.npy$", ""), array.shape());
          }
        }
      }
      ZipEntry entry = zip.getEntry(request.choose(arrays) + ".npy");
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        Grid grid = NpyArray.header(in).read(in, entry.getSize());
        Checks.require(
            in.getChecksum().getValue() == entry.getCrc(),
            "the archive is damaged: wrong checksum");
        return grid;
      }
    } catch (ZipException | EOFException damage) {
      throw new IllegalArgumentException(
          "the archive is cut off or damaged: " + damage.getMessage(), damage);
    }
  }
}
