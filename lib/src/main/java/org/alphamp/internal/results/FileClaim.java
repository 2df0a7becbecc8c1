package org.alphamp.internal.results;

import java.io.IOException;
import java.io.RandomAccessFile;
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
  private final RandomAccessFile handle;

  private FileClaim(Path file, RandomAccessFile handle) {
    this.file = file;
    this.handle = handle;
  }

  /** Null if another run has the file. */
  public static @Nullable FileClaim of(Path file) throws IOException {
    if (!HELD.add(file)) {
      return null;
    }
    RandomAccessFile handle = null;
    FileClaim claim = null;
    try {
      handle = new RandomAccessFile(AtomicFile.companion(file, ".lock").toFile(), "rw");
      claim = handle.getChannel().tryLock() == null ? null : new FileClaim(file, handle);
      return claim;
    } finally {
      if (claim == null) {
        release(file, handle);
      }
    }
  }

  @Override
  public void close() throws IOException {
    release(file, handle);
  }

  private static void release(Path file, @Nullable RandomAccessFile handle) throws IOException {
    try (handle) {
      // closing drops the lock
    } finally {
      HELD.remove(file);
    }
  }
}
