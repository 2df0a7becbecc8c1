package org.alphamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;

/** Unpacks within a limit, and tests checksums. */
final class Archive {
  private Archive() {}

  /** Copies a stream that is being unpacked, unless it outgrows the heap. */
  static void copy(InputStream in, OutputStream out) throws IOException {
    long limit = Runtime.getRuntime().maxMemory();
    byte[] block = new byte[1 << 16];
    long total = 0;
    for (int count = in.read(block); count >= 0; count = in.read(block)) {
      Interrupts.poll();
      total += count;
      if (total > limit) {
        throw Memory.tooLarge(
            Text.format(
                "unpacked, it is larger than the heap of %d MB. Raise that with -Xmx (for a notebook, in JJAVA_JVM_OPTS)",
                limit >> 20));
      }
      out.write(block, 0, count);
    }
  }

  /** Refuses a damaged member. */
  static void verify(ZipFile zip, ZipEntry entry) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      copy(in, OutputStream.nullOutputStream());
      Checks.require(
          in.getChecksum().getValue() == entry.getCrc(), "the archive is damaged: wrong checksum");
    }
  }
}
