package org.alphamp.internal.results;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;

/** Reads a results file in whatever encoding, and with whatever line ends, an editor gave it. */
final class EditedText {
  /** Bytes in which the first words must stand. Tuned. */
  private static final int START = 4096;

  private EditedText() {}

  /** The lines that are not blank. A file that begins with other words is not read further. */
  static List<String> lines(Path file, String opening) throws IOException {
    Checks.require(!Files.exists(file) || Files.isRegularFile(file), "it is not a plain file");
    try (InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()))) {
      in.mark(START);
      byte[] start = in.readNBytes(START);
      in.reset();
      Charset charset =
          Stream.of(UTF_8, UTF_16LE, UTF_16BE)
              .filter(tried -> unmarked(new String(start, tried)).startsWith(opening))
              .findFirst()
              .orElseThrow(
                  () -> Checks.refusal("it is not a results file, or its start is damaged"));
      long size = Files.size(file);
      Checks.require(
          size < 1 << 30 && Memory.fits(10.0 * size), "its %d MB do not fit in memory", size >> 20);
      return unmarked(decode(in.readAllBytes(), charset))
          .lines()
          .filter(line -> !line.trim().isEmpty())
          .toList();
    }
  }

  private static String decode(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException savedAsAnsi) {
      return new String(bytes, charset.equals(UTF_8) ? Charset.forName("windows-1252") : charset);
    }
  }

  private static String unmarked(String text) {
    return text.replaceFirst("^[\\uFEFF\\s]+", "");
  }
}
