package org.alphamp.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Replaces a file in one step, so that a crash leaves either the old content or the new. */
public final class AtomicFile {
  // Both are derived from the limits of Linux.
  private static final int LONGEST_NAME = 255; // in bytes, on the usual file systems
  private static final int MOST_LINKS = 40;

  private AtomicFile() {}

  /** The file's one true name, through any links. Its folder is made if it is missing. */
  public static Path resolve(Path given) throws IOException {
    Path file = given.toAbsolutePath();
    if (Files.exists(file)) {
      if (!Files.isRegularFile(file)) {
        throw new IOException(
            Files.isDirectory(file) ? "it is a folder" : "it is not a plain file");
      }
      return file.toRealPath();
    }
    for (int links = 0; Files.isSymbolicLink(file); links++) { // to a file that is yet to be made
      if (links == MOST_LINKS) {
        throw new IOException("its links lead round in a circle");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    Path folder = file.resolveSibling("");
    return (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
        .toRealPath()
        .resolve(file.getFileName());
  }

  /** A hidden file beside this one. A name with no room for more gives way to a hash of it. */
  static Path companion(Path file, String suffix) {
    String name = "." + file.getFileName() + suffix;
    byte[] bytes = name.getBytes(UTF_8);
    return file.resolveSibling(
        bytes.length <= LONGEST_NAME ? name : "." + UUID.nameUUIDFromBytes(bytes) + suffix);
  }

  /** Whether the file exists and must not be replaced. That holds for the superuser too. */
  static boolean isReadOnly(Path file) throws IOException {
    if (!Files.exists(file)) {
      return false;
    }
    PosixFileAttributeView view = posix(file);
    return !Files.isWritable(file)
        || (view != null
            && !PosixFilePermissions.toString(view.readAttributes().permissions()).contains("w"));
  }

  /** The file keeps its permissions, and its owner and group where the system allows that. */
  public static void write(Path file, byte[] content) {
    try {
      Path target = resolve(file);
      if (isReadOnly(target)) {
        throw new IOException("it is read-only");
      }
      Path draft = Files.createFile(companion(target, "." + UUID.randomUUID() + ".part"));
      try {
        // A stream, because a channel would close itself on an interrupt.
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
          copyAccess(target, draft);
          out.write(content);
          out.getFD().sync();
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e, e);
    }
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = posix(to);
    if (view == null || !Files.exists(from)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    if (!view.readAttributes().permissions().equals(old.permissions())) {
      view.setPermissions(old.permissions());
    }
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notOursToGive) {
      // Only the superuser may give a file away.
    }
  }

  private static @Nullable PosixFileAttributeView posix(Path file) {
    return Files.getFileAttributeView(file, PosixFileAttributeView.class);
  }
}
