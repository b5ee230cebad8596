package dev.wmafe.shared.files;

import dev.wmafe.AfeException;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Bytes from a file, a pipe or standard input. Their start can be looked at to learn what they are,
 * and then all of them are read, once.
 */
public final class Input implements AutoCloseable {
  /** How many bytes {@link #head} has, unless the input is shorter. */
  public static final int HEAD = 1 << 16;

  private final String name;
  private final Optional<Path> file;
  private final InputStream rest;
  private final byte[] head;
  private boolean taken;

  private Input(String name, Optional<Path> file, InputStream bytes) throws IOException {
    this.name = name;
    this.file = file;
    rest = bytes;
    head = bytes.readNBytes(HEAD);
  }

  /** Opens a file, which may be a named pipe or a device. */
  public static Input open(Path path) {
    try {
      InputStream bytes = Files.newInputStream(path);
      try {
        return new Input(path.toString(), Optional.of(path).filter(Files::isRegularFile), bytes);
      } catch (IOException e) {
        bytes.close();
        throw e;
      }
    } catch (IOException e) {
      throw AtomicFile.failure("read", path, e);
    }
  }

  /** Reads a stream, which is left open. {@code name} is what messages call it. */
  public static Input of(String name, InputStream bytes) {
    try {
      return new Input(
          name,
          Optional.empty(),
          new FilterInputStream(bytes) {
            @Override
            public void close() {}
          });
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  public String name() {
    return name;
  }

  /** What follows the name's last dot, in lower case. */
  public String extension() {
    int dot = name.lastIndexOf('.');
    boolean inAFolder = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) > dot;
    return dot < 0 || inAFolder ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The file, if it is one that can be read again and in any order. */
  public Optional<Path> regularFile() {
    return file;
  }

  /** The first bytes. The array is not copied, and must not be changed. */
  public byte[] head() {
    return head;
  }

  /**
   * All the bytes, the head included. Can be had once.
   *
   * @param progress is told the fraction read after each block, if the size is known
   */
  public InputStream stream(DoubleConsumer progress) {
    if (taken) {
      throw new IllegalStateException(name + " has been read already");
    }
    taken = true;
    long size = file.map(path -> path.toFile().length()).orElse(0L);
    return new FilterInputStream(new SequenceInputStream(new ByteArrayInputStream(head), rest)) {
      private long done;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        done += Math.max(0, count);
        if (size > 0) {
          progress.accept(Math.min(1, (double) done / size));
        }
        return count;
      }

      /** A pipe that is opened as a file fails when it is asked. */
      @Override
      public int available() {
        return 0;
      }
    };
  }

  /** A failure to read this, in plain words. */
  public AfeException failure(IOException cause) {
    return failure(name, cause);
  }

  private static AfeException failure(String name, IOException cause) {
    return new AfeException(
        AfeException.Kind.FILE, "Cannot read " + name + ": " + cause.getMessage() + ".", cause);
  }

  @Override
  public void close() {
    try {
      rest.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
