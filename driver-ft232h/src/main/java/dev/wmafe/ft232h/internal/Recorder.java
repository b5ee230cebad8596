package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.shared.UsbFailure;
import dev.wmafe.ft232h.shared.UsbLink;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs every transfer on the links that it connects. Each line is flushed, so that a crash leaves
 * all that came before it. The file is open only while a link is.
 */
final class Recorder implements UsbLink.Connector {
  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);

  private final UsbLink.Connector bus;
  private final Path file;
  private final long start = System.nanoTime();
  private @Nullable Writer writer;
  private boolean abandoned;

  Recorder(Port port, UsbLink.Connector bus) {
    this.bus = bus;
    file = Names.path(port.option("record").orElseThrow());
    Map<String, String> options = new TreeMap<>(port.options());
    options.keySet().removeAll(List.of("record", "note"));
    StringJoiner text = new StringJoiner("&", "?", "").setEmptyValue("");
    options.forEach((name, value) -> text.add(name + "=" + value));
    requireReplaceable(file);
    AtomicFile.write(
        file,
        UsbLog.MAGIC
            + UsbLog.FORMAT
            + "\n"
            + port.option("note").map(note -> "# " + oneLine(note) + "\n").orElse("")
            + UsbLog.PORT
            + "ft232h:"
            + text
            + "\n");
  }

  /** A slip such as {@code afe --record board.toml apply} must not cost the user a file. */
  private static void requireReplaceable(Path file) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(UsbLog.MAGIC.length()), StandardCharsets.UTF_8);
      if (!UsbLog.MAGIC.startsWith(start)) {
        throw new AfeException(
            AfeException.Kind.FILE,
            file + " exists and is not a USB log, so it is left as it is. Name another file.");
      }
    } catch (IOException e) {
      throw AtomicFile.failure("read", file, e);
    }
  }

  @Override
  public UsbLink connect(int channel) {
    UsbLink link;
    try {
      link = bus.connect(channel);
    } catch (AfeException e) {
      log(UsbLog.connect(channel), UsbLog.FAILED + e.kind() + " " + e.getMessage());
      closeFile();
      throw e;
    }
    UsbLink.Adapter adapter = link.adapter();
    log(
        UsbLog.connect(channel),
        adapter.model() + " " + adapter.packetSize() + " " + adapter.name());
    return new Link(link);
  }

  private static String oneLine(String text) {
    return Names.printable(text.replaceAll("\\R", " "));
  }

  /** A full disk ends the log, and not the exchange that the chip is in the middle of. */
  private void log(String request, String result) {
    if (abandoned) {
      return;
    }
    try {
      if (writer == null) {
        writer = Files.newBufferedWriter(file, StandardOpenOption.APPEND);
      }
      String seconds = String.format(Locale.ROOT, "%.6f ", (System.nanoTime() - start) / 1e9);
      writer.write(seconds + request + UsbLog.ARROW + oneLine(result) + "\n");
      writer.flush();
    } catch (IOException e) {
      abandon(e);
    }
  }

  private void closeFile() {
    Writer open = writer;
    writer = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      abandon(e);
    }
  }

  private void abandon(IOException cause) {
    if (!abandoned) {
      LOG.warn("{} The log stops here.", AtomicFile.failure("write", file, cause).getMessage());
    }
    abandoned = true;
  }

  private final class Link implements UsbLink {
    private final UsbLink link;
    private boolean closed;

    Link(UsbLink link) {
      this.link = link;
    }

    private int transfer(String request, IntSupplier action, IntFunction<String> describe) {
      int result;
      try {
        result = action.getAsInt();
      } catch (UsbFailure e) {
        log(request, UsbLog.FAILED + e.status() + " " + e.getMessage());
        throw e;
      }
      log(request, describe.apply(result));
      return result;
    }

    private void transfer(String request, Runnable action) {
      transfer(
          request,
          () -> {
            action.run();
            return 0;
          },
          nothing -> UsbLog.OK);
    }

    @Override
    public Adapter adapter() {
      return link.adapter();
    }

    @Override
    public void command(int request, int value, int timeoutMillis) {
      transfer(UsbLog.command(request, value), () -> link.command(request, value, timeoutMillis));
    }

    @Override
    public int query(int request, int timeoutMillis) {
      return transfer(
          UsbLog.query(request),
          () -> link.query(request, timeoutMillis),
          answer -> UsbLog.HEX.toHexDigits((byte) answer));
    }

    @Override
    public int write(byte[] data, int length, int timeoutMillis) {
      return transfer(
          UsbLog.out(data, length),
          () -> link.write(data, length, timeoutMillis),
          Integer::toString);
    }

    @Override
    public int read(byte[] into, int capacity, int timeoutMillis) {
      return transfer(
          UsbLog.IN + capacity,
          () -> link.read(into, capacity, timeoutMillis),
          length -> length == 0 ? UsbLog.OK : UsbLog.HEX.formatHex(into, 0, length));
    }

    @Override
    public void clearHalts() {
      transfer(UsbLog.CLEAR_HALTS, link::clearHalts);
    }

    @Override
    public long nanoTime() {
      return link.nanoTime();
    }

    @Override
    public void close() {
      if (!closed) {
        closed = true;
        transfer(UsbLog.CLOSE, link::close);
        closeFile();
      }
    }
  }
}
