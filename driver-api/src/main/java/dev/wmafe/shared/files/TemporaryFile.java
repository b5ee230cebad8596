package dev.wmafe.shared.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A claim on a name {@code .afe-HEX.tmp}, and the sweeping of those whose writer was killed.
 *
 * <p>A writer locks {@code NAME.lock}, and the system frees that lock when the writer dies. The
 * temporary file cannot carry the lock itself: on POSIX, closing any channel to a file drops it.
 */
final class TemporaryFile implements AutoCloseable {
  private static final String PREFIX = ".afe-";
  private static final String LOCK = ".lock";
  private static final String SPOOL = ".rows";

  /**
   * Release 0.1.0 and some file systems give no lock, so only age shows that the writer is gone.
   */
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  /** This process's claims. They go by name, since one folder can have many paths. */
  private static final Map<String, Path> CLAIMED = new ConcurrentHashMap<>();

  private static final Set<Path> SWEPT_FOLDERS = ConcurrentHashMap.newKeySet();

  /** Channels to locks that a copy of this class holds, in another class loader of this process. */
  private static final Set<FileChannel> NEVER_CLOSED = ConcurrentHashMap.newKeySet();

  private final Path path;
  private @Nullable FileChannel lock;

  private TemporaryFile(Path path) {
    this.path = path;
    CLAIMED.put(path.getFileName().toString(), path);
  }

  /** Claims a name in an absolute target's folder, which is swept if this process has not yet. */
  static TemporaryFile beside(Path target) throws IOException {
    Path folder = target.getParent();
    if (folder != null && SWEPT_FOLDERS.add(folder)) {
      sweep(folder);
    }
    while (true) {
      TemporaryFile file =
          new TemporaryFile(
              target.resolveSibling(PREFIX + Long.toHexString(new Random().nextLong()) + ".tmp"));
      boolean claimed = false;
      try {
        claimed = file.takeLock();
      } finally {
        if (!claimed) {
          file.close();
        }
      }
      if (claimed) {
        return file;
      }
    }
  }

  /** False if another process's sweep got to the lock file between its creation and its locking. */
  private boolean takeLock() throws IOException {
    if (!path.getFileSystem().equals(FileSystems.getDefault())) {
      return true; // one in memory or in a zip file dies with this process
    }
    Path lockFile = sibling(path, LOCK);
    Files.createFile(lockFile);
    try {
      lock = FileChannel.open(lockFile, StandardOpenOption.WRITE);
      return lock.tryLock() != null && Files.exists(lockFile);
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException noLocksHere) {
      Files.deleteIfExists(lockFile);
      return true;
    }
  }

  Path path() {
    return path;
  }

  static Path spoolFor(Path temporary) {
    return sibling(temporary, SPOOL);
  }

  /** Deletes the files of every claim that this process still has. */
  static void discardAll() {
    for (Path temporary : CLAIMED.values()) {
      try {
        delete(temporary);
      } catch (IOException e) {
        leave(temporary, e);
      }
    }
  }

  /** A sweep is a favour, so it never fails the write that set it off. */
  private static void sweep(Path folder) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (entry.getFileName().toString().startsWith(PREFIX)) {
          deleteIfAbandoned(entry);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      leave(folder, e);
    }
  }

  private static void deleteIfAbandoned(Path entry) {
    Matcher name =
        Pattern.compile("(\\.afe-[0-9a-f]{1,16}\\.tmp)(\\.lock|\\.rows)?")
            .matcher(entry.getFileName().toString());
    if (!name.matches() || CLAIMED.containsKey(name.group(1)) || !isPlainFile(entry)) {
      return;
    }
    Path temporary = entry.resolveSibling(name.group(1));
    try {
      if (isPlainFile(sibling(temporary, LOCK))) {
        deleteIfUnlocked(temporary);
      } else if (System.currentTimeMillis() - Files.getLastModifiedTime(entry).toMillis()
          > ABANDONED_AFTER.toMillis()) {
        Files.deleteIfExists(entry);
      }
    } catch (IOException | UnsupportedOperationException e) {
      leave(entry, e);
    }
  }

  private static synchronized void deleteIfUnlocked(Path temporary) throws IOException {
    FileChannel channel = FileChannel.open(sibling(temporary, LOCK), StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        delete(temporary);
      }
    } catch (OverlappingFileLockException e) {
      NEVER_CLOSED.add(channel);
    } finally {
      if (!NEVER_CLOSED.contains(channel)) {
        channel.close();
      }
    }
  }

  /** The lock file goes last, so that whatever a kill leaves here can still be swept at once. */
  private static void delete(Path temporary) throws IOException {
    Files.deleteIfExists(temporary);
    Files.deleteIfExists(sibling(temporary, SPOOL));
    Files.deleteIfExists(sibling(temporary, LOCK));
  }

  private static boolean isPlainFile(Path file) {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
  }

  private static Path sibling(Path temporary, String suffix) {
    return temporary.resolveSibling(temporary.getFileName() + suffix);
  }

  private static void leave(Path path, Exception why) {
    LoggerFactory.getLogger(TemporaryFile.class).debug("{} is not swept: {}", path, why.toString());
  }

  @Override
  public void close() {
    FileChannel held = lock;
    try (held) {
      delete(path);
    } catch (IOException e) {
      leave(path, e); // the write itself has succeeded or failed already
    } finally {
      CLAIMED.remove(path.getFileName().toString());
    }
  }
}
