package dev.wmafe.shared.plugins;

import dev.wmafe.Frequency;
import dev.wmafe.Voltage;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.Optional;

/**
 * A transport that returns no null and the right number of bytes, and fails only with an {@code
 * AfeException}. Put it directly around the real transport, so that its errors name that class.
 */
public final class CheckedTransport implements Transport {
  private static final String AN_OPTIONAL = "Optional.empty() if there is none";
  private static final String A_VALUE = "a value";

  private final Transport transport;
  private final Plugin plugin;

  private CheckedTransport(Transport transport) {
    this.transport = transport;
    plugin = new Plugin("transport", transport);
  }

  public static CheckedTransport of(Transport transport) {
    return transport instanceof CheckedTransport checked
        ? checked
        : new CheckedTransport(transport);
  }

  /** The real transport, for what it offers beyond {@link Transport}. */
  public Transport unchecked() {
    return transport;
  }

  @Override
  public int[] exchange(List<? extends Frame> frames) {
    int reads = 0;
    for (Frame frame : frames) {
      reads += frame instanceof Frame.Read ? 1 : 0;
    }
    return exchange(frames, reads);
  }

  /** For a caller that has counted the reads already. */
  public int[] exchange(List<? extends Frame> frames, int reads) {
    int[] words =
        plugin.get(
            "exchange()",
            "an array with a byte for each read, which is empty if there is no read",
            () -> transport.exchange(frames));
    if (words.length != reads) {
      throw plugin.breach(
          "returned "
              + Numbers.count(words.length, "value")
              + " for "
              + Numbers.count(reads, "read")
              + ". It must return one, from 0 to 255, for each.",
          null);
    }
    for (int word : words) {
      if (word >> 8 != 0) {
        throw plugin.breach(
            "returned "
                + word
                + " for a read. It must return one byte, from 0 to 255, for each: mask it with"
                + " & 0xFF.",
            null);
      }
    }
    return words;
  }

  @Override
  public void prepare(SerialTiming timing) {
    plugin.run("prepare()", () -> transport.prepare(timing));
  }

  @Override
  public boolean canReadBack() {
    return plugin.get("canReadBack()", A_VALUE, transport::canReadBack);
  }

  @Override
  public Optional<String> id() {
    return plugin.get("id()", AN_OPTIONAL, transport::id);
  }

  @Override
  public Optional<Voltage> logicLevel() {
    return plugin.get("logicLevel()", AN_OPTIONAL, transport::logicLevel);
  }

  @Override
  public Optional<Gpio> gpio() {
    return ownGpio().map(gpio -> new CheckedGpio(gpio, plugin));
  }

  /** The transport's own object, which its author may cast. */
  public Optional<Gpio> ownGpio() {
    return plugin.get("gpio()", AN_OPTIONAL, transport::gpio);
  }

  @Override
  public Optional<SerialClock> clock() {
    Optional<SerialClock> own = plugin.get("clock()", AN_OPTIONAL, transport::clock);
    return own.map(clock -> new CheckedClock(clock, plugin));
  }

  @Override
  public Optional<PixelSource> pixelSource() {
    return plugin.get("pixelSource()", AN_OPTIONAL, transport::pixelSource).map(CheckedSource::new);
  }

  @Override
  public void close() {
    plugin.run("close()", transport::close);
  }

  private record CheckedGpio(Gpio gpio, Plugin plugin) implements Gpio {
    @Override
    public List<String> pins() {
      return plugin.list("gpio().pins()", gpio::pins);
    }

    @Override
    public void set(String pin, boolean high) {
      plugin.run("gpio().set()", () -> gpio.set(pin, high));
    }

    @Override
    public boolean get(String pin) {
      return plugin.get("gpio().get()", A_VALUE, () -> gpio.get(pin));
    }

    @Override
    public void release(String pin) {
      plugin.run("gpio().release()", () -> gpio.release(pin));
    }
  }

  private record CheckedClock(SerialClock clock, Plugin plugin) implements SerialClock {
    @Override
    public Frequency rate() {
      return plugin.get("clock().rate()", "a frequency", clock::rate);
    }

    @Override
    public Frequency fastest() {
      return plugin.get("clock().fastest()", "a frequency", clock::fastest);
    }

    @Override
    public void set(Frequency atMost) {
      plugin.run("clock().set()", () -> clock.set(atMost));
    }
  }
}
