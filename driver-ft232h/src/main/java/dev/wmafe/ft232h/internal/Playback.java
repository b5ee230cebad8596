package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232h.shared.UsbFailure;
import dev.wmafe.ft232h.shared.UsbLink;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A link that answers from a log, for as long as the driver asks what the log's driver asked. */
public final class Playback implements UsbLink, UsbLink.Connector {
  private static final long HOUR = 3_600_000_000_000L;

  private final UsbLogReader log;
  private final List<UsbLogReader.Event> events;
  private int next;
  private long now;
  private Adapter adapter = new Adapter(FtdiModel.FT232H, "", 512);
  private @Nullable AfeException failure;

  public Playback(UsbLogReader log) {
    this.log = log;
    events = log.events();
  }

  public Port port() {
    return log.port();
  }

  @Override
  public UsbLink connect(int channel) {
    adapter =
        answer(
            UsbLog.connect(channel),
            result -> {
              String[] words = result.split(" ", 3);
              if (!words[1].equals("64") && !words[1].equals("512")) {
                throw new IllegalArgumentException("packet size");
              }
              return new Adapter(FtdiModel.valueOf(words[0]), words[2], Integer.parseInt(words[1]));
            });
    return this;
  }

  @Override
  public Adapter adapter() {
    return adapter;
  }

  @Override
  public boolean isRecorded() {
    return true;
  }

  @Override
  public void command(int request, int value, int timeoutMillis) {
    answer(UsbLog.command(request, value), Function.identity());
  }

  @Override
  public int query(int request, int timeoutMillis) {
    if (request == Mpsse.READ_PINS
        && next < events.size()
        && !events.get(next).request().equals(UsbLog.query(request))) {
      return 0; // 0.1.0 went on without looking at the pins, as it does if they are low
    }
    return answer(UsbLog.query(request), HexFormat::fromHexDigits);
  }

  @Override
  public int write(byte[] data, int length, int timeoutMillis) {
    return answer(UsbLog.out(data, length), Integer::parseInt);
  }

  @Override
  public int read(byte[] into, int capacity, int timeoutMillis) {
    return answer(
        UsbLog.IN + capacity,
        result -> {
          byte[] data = result.equals(UsbLog.OK) ? new byte[0] : UsbLog.HEX.parseHex(result);
          System.arraycopy(data, 0, into, 0, data.length);
          return data.length;
        });
  }

  @Override
  public void clearHalts() {
    answer(UsbLog.CLEAR_HALTS, Function.identity());
  }

  /** A deadline passes exactly where the recorded driver stopped reading. */
  @Override
  public long nanoTime() {
    if (next < events.size() && !events.get(next).request().startsWith(UsbLog.IN)) {
      now += HOUR;
    }
    return now;
  }

  @Override
  public void close() {
    answer(UsbLog.CLOSE, Function.identity());
  }

  private <T> T answer(String request, Function<String, T> parser) {
    if (failure == null && (next == events.size() || !events.get(next).request().equals(request))) {
      failure = departure(request);
    }
    if (failure != null) {
      // Said again each time, since the transport lets a failure pass while it closes.
      throw new AfeException(failure.kind(), String.valueOf(failure.getMessage()));
    }
    UsbLogReader.Event event = events.get(next++);
    try {
      if (!event.result().startsWith(UsbLog.FAILED)) {
        return parser.apply(event.result());
      }
      String[] words = event.result().split(" ", 3);
      throw request.startsWith("connect")
          ? new AfeException(AfeException.Kind.valueOf(words[1]), words[2])
          : new UsbFailure(UsbFailure.Status.valueOf(words[1]), words[2]);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      failure = log.damaged(event.line());
      failure.addSuppressed(e);
      throw failure;
    }
  }

  private AfeException departure(String request) {
    return new AfeException(
        AfeException.Kind.BRIDGE,
        log.file()
            + (next == events.size()
                ? ": the log has ended"
                : ":"
                    + events.get(next).line()
                    + ": the log has "
                    + Names.quote(events.get(next).request()))
            + ", but the driver asks for "
            + Names.quote(request)
            + ". Replay it with the command, chip and release that recorded it.");
  }
}
