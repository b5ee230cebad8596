package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.Profile;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.shared.files.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where a command puts a file that it makes: at a path, or on standard output. */
public final class Destination {
  private final @Nullable Path file;
  private final OutputStream standardOutput;

  private Destination(@Nullable Path file, OutputStream standardOutput) {
    this.file = file;
    this.standardOutput = standardOutput;
  }

  static Destination standardOutput(Pipes pipes) {
    return new Destination(null, pipes.claimOutput());
  }

  /** Checks the folder now, so that it does not fail after the chip has changed. */
  static Destination at(Path file) {
    Path parent = file.toAbsolutePath().getParent();
    if (parent == null
        || Files.isDirectory(file)
        || !Files.isDirectory(parent)
        || !Files.isWritable(parent)) {
      throw new AfeException(
          AfeException.Kind.FILE,
          "Cannot write "
              + file
              + ": "
              + (Files.isDirectory(file)
                  ? "it is a folder. Name a file."
                  : "its folder is missing or read-only. Create it, or name another."));
    }
    return new Destination(file, OutputStream.nullOutputStream());
  }

  /** Empty for standard output. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Whether writing here would replace that file. */
  public boolean replaces(Path other) {
    return file != null && Preflight.key(file).equals(Preflight.key(other));
  }

  /** Standard output itself, for what is too long to hold. Only if {@link #file} is empty. */
  public OutputStream stream() {
    return standardOutput;
  }

  public void write(String text) {
    if (file != null) {
      AtomicFile.write(file, text);
    } else {
      send(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Writes the lines that {@code fill} gives to its sink. Standard output gets CSV. */
  public void writeLines(int bits, Consumer<PixelSink> fill) {
    if (file != null) {
      PixelFiles.writeLines(file, bits, fill);
    } else {
      PixelFiles.writeCsv(
          standardOutput,
          sink -> {
            fill.accept(sink);
            return sink;
          });
    }
  }

  /** Saves into a profile that is there already, keeping what its author wrote. */
  public void save(Profile<?> profile) {
    if (file != null) {
      profile.save(file);
    } else {
      write(profile.toToml());
    }
  }

  /** {@code plot} draws a PNG at the path that it is given. */
  public void draw(Consumer<Path> plot) {
    if (file != null) {
      plot.accept(file);
      return;
    }
    try {
      Path temporary = Files.createTempFile("afe-plot", ".png");
      try {
        plot.accept(temporary);
        send(Files.readAllBytes(temporary));
      } finally {
        Files.delete(temporary);
      }
    } catch (IOException e) {
      throw AtomicFile.failure("draw in", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private void send(byte[] bytes) {
    try {
      OutputStream out = stream();
      out.write(bytes);
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A failure of {@link #stream}, in plain words. */
  public static AfeException failure(IOException cause) {
    return new AfeException(
        AfeException.Kind.FILE,
        "Cannot write to standard output: " + cause.getMessage() + ".",
        cause);
  }

  @Override
  public String toString() {
    return file != null ? file.toString() : "standard output";
  }
}
