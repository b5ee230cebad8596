package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.LineDecoder;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.PixelSourceProvider;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * {@code pipe:FILE}: bytes from a named pipe, a device or a file, which each reading opens anew.
 */
public final class PipeSource implements PixelSource {
  private static final int STOPPING_MILLIS = 200;

  /** For {@link java.util.ServiceLoader}. */
  public static final class Provider implements PixelSourceProvider {
    @Override
    public String scheme() {
      return "pipe";
    }

    @Override
    public PixelSource open(Port name, Supplier<Transport> transport) {
      return new PipeSource(name);
    }
  }

  private final Path file;
  private final ByteFormat format;
  private final Pump pump;

  private PipeSource(Port name) {
    name.allowOnly("layout", "start", "skip");
    if (name.name().isEmpty()) {
      throw AfeException.invalid("pipe: needs a file, as in pipe:bus.bin or pipe:/dev/stdin.");
    }
    file = Names.path(name.name().equals("-") ? "/dev/stdin" : name.name());
    format = new ByteFormat(name, file.toString());
    pump = new Pump(file.toString(), "Check that its writer is running.");
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new AfeException(
          AfeException.Kind.FILE,
          "Cannot read "
              + file
              + ": it is missing, is a folder, or is not yours to read. Check the path.");
    }
  }

  @Override
  public void read(LineRequest request, LineListener listener) {
    if (!isLive()) {
      LineDecoder.requireRawBytes(file, request);
    }
    pump.run(
        new Pump.Feed() {
          @Override
          public void pour(ByteRing ring) throws InterruptedException {
            // Unlike a stream's, a channel's read ends when its thread is interrupted.
            try (FileChannel channel = FileChannel.open(file)) {
              byte[] bytes = new byte[1 << 16];
              ByteBuffer buffer = ByteBuffer.wrap(bytes);
              for (int length; ring.isWanted() && (length = channel.read(buffer.clear())) >= 0; ) {
                ring.put(bytes, length);
              }
            } catch (IOException e) {
              throw AtomicFile.failure("read", file, e);
            }
          }

          /** Opening a pipe that has no writer cannot be cut short, so the wait has a limit. */
          @Override
          public void stop(Thread pouring) throws InterruptedException {
            pouring.interrupt();
            pouring.join(STOPPING_MILLIS);
          }
        },
        format.reader(request, listener, () -> {}),
        request,
        listener);
  }

  @Override
  public boolean isLive() {
    return !Files.isRegularFile(file);
  }

  @Override
  public boolean marksLines() {
    return format.marksLines();
  }
}
