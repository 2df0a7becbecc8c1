package org.alphamp.internal.results;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to write a file. It is a system lock, so it ends with the process however that
 * dies. The lock is on a companion, because each save replaces the file itself.
 */
public final class FileClaim implements AutoCloseable {
  /** Asked first: on POSIX, closing any handle on a file drops all this process's locks on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final @Nullable RandomAccessFile handle;

  private FileClaim(Path file, @Nullable RandomAccessFile handle) {
    this.file = file;
    this.handle = handle;
  }

  /** Null if another run has the file. One that cannot be replaced needs no lock. */
  public static @Nullable FileClaim of(Path file) throws IOException {
    if (AtomicFile.isReadOnly(file)
        || (Files.exists(file) && !Files.isWritable(file.resolveSibling("")))) {
      return new FileClaim(file, null);
    }
    if (!HELD.add(file)) {
      return null;
    }
    RandomAccessFile handle = null;
    FileClaim claim = null;
    try {
      Path lock = AtomicFile.companion(file, ".lock");
      if (!clear(lock)) {
        return null;
      }
      handle = new RandomAccessFile(lock.toFile(), "rw");
      claim = handle.getChannel().tryLock() == null ? null : new FileClaim(file, handle);
      return claim;
    } finally {
      if (claim == null) {
        release(file, handle);
      }
    }
  }

  /** Removes what cannot serve as a lock, such as another user's. False if that is still held. */
  private static boolean clear(Path lock) throws IOException {
    if (Files.isRegularFile(lock)) {
      if (Files.isWritable(lock)) {
        return true;
      }
      try (RandomAccessFile other = new RandomAccessFile(lock.toFile(), "r")) {
        if (other.getChannel().tryLock(0, Long.MAX_VALUE, true) == null) {
          return false;
        }
      }
    } else if (!Files.isSymbolicLink(lock) && !Files.isDirectory(lock)) {
      return true;
    }
    Files.deleteIfExists(lock);
    return true;
  }

  @Override
  public void close() throws IOException {
    if (handle != null) {
      release(file, handle);
    }
  }

  private static void release(Path file, @Nullable RandomAccessFile handle) throws IOException {
    try (handle) {
      // closing drops the lock
    } finally {
      HELD.remove(file);
    }
  }
}
