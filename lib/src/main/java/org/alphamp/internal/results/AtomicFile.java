package org.alphamp.internal.results;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Replaces a file in one step, so that a crash leaves either the old content or the new. */
public final class AtomicFile {
  private AtomicFile() {}

  /** The file's one true name, through any links. Its folder is made if it is missing. */
  public static Path resolve(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    if (Files.exists(file)) {
      return file.toRealPath();
    }
    Path folder = file.toAbsolutePath().resolveSibling("");
    return (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
        .toRealPath()
        .resolve(file.getFileName());
  }

  /** A hidden file beside this one. */
  static Path companion(Path file, String suffix) {
    return file.resolveSibling("." + file.getFileName() + suffix);
  }

  public static void write(Path file, byte[] content) {
    try {
      Path target = resolve(file);
      Path draft = companion(target, ".part");
      // A stream, because a channel would close itself on an interrupt.
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(content);
        out.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e, e);
    }
  }
}
