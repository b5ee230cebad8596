package dev.wmafe.shared.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.AfeException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces a file so that a crash leaves either the old contents or the new. */
public final class AtomicFile {
  private AtomicFile() {}

  /** For a shutdown hook, so that Ctrl-C leaves no half of a large file behind. */
  public static void discardUnfinished() {
    TemporaryFile.discardAll();
  }

  /** Fills the empty file that will take the target's place. */
  @FunctionalInterface
  public interface Contents {
    void writeTo(Path temporary) throws IOException;
  }

  /**
   * Where {@link Contents} may keep rows for a while. It is cleared away with the temporary file.
   */
  public static Path spoolFor(Path temporary) {
    return TemporaryFile.spoolFor(temporary);
  }

  /** Writes UTF-8 text, and waits for the disk to have it. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(UTF_8));
  }

  /** Writes bytes, and waits for the disk to have them, even on a thread that was interrupted. */
  public static void write(Path file, byte[] contents) {
    // A channel refuses such a thread, which may be saving what its cancelled job left behind.
    boolean interrupted = Thread.interrupted();
    try {
      write(
          file,
          temporary -> {
            try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
              ByteBuffer bytes = ByteBuffer.wrap(contents);
              while (bytes.hasRemaining()) {
                channel.write(bytes);
              }
              channel.force(false);
            }
          });
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** A link is followed, and a replaced file keeps its permissions. */
  public static void write(Path file, Contents contents) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        throw new FileSystemException(file.toString(), null, "it is not a regular file");
      }
      if (exists && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      replace(exists ? file.toRealPath() : file.toAbsolutePath(), contents, exists);
    } catch (IOException e) {
      throw failure("write", file, e);
    }
  }

  /** A failure to {@code verb} a file, in plain words. */
  public static AfeException failure(String verb, Path file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder. Check the path";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied. Check its owner and mode";
    } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      reason = failure.getReason() + ". Check the path";
    } else {
      reason = cause.getMessage() + ". Check the path and the disk";
    }
    return new AfeException(
        AfeException.Kind.FILE, "Cannot " + verb + " " + file + ": " + reason + ".", cause);
  }

  private static void replace(Path target, Contents contents, boolean exists) throws IOException {
    try (TemporaryFile claim = TemporaryFile.beside(target)) {
      Path temporary = claim.path();
      contents.writeTo(Files.createFile(temporary));
      if (exists && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }
}
